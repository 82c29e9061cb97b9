// What the files hold at one place, and how much of it may be copied.
import { kebabCase } from '../../../sources/text/spelling.js';
import { MASK } from '../../../sources/text/url-password.js';
import type { Snapshot } from '../../index.js';
import { childOf } from '../../report/path.js';
import { isContainer, looksSecret, scrub } from '../../secrets/mask.js';
import { maskedValues } from '../shared/output.js';

export interface Sample {
  readonly value: unknown;
  /** The same with secrets masked. */
  readonly shown: unknown;
}

export const sampleOf = (snapshot: Snapshot): Sample => ({ value: snapshot.values, shown: maskedValues(snapshot) });

export const partOf = ({ value, shown }: Sample, key: string): Sample => ({
  value: childOf(value, key),
  shown: shown === MASK ? MASK : childOf(shown, key),
});

export const partsOf = (sample: Sample): [string, Sample][] =>
  Object.keys(sample.value as object).map((key) => [key, partOf(sample, key)]);

export const hasPlaceholder = ({ value }: Sample): boolean => typeof value === 'string' && /\$[{<]/.test(value);

// A definition is committed, so this goes further than the masking of reports does.
const MORE_SECRET_NAMES = /(?:^|-)(?:auth|authorization|cookie|dsn|salt|webhook)(?:$|-)/;
const CREDENTIALS = /:\/\/[^\s/]*@|^[^\s:/]+:[^\s/]+@|-----BEGIN .*PRIVATE|^(?:Bearer|Basic) \S+$/;

function isSecretText(text: string, key: string): boolean {
  const names = text.length < 10_000 ? (text.match(/(?<![\w.-])[\w.-]+(?= *=)/g) ?? []) : [];
  return MORE_SECRET_NAMES.test(kebabCase(key)) || CREDENTIALS.test(text) || names.some(looksSecret);
}

/** The secrets at or below a place, as text. */
export function secretsIn(sample: Sample, key: string): string[] {
  const { value, shown } = sample;
  if (isContainer(value)) {
    return partsOf(sample).flatMap(([inner, part]) => secretsIn(part, Array.isArray(value) ? key : inner));
  }
  const isSecret = !Object.is(value, shown) || (typeof value === 'string' && isSecretText(value, key));
  return isSecret && value !== undefined ? [String(value)] : [];
}

/** A long word of letters and digits, or a UUID, may be a token under any name. */
const TOKEN = /[a-z\d]{24}|(?=[a-z]{0,11}\d)(?=\d{0,11}[a-z])[a-z\d]{12}|[\da-f]{8}-[\da-f]{4}-/i;

/** Whether a value is plain enough to be a default: it is short, has no placeholder, and shares nothing with a secret. */
export function mayBeCopied(value: unknown, secrets: readonly string[]): boolean {
  if (Array.isArray(value)) return value.length <= 10 && value.every((item) => mayBeCopied(item, secrets));
  if (typeof value === 'object') return false;
  if (typeof value === 'boolean') return true;
  const text = String(value);
  return text.length <= 80 && !/[$=\n]/.test(text) && !TOKEN.test(text) && scrub(text, secrets) === text;
}
