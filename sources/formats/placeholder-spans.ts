// Readers do not expand placeholders. They only find where one ends, so that what is inside it is not read as syntax.
import { skip } from './scan.js';

/** The end of each placeholder by its start, for those that close on their own line. */
export type Spans = ReadonlyMap<number, number>;

const OPENER = /\$\{(?=[\w{])|\$<[A-Za-z_][\w.-]*?(?=:?[-=?+]|>)/g;
const INSIDE = new RegExp(`${OPENER.source}|[{}>\\r\\n]`, 'g');

/** Finds every placeholder, nested ones too, in one pass. */
export function placeholderSpans(text: string): Spans {
  const spans = new Map<number, number>();
  const open: number[] = [];
  for (let from = 0; ;) {
    const pattern = open.length > 0 ? INSIDE : OPENER;
    pattern.lastIndex = from;
    const found = pattern.exec(text);
    if (!found) return spans;
    from = pattern.lastIndex;
    const mark = found[0][0];
    const start = open.at(-1) ?? -1;
    const closer = text.startsWith('$<', start) ? '>' : '}';
    if (mark === '$' || (mark === '{' && closer === '}')) open.push(found.index);
    else if (mark === '\r' || mark === '\n') open.length = 0;
    else if (mark === closer) {
      open.pop();
      if (text[start] === '$') spans.set(start, from);
    }
  }
}

const BARE_NAME = /\$[A-Za-z_]/y;

/**
 * Where an unquoted JSON or TOML value ends if it holds a placeholder, as `http://${HOST}/x` does; else undefined.
 * `plain` is a sticky pattern for the text round placeholders, which takes no `$`.
 */
export function bareValueEnd(text: string, at: number, spans: Spans, plain: RegExp): number | undefined {
  let found = skip(BARE_NAME, text, at) > at;
  let end = skip(plain, text, at);
  while (text[end] === '$') {
    found ||= spans.has(end);
    end = skip(plain, text, spans.get(end) ?? end + 1);
  }
  return found ? end : undefined;
}

/** `text` with each range, in order, replaced by as many characters, so that a parser's offsets hold for the original. */
export function mask(
  text: string,
  ranges: Iterable<readonly [number, number]>,
  cover: (part: string) => string,
): string {
  const parts: string[] = [];
  let done = 0;
  for (const [start, end] of ranges) {
    parts.push(text.slice(done, start), cover(text.slice(start, end)));
    done = end;
  }
  return done === 0 ? text : parts.join('') + text.slice(done);
}
