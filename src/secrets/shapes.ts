// Secrets by the shape of their text, whatever their name.
import { MASK, maskUrlPasswords } from '../../sources/text/url-password.js';

const WORD =
  /^(?:[a-z]{0,16}(?:[A-Z][a-z]{2,16}|At|Id|In|By)*|[A-Z]{1,16}|[a-zA-Z]{0,3}\d{1,5}[a-z]?|oauth2|base64|argon2[a-z]*|pbkdf2)$/;

/** Whether a text is made of words, as a path, an address or a name is, and so of nothing random. */
export const isWords = (text: string): boolean =>
  text.length <= 300 && text.split(/[-_.,/\\:~]/).every((part) => WORD.test(part));

/** Whether a text with no space in it has a part that is no word. */
export const looksRandom = (text: string): boolean => !/\s/.test(text) && !isWords(text.replace(/[^a-z\d]/gi, '-'));

/** Whether a text has a long word of letters and digits, or a UUID. It may be a token, or just as well a hash or an id. */
export const mayBeToken = (text: string): boolean =>
  /[a-z\d]{24}|(?=[a-z]{0,11}\d)(?=\d{0,11}[a-z])[a-z\d]{12}|[\da-f]{8}-[\da-f]{4}-/i.test(text);

// Each pattern starts only at the start of a word or at fixed text, or is bounded, so that all take linear time.
const PRIVATE_KEY = /-----BEGIN [A-Z\d ]{0,30}PRIVATE KEY[^]*?(?:-----END [A-Z\d ]{1,50}-----\n?|$)/g;
/** The same in base64, as a variable often holds it. `PRIVATE` has three spellings there. */
const ENCODED_KEY = /LS0tLS1CRUdJTi[a-zA-Z\d]{0,16}(?:UFJJVkFUR|BSSVZBVE|QUklWQVRF)[\w+/=]*/g;
/** Tokens whose issuers mark them with a prefix, and JSON Web Tokens. */
const ISSUED_TOKEN =
  /(?<![\w-])(?:(?:gh[pousr]_|github_pat_|gl(?:pat|rt|dt|ptt)-|glsa_|sntry[su]_|tskey-|lin_api_|sb_secret_|dp\.(?:st|pt|sa)\.|ya29\.|NRAK-|xox[a-z]-|xapp-|[sr]k_(?:live|test)_|whsec_|sk-(?:proj|ant|svcacct|or-v1)-|pypi-AgE|do[opr]_v1_|shp(?:at|ss|ca)_|dckr_pat_|GOCSPX-|AGE-SECRET-KEY-)[\w-]{6}|(?:sk-|npm_|hf_|gsk_|xai-)[a-zA-Z\d]{20}|(?:\d{8,10}:AA|AIza|SG\.|hv[sbr]\.)[\w-]{20}|A[KS]IA[A-Z\d]{16}|eyJ[\w-]+\.[\w-]+\.)(?:[\w.-]*[\w-])?/g;
export const issuedTokensIn = (text: string): string[] => text.match(ISSUED_TOKEN) ?? [];

const PASSWORD_HASH = /\$(?:2[abxy]|apr1|argon2(?:id?|d)|[56y])\$[\w$./+=,-]{16,}/g;
const AUTHORIZATION = /\b(Bearer|Basic) ([\w.~+/-]{6,}=*)/g;
/** Whoever knows the path of a webhook may post to it. */
const WEBHOOK = /(:\/\/(?:hooks\.[\w.-]{1,99}\/|[\w.:-]{1,99}\/(?:[\w.-]{1,30}\/){0,3}?(?:web)?hooks?(?:b2)?\/|api\.telegram\.org\/bot))([^\s"']+)/g; // prettier-ignore
/** `user:password@tcp(host)/db`, as Go's MySQL driver takes it. */
const GO_DSN = /((?<![^\s="'])[\w.-]{1,99}:)(?!\/\/)\S{1,256}(?=@(?:tcp[46]?|unix)?\(|@\/)/g;

/** Most texts have none of the signs, and cost one search. */
export const mayHaveShape = (text: string): boolean => /[@$]|:\/\/|-----|Bearer |Basic |[\w.-]{10}/.test(text);

const maskWebhooks = (text: string): string =>
  text.replace(WEBHOOK, (whole, start: string, path: string) =>
    isWords(path) && !start.startsWith('://hooks.') ? whole : start + MASK,
  );

const maskAuthorizations = (text: string): string =>
  text.replace(AUTHORIZATION, (whole, scheme: string, token: string) =>
    isWords(token) && !(scheme === 'Bearer' && whole === text) ? whole : `${scheme} ${MASK}`,
  );

/** `text` with each part masked that is surely a secret: a URL's credentials, a private key, a token of a known kind. */
export function maskShapes(text: string): string {
  if (!mayHaveShape(text)) return text;
  // Every load comes here, and a pattern is compiled only when it first runs.
  let masked = maskUrlPasswords(text.includes('-----') ? text.replace(PRIVATE_KEY, MASK) : text);
  if (/[\w.-]{10}/.test(masked)) masked = masked.replace(ISSUED_TOKEN, MASK);
  if (text.includes('LS0t')) masked = masked.replace(ENCODED_KEY, MASK);
  if (text.includes('$')) masked = masked.replace(PASSWORD_HASH, MASK);
  if (text.includes('Bearer ') || text.includes('Basic ')) masked = maskAuthorizations(masked);
  if (text.includes('hook') || text.includes('/bot')) masked = maskWebhooks(masked);
  return text.includes('@') ? masked.replace(GO_DSN, `$1${MASK}`) : masked;
}

const NOT_A_USER = /^(?:mailto|sips?|xmpp|acct|npm|jsr|github|workspace|serviceAccount|group):|@sha\d+:/;

/** `user:password@host` with no scheme, and the like for Oracle, curl and mysql. Much else has such forms, so these are guesses. */
export function maskLogin(text: string): string {
  const masked = /(?:curl|mysql\w{0,5}) /.test(text)
    ? text.replace(/( (?:-u|--user) ["']?[\w.@-]{1,99}:| -p["']?)[^\s"']+/g, `$1${MASK}`)
    : text;
  if (!text.includes('@') || NOT_A_USER.test(text)) return masked;
  return masked.replace(
    /^(jdbc:oracle:\w+:\w+\/|\w+\/(?=\S{1,256}:\d+\/)|[\w.-]+:(?!\/\/))[^\s/]{1,256}@/,
    `$1${MASK}@`,
  );
}
