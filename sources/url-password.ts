/** What a secret is shown as. */
export const MASK = '***';

// The password runs to the last `@` of the word, because people leave `@`, `/` and `#` in it unescaped. What starts
// as a port and a path (`host:8080/@scope`) is no password. Without a bound on its length, a huge word would overflow
// the stack of the matcher.
const USER_AND_PASSWORD = /(:\/\/[^\s:/[]*:)(?!\d{2,5}[/?])(?:(?!:\/\/)\S){1,65536}@/g;
const PASSWORD_PARAMETER = /([?&;](?:password|passwd|pwd)=)[^\s&;]+/gi;

/** `text` with the password of each URL in it masked. */
export function maskUrlPasswords(text: string): string {
  if (!text.includes('://')) return text;
  return text.replace(USER_AND_PASSWORD, `$1${MASK}@`).replace(PASSWORD_PARAMETER, `$1${MASK}`);
}
