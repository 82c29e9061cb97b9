// Keeping secrets out of what is shown.
import { isPlainObject, setOwn } from '../../sources/contract/tree.js';
import { MASK, maskUrlPasswords } from '../../sources/text/url-password.js';

/** The key of the method that `console.log` calls, to print something else in an object's place. */
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

const SECRET_ANYWHERE =
  /passw|passphrase|secret|token|credential|authorization|(?:api|access|priv|private|ssh|master|license|signing|encryption|enc|auth|app|account|client|shared|session|hmac)key|(?:db|pg|sql|admin|root|user|master|bind|require|store|key|smtp|mail)(?:pass|pwd?(?![a-z]))|(?<![a-z])(?:key|pass|pwd|pw)s?(?![a-z])/i;
const SECRET_IN_CAMEL_CASE = /[a-zA-Z](?:Key|Pass|Pwd)s?(?![a-z])|(?<![a-zA-Z])(?:key|pass|pwd)s?[A-Z]/;

/** Whether a key or variable is named like a password, token, secret or key. */
export const looksSecret = (name: string): boolean => SECRET_ANYWHERE.test(name) || SECRET_IN_CAMEL_CASE.test(name);

/** `text` less what it gives to a name like a secret's: `DB_PASSWORD=…`, `Server=db;Password=…;`, `"token": …`. */
export function maskAssignments(text: string): string {
  if (!text.includes('=') && !text.includes('":')) return text;
  let masked = '';
  let done = 0;
  for (const { 0: head, 1: name, index } of text.matchAll(/(?<![\w.-])([\w.-]+)(?: *= *|": *)/g)) {
    if (index < done || !looksSecret(name!)) continue;
    const start = index + head.length;
    // Only a connection string says where its value ends.
    const end = text[index - 1] === ';' && !`"'{`.includes(text[start]!) ? text.indexOf(';', start) : -1;
    masked += text.slice(done, start) + MASK;
    done = end < 0 ? text.length : end;
  }
  return masked + text.slice(done);
}

/** Whether `key` holds the value of a pair whose `name` is like a secret's, as in the `env` of Kubernetes. */
export const isSecretPair = (key: string, name: unknown): boolean =>
  key === 'value' && typeof name === 'string' && looksSecret(name);

/** `container` with `change` applied to each member, or itself if none changed. */
export function mapMembers(container: object, change: (member: unknown, key: string) => unknown): unknown {
  let copy: object | undefined;
  for (const [key, member] of Object.entries(container)) {
    const changed = change(member, key);
    if (Object.is(changed, member)) continue;
    copy ??= Array.isArray(container) ? [...container] : { ...container };
    setOwn(copy as Record<string, unknown>, key, changed);
  }
  return copy ? Object.freeze(copy) : container;
}

export const isContainer = (value: unknown): value is object => Array.isArray(value) || isPlainObject(value);

/** A switch or an empty place is no secret, whatever its name. */
export const mayBeSecret = (value: unknown): boolean =>
  value !== null && value !== undefined && typeof value !== 'boolean';

/**
 * Data with the passwords of URLs masked and, with `byName`, what is named like a secret: the value of such a key, and
 * of a `NAME=value` text. It is `value` itself if nothing needed masking.
 */
export function maskData(value: unknown, byName: boolean): unknown {
  if (typeof value === 'string') return byName ? maskAssignments(maskUrlPasswords(value)) : maskUrlPasswords(value);
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof URL) return maskUrlPasswords(value.href) === value.href ? value : maskUrlPasswords(value.href);
  if (!isContainer(value)) return value;
  const isNamed = (key: string): boolean => looksSecret(key) || isSecretPair(key, (value as { name?: unknown }).name);
  return mapMembers(value, (member, key) =>
    byName && isNamed(key) && mayBeSecret(member) ? MASK : maskData(member, byName),
  );
}

/** A message may quote just a part of a secret, so any run of this length that a secret holds is masked. */
const RUN = 6;

// Only ASCII is folded, so that offsets stay as they are.
const fold = (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

/** Gives what masks `secrets` in words that varve did not write, such as a validator's: in any case, in part, or escaped. */
export function scrubber(secrets: Iterable<string>): (text: string) => string {
  const runs = new Set<string>();
  for (const secret of secrets) {
    const encoded = encodeURIComponent(secret.replace(/[\ud800-\udfff]/gu, ''));
    const forms = [secret.trim(), secret.trim().toUpperCase(), JSON.stringify(secret).slice(1, -1), encoded];
    for (const form of new Set(forms.map(fold))) {
      for (let at = 0; at === 0 || at + RUN <= form.length; at++) runs.add(form.slice(at, at + RUN));
    }
  }
  return (text) => {
    const folded = fold(text);
    const hidden = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) {
      for (let end = at + 1; end <= Math.min(at + RUN, text.length); end++) {
        if (!runs.has(folded.slice(at, end))) continue;
        // A short secret counts only as a whole word, or every message would be in shreds.
        if (end - at === RUN || !/[a-z\d]/.test(folded.charAt(at - 1) + folded.charAt(end))) hidden.fill(1, at, end);
      }
    }
    return maskUrlPasswords(
      text.replace(/./gs, (unit, at: number) => (!hidden[at] ? unit : hidden[at - 1] ? '' : MASK)),
    );
  };
}

/** The same for one text. */
export const scrub = (text: string, secrets: Iterable<string>): string => scrubber(secrets)(text);
