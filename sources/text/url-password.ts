/** What a secret is shown as. */
export const MASK = '***';

// The password runs to the last `@` of the word, because people leave `@`, `/` and `#` in it unescaped. Without a bound
// on its length, a huge word would overflow the stack of the matcher.
const USER_AND_PASSWORD = /(https?|wss?)?(:\/\/[^\s:/[]*:)((?:(?!:\/\/)\S){1,65536})@/g;
/** In a text that is one URL from its start, the password may also hold spaces. */
const SPACED_PASSWORD = /^([a-z][\w+.:-]*:\/\/[^\s:/[@]*:)(?!\d+\b)[^\n@/]{1,1024}@(?=[\w.[\]:,-]+(?:[/?]\S*)?$)/i;
const PASSWORD_PARAMETER = /([?&;](?:password|passwd|pwd)=)[^\s&;]+/gi;

/** Whether what looks like a password is a port and what follows it: `a.org:8080/@scope`, `db:5432/app?user=ann@org`. */
function isPortAndPath(isWeb: boolean, user: string, password: string): boolean {
  return /^\d{2,5}[/?]/.test(password) && (isWeb || /\.|localhost/.test(user) || /\/$|\?\w+=/.test(password));
}

/** `text` with the password of each URL in it masked. */
export function maskUrlPasswords(text: string): string {
  if (!text.includes('://')) return text;
  return text
    .replace(SPACED_PASSWORD, `$1${MASK}@`)
    .replace(USER_AND_PASSWORD, (whole, web: string = '', user: string, password: string) =>
      isPortAndPath(web !== '', user, password) ? whole : `${web}${user}${MASK}@`,
    )
    .replace(PASSWORD_PARAMETER, `$1${MASK}`);
}
