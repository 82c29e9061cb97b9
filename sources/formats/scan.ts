// What every reader works with: the text, the limits, and one way to warn and to refuse.
import { DEFAULT_LIMITS, type Limits } from '../contract/limits.js';
import type { ProblemCode } from '../contract/source.js';
import type { Phrase } from '../text/phrase.js';
import { safeKey } from '../text/spelling.js';
import { say } from './messages.js';

/** One pass of a reader over one text. */
export interface Scan {
  readonly text: string;
  readonly limits: Limits;
  readonly takesRepeats?: boolean;
  warn(code: ProblemCode, says: Phrase, at: number, hint?: Phrase): void;
  /** Counts the entry or item at `at`, or all that an alias there stands for. It throws past `limits.values`. */
  count(at: number, byAlias?: number): void;
}

/** Thrown by a reader that cannot go on. It never leaves this folder. */
export class ScanError {
  constructor(
    readonly code: ProblemCode,
    readonly says: Phrase,
    readonly at: number,
    readonly hint?: Phrase,
  ) {}
}

export const isSyntaxError = (error: unknown): error is ScanError =>
  error instanceof ScanError && error.code === 'syntax';

export const invalid = (format: string, reason: Phrase, at: number, hint?: Phrase): ScanError =>
  new ScanError('syntax', say('format.invalid', { format, reason }), at, hint);

export const tooDeep = ({ limits }: Scan, at: number): ScanError =>
  new ScanError('limit', say('format.too-deep', { limit: limits.depth }), at);

export const tooMany = ({ values }: Limits, at: number, byAlias = false): ScanError =>
  new ScanError('limit', say(byAlias ? 'format.too-many-by-alias' : 'format.too-many', { limit: values }), at);

/**
 * Parsers build a text of pieces, one for each line or escape, and four of them cost about as much as a value. There is
 * a floor, since a low limit on values is not meant for comments.
 */
export const maxPieces = ({ values }: Limits): number => Math.max(4 * values, 2_000_000);

export const tooManyPieces = (limits: Limits, at: number): ScanError =>
  new ScanError('limit', say('format.too-many-pieces', { limit: maxPieces(limits) }), at);

/** A second look at text that is known to be within its limits. */
export const quietScan = (text: string): Scan => ({ text, limits: DEFAULT_LIMITS, warn() {}, count() {} });

/** A key as a fault may show it. */
export const keyName = (key: string): string => `"${safeKey(key)}"`;

/** Where the sticky `pattern` ends when matched at `at`, or `at` if it does not match. */
export function skip(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

const BLANKS = /[ \t]*/y;
const REST_OF_LINE = /[^\r\n]*/y;

export const skipBlanks = (text: string, at: number): number => skip(BLANKS, text, at);

/** The offset of the next line break, or of the end of the text. */
export const lineEnd = (text: string, at: number): number => skip(REST_OF_LINE, text, at);

/** The start of the line after the one that `at` is in. It lies past the end of the text if there is none. */
export function nextLine(text: string, at: number): number {
  const end = lineEnd(text, at);
  return end + (text.startsWith('\r\n', end) ? 2 : 1);
}

export function lineStart(text: string, at: number): number {
  while (at > 0 && text[at - 1] !== '\n' && text[at - 1] !== '\r') at--;
  return at;
}
