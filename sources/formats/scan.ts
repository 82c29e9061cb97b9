// What every reader works with: the text, the limits, and one way to warn and to refuse.
import { DEFAULT_LIMITS, type Limits } from '../contract/limits.js';
import type { SourceText } from '../contract/position.js';
import type { Fault, Origin, ProblemCode } from '../contract/source.js';
import type { Phrase } from '../text/phrase.js';
import { safeKey } from '../text/spelling.js';
import type { ReadOptions } from './format.js';
import { say } from './messages.js';

/** One pass of a reader over one text. */
export interface Scan {
  readonly text: string;
  readonly limits: Limits;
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

/** A second look at text that is known to be within its limits. */
export const quietScan = (text: string): Scan => ({ text, limits: DEFAULT_LIMITS, warn() {}, count() {} });

/** A key as a fault may show it. */
export const keyName = (key: string): string => `"${safeKey(key)}"`;

const MAX_WARNINGS = 100;

/** Where a no-break space indents a key or follows its `:` or `=`, as in text copied from a web page, or -1. */
function noBreakSpace(text: string): number {
  const line = text.search(/^[ \t]*(?:\u00a0[ \t\u00a0]*(?:- |["\w.-]+ ?[:=])|["\w.-]+ ?[:=] ?\u00a0)/m);
  return line < 0 ? -1 : text.indexOf('\u00a0', line);
}

/** A character that cannot be seen and changes the meaning. Files that were joined leave a byte order mark inside. */
function unseenIn(text: string): Omit<ScanError, 'code'> | undefined {
  const space = text.includes('\u00a0') ? noBreakSpace(text) : -1;
  if (space >= 0) return { says: say('format.no-break-space'), at: space, hint: say('format.no-break-hint') };
  const mark = text.indexOf('\n\ufeff');
  return mark < 0 ? undefined : { says: say('format.inner-mark'), at: mark + 1, hint: say('format.inner-mark-hint') };
}

function faultAt(source: SourceText, origin: Origin, { code, says, at, hint }: ScanError): Fault {
  return { code, says, ...(hint && { hint }), origin: { ...origin, ...source.positionOf(at) } };
}

/** The fault for what a reader threw. */
function faultOf(error: unknown, source: SourceText, { origin, limits }: ReadOptions): Fault {
  const unseen = isSyntaxError(error) && unseenIn(source.text.slice(0, lineEnd(source.text, error.at)));
  if (error instanceof ScanError) return faultAt(source, origin, unseen ? { code: 'syntax', ...unseen } : error);
  // The stack can run out first when the depth limit has been raised.
  if (!(error instanceof RangeError)) throw error;
  return { code: 'limit', says: say('format.too-deep-for-stack', { limit: limits.depth }), origin };
}

/** Runs a reader. A refusal gives no result, and is the only fault. */
export function runScan<Result>(
  source: SourceText,
  options: ReadOptions,
  read: (scan: Scan) => Result,
): { result?: Result; faults: Fault[] } {
  const faults: Fault[] = [];
  const warn: Scan['warn'] = (code, says, at, hint) => {
    if (faults.length > MAX_WARNINGS) return;
    const words =
      faults.length < MAX_WARNINGS ? { says, hint } : { says: say('format.more-warnings', { count: MAX_WARNINGS }) };
    faults.push(faultAt(source, options.origin, { code, at, ...words }));
  };
  let values = 0;
  const count: Scan['count'] = (at, byAlias) => {
    values += byAlias ?? 1;
    if (values > options.limits.values) throw tooMany(options.limits, at, byAlias !== undefined);
  };
  try {
    const result = read({ text: source.text, limits: options.limits, warn, count });
    const unseen = unseenIn(source.text);
    if (unseen) warn('encoding', unseen.says, unseen.at, unseen.hint);
    return { result, faults };
  } catch (error) {
    return { faults: [faultOf(error, source, options)] };
  }
}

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
