/** What a secret is shown as. */
export const MASK = '***';

// The password runs to the last `@` of the word, because people leave `@`, `/` and `#` in it unescaped. Without a bound
// on its length, a huge word would overflow the stack of the matcher.
const USER_AND_PASSWORD = /(https?|wss?)?(:\/\/[^\s:/[]*:)((?:(?!:\/\/)\S){1,65536})@/g;
/** In a text that is one URL from its start, the password may also hold spaces. */
const SPACED_PASSWORD = /^([a-z][\w+.:-]*:\/\/[^\s:/[@]*:)(?!\d+\b)[^\n@/]{1,1024}@(?=[\w.[\]:,-]+(?:[/?]\S*)?$)/i;
const USER = /(https?|wss?)?:\/\/([^\s:/@?#["*]{1,1024})(:|:\*\*\*)?@/g;
export const SECRET_PARAMETER =
  /([?&;](?:password|passwd|pwd|(?:access_|auth_|private_)?token|api[-_]?key|(?:client_)?secret|sig|code(?==[\w%=-]{30})|(?:x-amz-|x-goog-)?signature)=)[^\s&;]+/gi;

/** Whether what looks like a password is a port and what follows it: `a.org:8080/@scope`, `db:5432/app?user=ann@org`. */
function isPortAndPath(isWeb: boolean, user: string, password: string): boolean {
  return /^\d{2,5}[/?]/.test(password) && (isWeb || /\.|localhost/.test(user) || /\/$|\?\w+=/.test(password));
}

/** Whether the user of a URL is a token. `rest` is what stands between the user and the `@`. */
function isToken(isWeb: boolean, user: string, rest: string): boolean {
  if (rest === '') return isWeb || !/^[a-z_.-]{1,19}$/.test(user);
  return (rest === ':' && isWeb) || /[a-z\d]{20}/i.test(user);
}

/** `text` with the credentials of each URL in it masked: its password, a token as its user, a secret parameter. */
export function maskUrlPasswords(text: string): string {
  if (!text.includes('://')) return text;
  return text
    .replace(/:\/\/[^\s:/@]{1,1024}(?=:x-oauth-basic@)/g, `://${MASK}`)
    .replace(SPACED_PASSWORD, `$1${MASK}@`)
    .replace(USER_AND_PASSWORD, (whole, web: string = '', user: string, password: string) =>
      isPortAndPath(web !== '', user, password) ? whole : `${web}${user}${MASK}@`,
    )
    .replace(USER, (whole, web: string = '', user: string, rest: string = '') =>
      isToken(web !== '', user, rest) ? `${web}://${MASK}${rest}@` : whole,
    )
    .replace(SECRET_PARAMETER, `$1${MASK}`);
}
