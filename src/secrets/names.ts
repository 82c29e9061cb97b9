// Secrets by name, for data that no schema describes.
import { kebabCase } from '../../sources/text/spelling.js';
import { isWords, looksRandom } from './shapes.js';

const SECRET_ANYWHERE =
  /pass?w|passphrase|secret(?!ar[iy])|token|credential|authorization|(?:api|access|priv|private|ssh|master|license|signing|encryption|enc|auth|app|account|client|shared|session|hmac|jwt|aes|rsa|gpg)key|(?:db|pg|sql|admin|root|user|master|bind|require|store|key|smtp|mail|ssh|ftp|redis)(?:pass|pwd?(?![a-z]))|(?<![a-z])(?:key|pass|ps?wd?)s?(?![a-z])/i;
const SECRET_IN_CAMEL_CASE = /[a-zA-Z](?:Key|Pass|Pwd)s?(?![a-z])|(?<![a-zA-Z])(?:key|pass|pwd)s?[A-Z]/;

/** Whether a name speaks of a password, token, secret or key. All that lies under such a name is suspect. */
export const looksSecret = (name: string): boolean => SECRET_ANYWHERE.test(name) || SECRET_IN_CAMEL_CASE.test(name);

// The patterns from here on are for names in kebab case.

/** These name a secret when they hold a single value. As the name of a group, such as `auth`, they say nothing. */
const SECRET_AS_LAST_WORD =
  /(?:(?:^|[^a-z])(?:auths?|bearer|cookies?|creds?|cv[cv]|dsn|jwt|mnemonic|passcode|pat|pepper|pin|psk|pw|salts?|signature|t?otp|(?:basic|master|redis|proxy)auth)|web-?hooks?(?:-ur[li]s?)?|(?:auth|bearer|salt)-(?:header|string|value)|(?:access|backup|pin|recovery)-codes?|seed-phrase|(?:otp|wallet)-seed|otlp-headers|snmp-community|api-hash)(?:-(?:b(?:ase)?-?64|hex|old|new|\d+))?$/;
/** Anywhere in a name, these make a secret of a value that looks random. */
const SECRET_IF_RANDOM =
  /(?:^|[^a-z])(?:o?auth|bearer|cookie|dsn|hmac|(?:web)?hook|jwt|pepper|private|rpc|salt|sas|seed|session|sign(?:ing|ature))(?![a-z\d])|(?:key|pass|-[as]k|-iv)$/;
/** What a name such as `auth` holds when it only chooses a way. */
const WAY = /^(?:none|off|on|no|yes|auto|(?:en|dis)abled|required|optional|basic|bearer|digest|jwt|ldap|login|oauth2?|oidc|plain|password|saml|token|[01])$/i; // prettier-ignore

/** A name that ends so gives an amount: `token-ttl`, `password-min-length`, `max-tokens`. */
const MEASURE =
  /(?:^|[^a-z])(?:ttl|life(?:time|span)?|expir[a-z]*(?:-in|-after)?|time(?:out)?|duration|interval|period|age|validity|leeway|skew|margin|threshold|delay|valid-for|window|len(?:gth)?|size|bits|bytes|rounds|cost|iterations|count|limit|budget|capacity|rate|history|port|attempts|retries|version|max|m?s|millis|sec(?:ond)?s?|min(?:ute)?s?|hours?|days?|(?:max|min|num|total)-?(?:[a-z]+-)?(?:tokens|keys))$/;
const AMOUNT = /^-?(?:\d[\d_]{0,9}(?:\.\d{1,3})? ?(?:m?s|m|h|d|w|y|[kmg]i?b?|(?:sec(?:ond)?|min(?:ute)?|hour|day|week|month|year)s?)?)$|^(?:\d{1,4}[smhd]){2,4}$|^P(?:T?\d{1,6}[SMHD]){1,4}$/i; // prettier-ignore

/** A name that ends so says where a secret is kept or got. */
const PLACE =
  /(?:^|[^a-z])(?:(?:key)?(?:file|path|dir)|filename|directory|folder|location|ur[li]|endpoint|application-credential)s?$|^pwd$/;

