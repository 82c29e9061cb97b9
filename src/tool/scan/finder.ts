// Finds needles in a stream of bytes, in one pass and however their characters are escaped.
import { AMBIGUOUS, OPENERS, spellingsAt } from './escapes.js';

/** The most bytes of a file that one byte of a needle is taken to fill, with all its escapes. */
const WIDEST = 16;
const LEAST_STEP = 4096;

type Sought = { readonly bytes: string };

/** The search of one file. */
export interface Search {
  /** Takes the next bytes. The caller may then reuse `chunk`. */
  write(chunk: Buffer): void;
  end(): void;
}

const IS_AMBIGUOUS = Uint8Array.from({ length: 256 }, (_, code) => +AMBIGUOUS.includes(String.fromCharCode(code)));

/** Whether `data` goes on from `start` with what `bytes` has from `first`. */
function goesOn(data: Buffer, start: number, bytes: string, first: number): boolean {
  const limit = Math.min(data.length, start + (bytes.length - first) * WIDEST);
  // Most tries end before the first choice, and make neither of these.
  let choices: [at: number, index: number][] | undefined;
  let tried: Set<number> | undefined;
  let at = start;
  let index = first;
  for (;;) {
    for (; at < limit && data[at] === bytes.charCodeAt(index) && !IS_AMBIGUOUS[data[at]!]; at++) index++;
    if (index === bytes.length) return true;
    const place = (at - start) * bytes.length + index;
    if (at < limit && IS_AMBIGUOUS[data[at]!] && !tried?.has(place)) {
      (tried ??= new Set()).add(place);
      for (const one of spellingsAt(data, at))
        if (bytes.startsWith(one.bytes, index)) (choices ??= []).push([at + one.length, index + one.bytes.length]);
    }
    if (!choices?.length) return false;
    [at, index] = choices.pop()!;
  }
}

/** For each pair of bytes, whether a needle may start with it. */
function startsOf(needles: readonly Sought[]): Uint8Array {
  const starts = new Uint8Array(256 * 256);
  function allow(first: string, seconds: string): void {
    for (const second of seconds) starts[(first.charCodeAt(0) << 8) | second.charCodeAt(0)] = 1;
  }
  for (const [opener, seconds] of Object.entries(OPENERS)) allow(opener, seconds);
  for (const { bytes } of needles) allow(bytes[0]!, bytes[1] + AMBIGUOUS);
  return starts;
}

function countLines(data: Buffer, from: number, to: number): number {
  const part = data.subarray(from, to);
  let count = 0;
  for (let at = part.indexOf(10); at >= 0; at = part.indexOf(10, at + 1)) count++;
  return count;
}

/**
 * Prepares for `needles`, none of which starts with white space, and gives what starts the search of a file. Searches
 * share one window, so they run one at a time. Finds come in the order of their lines.
 */
export function finderOf<Needle extends Sought>(
  needles: readonly Needle[],
): (onFound: (needle: Needle, line: number) => void) => Search {
  const starts = startsOf(needles);
  const byFirst = Array.from({ length: 256 }, (): Needle[] => []);
  for (const needle of needles) byFirst[needle.bytes.charCodeAt(0)]!.push(needle);
  /** A find that starts this far from the end of what has come may still go on. */
  const reach = needles.reduce((most, { bytes }) => Math.max(most, bytes.length), 0) * WIDEST;
  const window = Buffer.alloc(2 * reach + LEAST_STEP);

  return (onFound) => {
    let filled = 0;
    let line = 1;

    /** Tries each start before `end`, and drops that part. */
    function searchTo(end: number): void {
      const data = window.subarray(0, filled);
      let counted = 0;
      function tryAt(at: number, bytes: string, length: number): void {
        for (const needle of byFirst[bytes.charCodeAt(0)]!) {
          if (!needle.bytes.startsWith(bytes) || !goesOn(data, at + length, needle.bytes, bytes.length)) continue;
          line += countLines(data, counted, at);
          counted = at;
          onFound(needle, line);
        }
      }
      for (let at = 0, last = Math.min(end, filled - 1); at < last; at++) {
        const code = data[at]!;
        if (!starts[(code << 8) | data[at + 1]!]) continue;
        if (!IS_AMBIGUOUS[code]) tryAt(at, String.fromCharCode(code), 1);
        else for (const { bytes, length } of spellingsAt(data, at)) if (bytes) tryAt(at, bytes, length);
      }
      line += countLines(data, counted, end);
      filled = data.copy(window, 0, end);
    }

    return {
      write(chunk) {
        for (let taken = 0; taken < chunk.length;) {
          const count = chunk.copy(window, filled, taken);
          taken += count;
          filled += count;
          if (filled === window.length) searchTo(filled - reach);
        }
      },
      end: () => searchTo(filled),
    };
  };
}
