// Finds needles in a stream of bytes, in one pass and however their characters are escaped.
import { AMBIGUOUS, OPENERS, spellingsOf } from './escapes.js';

/** The most bytes of a file that one byte of a needle is taken to fill, with all its escapes. */
const WIDEST = 16;

type Sought = { readonly bytes: string };

/** The search of one file. */
export interface Search {
  /** Takes the next bytes. The caller may then reuse `chunk`. */
  write(chunk: Buffer): void;
  end(): void;
}

const IS_AMBIGUOUS = Uint8Array.from({ length: 256 }, (_, code) => +AMBIGUOUS.includes(String.fromCharCode(code)));

/** Whether `text` goes on from `start` with what `bytes` has from `first`. */
function goesOn(text: string, start: number, bytes: string, first: number): boolean {
  const limit = Math.min(text.length, start + (bytes.length - first) * WIDEST);
  // Most tries end before the first choice, and make neither of these.
  let choices: [at: number, index: number][] | undefined;
  let tried: Set<number> | undefined;
  for (let at = start, index = first; ; [at, index] = choices.pop()!) {
    while (at < limit && text[at] === bytes[index] && !IS_AMBIGUOUS[text.charCodeAt(at)])
      [at, index] = [at + 1, index + 1];
    if (index === bytes.length) return true;
    const place = (at - start) * bytes.length + index;
    if (at < limit && IS_AMBIGUOUS[text.charCodeAt(at)] && !tried?.has(place)) {
      (tried ??= new Set()).add(place);
      for (const one of spellingsOf(text[at]!, text, at + 1))
        if (bytes.startsWith(one.bytes, index)) (choices ??= []).push([one.end, index + one.bytes.length]);
    }
    if (!choices?.length) return false;
  }
}

/** For each pair of bytes, whether a needle may start with it. */
function startsOf(needles: readonly Sought[]): Uint8Array {
  const starts = new Uint8Array(256 * 256);
  for (const opener of OPENERS) starts.fill(1, opener.charCodeAt(0) << 8, (opener.charCodeAt(0) + 1) << 8);
  for (const { bytes } of needles)
    for (const second of bytes[1] + AMBIGUOUS) starts[(bytes.charCodeAt(0) << 8) | second.charCodeAt(0)] = 1;
  return starts;
}

function countLines(text: string, from: number, to: number): number {
  const part = text.slice(from, to);
  let count = 0;
  for (let at = part.indexOf('\n'); at >= 0; at = part.indexOf('\n', at + 1)) count++;
  return count;
}

/** Prepares for `needles`, and gives what starts the search of one file. Finds come in the order of their lines. */
export function finderOf<Needle extends Sought>(
  needles: readonly Needle[],
): (onFound: (needle: Needle, line: number) => void) => Search {
  const starts = startsOf(needles);
  const byFirst = Array.from({ length: 256 }, (): Needle[] => []);
  for (const needle of needles) byFirst[needle.bytes.charCodeAt(0)]!.push(needle);
  /** A find that starts this far from the end of what has come may still go on. */
  const reach = needles.reduce((most, { bytes }) => Math.max(most, bytes.length), 0) * WIDEST;

  return (onFound) => {
    let pending = '';
    let line = 1;

    /** Tries each start before `end`, and drops that part. */
    function searchTo(end: number): void {
      const text = pending;
      let counted = 0;
      function tryAt(at: number, bytes: string, next: number): void {
        for (const needle of byFirst[bytes.charCodeAt(0)] ?? []) {
          if (!needle.bytes.startsWith(bytes) || !goesOn(text, next, needle.bytes, bytes.length)) continue;
          line += countLines(text, counted, at);
          counted = at;
          onFound(needle, line);
        }
      }
      for (let at = 0; at < Math.min(end, text.length - 1); at++) {
        const code = text.charCodeAt(at);
        if (!starts[(code << 8) | text.charCodeAt(at + 1)]) continue;
        if (!IS_AMBIGUOUS[code]) tryAt(at, text[at]!, at + 1);
        else for (const one of spellingsOf(text[at]!, text, at + 1)) if (one.bytes) tryAt(at, one.bytes, one.end);
      }
      line += countLines(text, counted, end);
      pending = text.slice(end);
    }

    return {
      write(chunk) {
        pending += chunk.toString('latin1');
        if (pending.length > 2 * reach) searchTo(pending.length - reach);
      },
      end: () => searchTo(pending.length),
    };
  };
}
