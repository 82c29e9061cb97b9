// Keeping secrets out of what is shown.
import { isPlainObject, setOwn } from '../../sources/contract/tree.js';
import { MASK } from '../../sources/text/url-password.js';
import { maskAssignments } from './assignments.js';
import { isSecretUnder, looksSecret, memberName } from './names.js';
import { maskLogin, maskShapes } from './shapes.js';

/** The key of the method that `console.log` calls, to print something else in an object's place. */
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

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

/** A switch or an empty place says nothing of a secret that it lies in. */
export const mayBeSecret = (value: unknown): boolean =>
  value !== null && value !== undefined && typeof value !== 'boolean';

/** What a secret is shown as. An empty one is shown as it is, since that is most likely a fault. */
export const maskOf = (secret: unknown): string => (secret === '' ? '' : MASK);

/** A text with its secret parts masked. `byName` adds the guesses that are made where no schema says what is secret. */
export const maskText = (text: string, byName: boolean): string =>
  byName ? maskAssignments(maskLogin(maskShapes(text))) : maskShapes(text);

/**
 * The one rule for what is a secret: `value` with all masked that has the shape of one and, with `byName`, all that is
 * named like one. `name` is the key that `value` itself stands under. It gives `value` if nothing needed masking.
 */
export function maskData(value: unknown, byName: boolean, name = '', isInside = false): unknown {
  if (isContainer(value)) {
    const members = value as Record<string, unknown>;
    const isList = Array.isArray(value);
    const isSuspect = isInside || (!isList && looksSecret(name));
    return mapMembers(value, (member, key) => {
      const inner = memberName(key, isList ? name : undefined, (beside) => members[beside]);
      return maskData(member, byName, inner, isSuspect || (isList && inner !== name && looksSecret(name)));
    });
  }
  if (byName && isSecretUnder(name, value, isInside)) return MASK;
  const text = value instanceof URL ? value.href : value;
  const masked = typeof text === 'string' ? maskText(text, byName) : text;
  return masked === text ? value : masked;
}

/** The parts of `text` that `masked` has a mask for. */
export function maskedParts(text: string, masked: string): string[] {
  const [first = '', ...rest] = masked.split(MASK);
  let at = first.length;
  return rest.flatMap((kept, index) => {
    const end = index === rest.length - 1 ? text.length - kept.length : text.indexOf(kept, at + 1);
    const part = text.slice(at, end < 0 ? undefined : end);
    at += part.length + kept.length;
    return part === MASK ? [] : part;
  });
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
    return maskShapes(text.replace(/./gs, (unit, at: number) => (!hidden[at] ? unit : hidden[at - 1] ? '' : MASK)));
  };
}

/** The same for one text. */
export const scrub = (text: string, secrets: Iterable<string>): string => scrubber(secrets)(text);
