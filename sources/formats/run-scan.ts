// Runs a reader within the limits, and turns what it says into faults.
import type { Limits } from '../contract/limits.js';
import type { SourceText } from '../contract/position.js';
import type { Fault, Origin } from '../contract/source.js';
import type { ReadOptions } from './format.js';
import { say } from './messages.js';
import { isSyntaxError, lineEnd, maxPieces, ScanError, tooMany, tooManyPieces, type Scan } from './scan.js';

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
  // Finding a line means listing them all, and a file that is refused from its start may have too many.
  const position = at === 0 ? { line: 1, column: 1 } : source.positionOf(at);
  return { code, says, ...(hint && { hint }), origin: { ...origin, ...position } };
}

/** The fault for what a reader threw. */
function faultOf(error: unknown, source: SourceText, { origin, limits }: ReadOptions): Fault {
  const unseen = isSyntaxError(error) && unseenIn(source.text.slice(0, lineEnd(source.text, error.at)));
  if (error instanceof ScanError) return faultAt(source, origin, unseen ? { code: 'syntax', ...unseen } : error);
  // The stack can run out first when the depth limit has been raised.
  if (!(error instanceof RangeError)) throw error;
  return { code: 'limit', says: say('format.too-deep-for-stack', { limit: limits.depth }), origin };
}

function countPieces(text: string, limits: Limits): void {
  const ends = /\r\n?|\n|\\.|''/g;
  for (let left = maxPieces(limits); text.length > left && ends.test(text); left--) {
    if (left === 0) throw tooManyPieces(limits, 0);
  }
}

/** Where a merge conflict starts, or -1. Any two of its three markers show one, since people delete them by hand. */
function conflictIn(text: string): number {
  const starts = [/^<{7}(?: |$)/m, /^={7}$/m, /^>{7}(?: |$)/m].map((marker) => text.search(marker));
  const found = starts.filter((at) => at >= 0);
  return found.length > 1 ? Math.min(...found) : -1;
}

/** Refuses what is wrong in every format, though some would read it. */
function refuseDamaged({ text }: SourceText): void {
  if (text.startsWith('$ANSIBLE_VAULT;'))
    throw new ScanError('syntax', say('format.ansible-vault'), 0, say('format.ansible-vault-hint'));
  const conflict = text.includes('<<<<<<<') || text.includes('>>>>>>>') ? conflictIn(text) : -1;
  if (conflict >= 0) throw new ScanError('syntax', say('format.conflict'), conflict, say('format.conflict-hint'));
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
    countPieces(source.text, options.limits);
    refuseDamaged(source);
    const result = read({ text: source.text, limits: options.limits, takesRepeats: options.takesRepeats, warn, count });
    const unseen = unseenIn(source.text);
    if (unseen) warn('encoding', unseen.says, unseen.at, unseen.hint);
    return { result, faults };
  } catch (error) {
    return { faults: [faultOf(error, source, options)] };
  }
}
