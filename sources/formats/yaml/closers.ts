// People close a list or map of several lines under its key, as in JSON. YAML wants that bracket indented, but most
// parsers do not, so such files are common. The parser is given an indented copy, and its offsets are moved back.
import type { Event } from 'js-yaml';

/** Blanks that are put in before the offset `at`. */
interface Pad {
  readonly at: number;
  readonly width: number;
}

/** What puts each line that starts with a closing bracket deeper than the line above it. */
function padsOf(text: string): Pad[] {
  const pads: Pad[] = [];
  let above = 0;
  for (const { 0: start, index } of text.matchAll(/^ *[^\s#]/gm)) {
    const indent = start.length - 1;
    if (indent <= above && /[\]}]$/.test(start)) pads.push({ at: index + indent, width: above + 1 - indent });
    above = indent;
  }
  return pads;
}

/** The number of items, from the start of a sorted list, that lie below `limit`. */
function countBelow(sorted: readonly number[], limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Parses `text`. The second argument turns an offset of that text into one of the original. */
export type Parse = (text: string, original: (offset: number) => number) => Event[];

const OFFSETS = ['start', 'valueStart', 'valueEnd', 'anchorStart', 'anchorEnd', 'tagStart', 'tagEnd'];

function parsePadded(text: string, pads: readonly Pad[], parse: Parse): Event[] {
  const added = [0];
  const ends = pads.map(({ at, width }) => at + added[added.push(added.at(-1)! + width) - 1]!);
  const original = (offset: number): number => offset - added[countBelow(ends, offset + 1)]!;
  const parts = pads.map(({ at, width }, i) => text.slice(pads[i - 1]?.at ?? 0, at) + ' '.repeat(width));
  const events = parse(parts.join('') + text.slice(pads.at(-1)?.at ?? 0), original);
  for (const event of events as unknown as Record<string, number>[]) {
    for (const name of OFFSETS) if (name in event) event[name] = original(event[name]!);
  }
  return events;
}

/** The events of `text`, with closing brackets allowed at any indentation. */
export function parseWithLooseClosers(text: string, parse: Parse): Event[] {
  const pads = padsOf(text);
  const events = parsePadded(text, pads, parse);
  // A bracket that turns out to lie inside a scalar is text, and must not be moved.
  const bounds = events.flatMap((event) =>
    'valueStart' in event && event.valueStart >= 0 ? [event.valueStart, event.valueEnd] : [],
  );
  const closers = pads.filter(({ at }) => countBelow(bounds, at + 1) % 2 === 0);
  return closers.length === pads.length ? events : parsePadded(text, closers, parse);
}
