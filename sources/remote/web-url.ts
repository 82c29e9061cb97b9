/** The URL that `text` spells, if it is a valid one of HTTP or HTTPS. */
export function webUrl(text: string | URL, base?: URL): URL | undefined {
  const url = URL.canParse(String(text), base?.href) ? new URL(text, base) : undefined;
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}
