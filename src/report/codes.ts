import type { ProblemCode } from '../../sources/contract/source.js';

interface Meaning {
  readonly exitCode: number;
  /** `strict`: a warning that the input `strict` makes a problem. */
  readonly level: 'problem' | 'strict' | 'warning';
}

const problem = (exitCode: number): Meaning => ({ exitCode, level: 'problem' });
const strict = (exitCode: number): Meaning => ({ exitCode, level: 'strict' });
const WARNING: Meaning = { exitCode: 0, level: 'warning' };

export const CODES: Readonly<Record<ProblemCode, Meaning>> = {
  'handler-failed': problem(1),
  'missing-option': problem(10),
  'bad-argument': problem(11),
  'unknown-flag': problem(12),
  'check-failed': problem(13),
  'unknown-command': problem(14),
  'bad-choice': problem(15),
  syntax: problem(20),
  limit: problem(20),
  'bad-value': problem(22),
  unreadable: problem(23),
  placeholder: problem(24),
  'bad-variable': problem(25),
  'missing-setting': problem(26),
  encoding: strict(20),
  'repeated-key': strict(20),
  'unknown-tag': strict(20),
  'skipped-line': strict(20),
  'unknown-key': strict(21),
  'unknown-profile': strict(23),
  'unset-variable': strict(24),
  'unknown-placeholder': strict(24),
  'guessed-format': strict(20),
  'skipped-file': WARNING,
  'unknown-variable': WARNING,
  deprecated: WARNING,
  renamed: WARNING,
  'unusual-value': WARNING,
  'mangled-value': WARNING,
  'empty-secret': WARNING,
  'disabled-option': WARNING,
  'stale-cache': WARNING,
  'cache-failed': WARNING,
  polling: WARNING,
};

/** Whether something with this code stops a load. */
export const isFatal = ({ code }: { readonly code: ProblemCode }, isStrict = false): boolean =>
  CODES[code].level === 'problem' || (isStrict && CODES[code].level === 'strict');
