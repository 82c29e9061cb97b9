/** The URL that `text` spells, if it is a valid one of HTTP or HTTPS. */
export function webUrl(text: string | URL, base?: URL): URL | undefined {
  const url = URL.canParse(String(text), base?.href) ? new URL(text, base) : undefined;
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}

/** The URL that `text` spells as a folder, so that paths can count from it. It may hold no user or password. */
export function baseUrl(text: unknown): URL | undefined {
  const url = webUrl(String(text));
  if (!url || url.username || url.password) return undefined;
  return url.href.endsWith('/') ? url : new URL(`${url.href}/`);
}

/** Without the brackets of an IPv6 address. */
export const hostOf = ({ hostname }: URL): string => hostname.replace(/^\[|\]$/g, '');

export const portOf = ({ port, protocol }: URL): number => Number(port || (protocol === 'https:' ? 443 : 80));

const unescaped = (text: string): string =>
  text.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(+`0x${hex}`));

/** The user and password of a URL as a header of that name, if it has any. */
export function basicHeader(name: string, { username, password }: URL): Record<string, string> {
  return username || password ? { [name]: `Basic ${btoa(unescaped(`${username}:${password}`))}` } : {};
}
