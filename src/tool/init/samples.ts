// What the files hold at one place, and how much of it may be copied.
import { MASK } from '../../../sources/text/url-password.js';
import { namesIn } from '../../expand/template.js';
import type { Snapshot } from '../../index.js';
import { childOf } from '../../report/path.js';
import { isContainer, scrub } from '../../secrets/mask.js';
import { isSecretName } from '../../secrets/names.js';
import { mayBeToken } from '../../secrets/shapes.js';
import { maskedValues } from '../shared/output.js';

export interface Sample {
  readonly value: unknown;
  /** The same with secrets masked. */
  readonly shown: unknown;
  /** It is of a whole profile, in which a placeholder that is unset has left an empty text. */
  readonly isMerged?: boolean;
}

export const sampleOf = (snapshot: Snapshot): Sample => ({ value: snapshot.values, shown: maskedValues(snapshot) });

export const partOf = ({ value, shown, isMerged }: Sample, key: string): Sample => ({
  isMerged,
  value: childOf(value, key),
  shown: shown === MASK ? MASK : childOf(shown, key),
});

export const partsOf = (sample: Sample): [string, Sample][] =>
  Object.keys(sample.value as object).map((key) => [key, partOf(sample, key)]);

export const hasPlaceholder = ({ value }: Sample): boolean => typeof value === 'string' && /\$[{<]/.test(value);

/** The secrets at or below a place, as text. */
export function secretsIn(sample: Sample): string[] {
  const { value, shown } = sample;
  if (isContainer(value)) return partsOf(sample).flatMap(([, part]) => secretsIn(part));
  return Object.is(value, shown) || value === undefined || value === null ? [] : [String(value)];
}

/** Whether a place holds a secret. Where it has no value yet, the names of its key and its variables tell. */
export function holdsSecret(sample: Sample, key: string): boolean {
  const { value } = sample;
  if (secretsIn(sample).length > 0) return true;
  if (hasPlaceholder(sample)) return [key, ...namesIn(value as string)].some(isSecretName);
  return (value === null || value === '') && isSecretName(key);
}

/** Whether a value is plain enough to be a default: it is short, has no placeholder, and shares nothing with a secret. */
export function mayBeCopied(value: unknown, secrets: readonly string[]): boolean {
  if (Array.isArray(value)) return value.length <= 10 && value.every((item) => mayBeCopied(item, secrets));
  if (!['string', 'number', 'bigint', 'boolean'].includes(typeof value)) return false;
  if (typeof value === 'boolean') return true;
  const text = String(value);
  return text.length <= 80 && !/[$=\n]/.test(text) && !mayBeToken(text) && scrub(text, secrets) === text;
}
