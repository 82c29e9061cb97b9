// Keeping secrets out of what is shown.
import { isPlainObject, setOwn } from '../../sources/tree.js';
import { MASK, maskUrlPasswords } from '../../sources/url-password.js';

/** The key of the method that `console.log` calls, to print something else in an object's place. */
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

const SECRET_ANYWHERE =
  /passw|passphrase|secret|token|credential|(?:api|access|private)key|(?<![a-z])(?:key|pass|pwd|pw)s?(?![a-z])/i;
const SECRET_IN_CAMEL_CASE = /[a-zA-Z](?:Key|Pass|Pwd)s?(?![a-z])|(?<![a-zA-Z])(?:key|pass|pwd)s?[A-Z]/;

/** Whether a key or variable is named like a password, token, secret or key. */
export const looksSecret = (name: string): boolean => SECRET_ANYWHERE.test(name) || SECRET_IN_CAMEL_CASE.test(name);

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
  if (typeof value === 'string') {
    const name = byName ? /^[\w.-]+=/.exec(value)?.[0] : undefined;
    return name !== undefined && looksSecret(name) ? name + MASK : maskUrlPasswords(value);
  }
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof URL) return maskUrlPasswords(value.href) === value.href ? value : maskUrlPasswords(value.href);
  if (!isContainer(value)) return value;
  return mapMembers(value, (member, key) =>
    byName && looksSecret(key) && mayBeSecret(member) ? MASK : maskData(member, byName),
  );
}

/** A message may quote just a part of a secret, so any run of this length that a secret holds is masked. */
const RUN = 6;

/** Masks `secrets` in words that varve did not write, such as a validator's: in any case, in part, or escaped. */
export function scrub(text: string, secrets: Iterable<string>): string {
  // Only ASCII is folded, so that offsets stay as they are.
  const fold = (some: string): string => some.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
  const folded = fold(text);
  const hidden = new Uint8Array(text.length);
  const runs = new Set<string>();
  for (const secret of secrets) {
    const encoded = encodeURIComponent(secret.replace(/[\ud800-\udfff]/gu, ''));
    for (const form of new Set(
      [secret.trim(), secret.trim().toUpperCase(), JSON.stringify(secret).slice(1, -1), encoded].map(fold),
    )) {
      for (let at = 0; at + RUN <= form.length; at++) runs.add(form.slice(at, at + RUN));
      if (form === '' || form.length >= RUN) continue;
      // A short secret counts only as a whole word, or every message would be in shreds.
      for (let at = folded.indexOf(form); at >= 0; at = folded.indexOf(form, at + 1)) {
        if (!/[a-z\d]/.test(folded.charAt(at - 1) + folded.charAt(at + form.length)))
          hidden.fill(1, at, at + form.length);
      }
    }
  }
  for (let at = 0; at + RUN <= text.length; at++)
    if (runs.has(folded.slice(at, at + RUN))) hidden.fill(1, at, at + RUN);
  return maskUrlPasswords(text.replace(/./gs, (unit, at: number) => (!hidden[at] ? unit : hidden[at - 1] ? '' : MASK)));
}
