import type { Problem, ProblemCode } from '../../sources/contract/source.js';

interface Meaning {
  readonly exitCode: number;
  /** `strict` and `all`: a warning that the input `strict` makes a problem, if it is `true` or if it is `'all'`. */
  readonly level: 'problem' | 'strict' | 'all' | 'warning';
}

const problem = (exitCode: number): Meaning => ({ exitCode, level: 'problem' });
const strict = (exitCode: number): Meaning => ({ exitCode, level: 'strict' });
const all = (exitCode: number): Meaning => ({ exitCode, level: 'all' });
/** It is about a source, and no setting is in doubt. */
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
  'skipped-file': all(23),
  'unknown-variable': all(21),
  deprecated: all(22),
  renamed: all(21),
  'unusual-value': all(22),
  'mangled-value': all(22),
  'empty-secret': all(22),
  'disabled-option': all(13),
  'stale-cache': WARNING,
  'cache-failed': WARNING,
  polling: WARNING,
};

export type Strictness = boolean | 'all';

/** Whether something with this code stops a load. */
export function isFatal({ code }: { readonly code: ProblemCode }, strictness: Strictness = false): boolean {
  const { level } = CODES[code];
  return (
    level === 'problem' || (level === 'strict' && strictness !== false) || (level === 'all' && strictness === 'all')
  );
}

/** A value that was damaged on its way exits as a bad value from its source would. */
export function exitCodeOf({ code, origin }: Problem): number {
  const source = code === 'mangled-value' ? origin?.kind : undefined;
  const like = source === 'flag' ? 'bad-argument' : source === 'env' || source === 'dotenv' ? 'bad-variable' : code;
  return CODES[like]?.exitCode || 1;
}