/** A name that ends so tells about a secret, or is a key of another kind. */
const TRAIT =
  /(?:^|[^a-z])(?:name(?:space)?|type|kind|alg(?:orithm)?|header|prefix|field|provider|method|mode|issuer|audience|scopes?|policy|strategy|format|encod(?:er|ing)|driver|backend|host|region|tokenizer|enabled|required|(?:sort|primary|foreign|partition|routing|cache|topology|label|group|message)-keys?)$/;
const PUBLIC = /(?:^|[^a-z])(?:pub|public|publishable)-?keys?$|^dotenv-public-key-/;
/** A name that starts so is that of a switch. */
const SWITCH = /^(?:allow|disable|enable|require|skip|use)-/;

const wordsOf = (name: string): string => (/[A-Z_\s]/.test(name) ? kebabCase(name.slice(-100)) : name.slice(-100));

/** Whether a name is about a secret and does not hold it, as far as the name alone can tell. */
export function isAboutSecret(name: string): boolean {
  const words = wordsOf(name);
  return name === 'PWD' || (words !== 'pwd' && [MEASURE, PLACE, TRAIT, PUBLIC].some((kind) => kind.test(words)));
}

const isPlace = (text: string): boolean =>
  /^(?:~|\.\.?)?\/[a-z\d_.-]+\/[a-z\d_./-]+$/.test(text) || (/[/\\]|\.[a-z]{2,4}$/.test(text) && isWords(text));

/** Whether a value is what its name announces: an amount, a path, a word. `DB_PASSWORD_FILE=hunter2` is not. */
function isOrdinary(name: string, text: string): boolean {
  const words = wordsOf(name);
  if (SWITCH.test(words) && /^(?:yes|no|on|off|[01])$/i.test(text)) return true;
  if (MEASURE.test(words)) return AMOUNT.test(text);
  if (PLACE.test(words)) return isPlace(text) && (words !== 'pwd' || name === 'PWD');
  return PUBLIC.test(words) || (TRAIT.test(words) && isWords(text));
}

/** Whether a variable or key holds a secret, where its value is not at hand. */
export const isSecretName = (name: string): boolean =>
  SECRET_AS_LAST_WORD.test(wordsOf(name)) || (looksSecret(name) && !isAboutSecret(name));

/**
 * Whether a single value is a secret because of its name. `isInside` says that a name above it looks secret. A switch
 * or an empty place is no secret, whatever its name.
 */
export function isSecretUnder(name: string, value: unknown, isInside = false): boolean {
  if (value === null || value === undefined || value === '' || typeof value === 'boolean') return false;
  const text = String(value);
  if (looksSecret(name)) return !isOrdinary(name, text);
  const words = wordsOf(name);
  if (isInside) return !(MEASURE.test(words) && AMOUNT.test(text));
  // The secret part of a URL is known by its shape, and the rest helps whoever reads it.
  if (words.endsWith('dsn') && text.includes('://')) return false;
  if (SECRET_AS_LAST_WORD.test(words)) return !WAY.test(text);
  const isAddress = (PLACE.test(words) || /(?:host|domain)s?$/.test(words)) && !/(?:hook|rpc)-/.test(words);
  return SECRET_IF_RANDOM.test(words) && !isAddress && !AMOUNT.test(text) && looksRandom(text);
}

/**
 * The name that a member of a list or map goes by. That of an item is the flag before it, or else the list's. That of
 * a `value` is the `name` beside it, as in the `env` of Kubernetes.
 */
export function memberName(key: string, listName: string | undefined, memberAt: (key: string) => unknown): string {
  if (listName === undefined) {
    const beside = key === 'value' ? (memberAt('name') ?? memberAt('key')) : undefined;
    return typeof beside === 'string' ? beside : key;
  }
  const before = memberAt(String(Number(key) - 1));
  const isValueOfFlag = typeof before === 'string' && /^--[\w.-]+$/.test(before) && !/^--/.test(String(memberAt(key)));
  return isValueOfFlag ? before : listName;
}
