// Where a value ends in the formats that have one entry a line: INI and .env. `comments` are the characters that
// start a comment.
import type { Spans } from './placeholder-spans.js';
import { lineEnd, lineStart, skipBlanks } from './scan.js';

const isBlank = (character: string | undefined): boolean => character === ' ' || character === '\t';

/** The end of unquoted text, less blanks and a comment. A comment follows a blank, and lies outside any placeholder. */
export function unquotedEnd(text: string, at: number, spans: Spans, comments: string): number {
  const limit = lineEnd(text, at);
  let end = at;
  for (let i = at; i < limit;) {
    const character = text[i]!;
    if (isBlank(character)) i++;
    else if (comments.includes(character) && isBlank(text[i - 1])) break;
    else end = i = (character === '$' && spans.get(i)) || i + 1;
  }
  return end;
}

/** Whether only blanks and a comment lie between `at` and the end of its line. */
export const endsLine = (text: string, at: number, comments: string): boolean =>
  `${comments}\r\n`.includes(text[skipBlanks(text, at)] ?? '');

/** Whether the quote at `at` opens the value of its own line, as in `COLOR="#fff"`, and so closes none from above. */
export const opensValue = (text: string, at: number): boolean =>
  text.slice(at + 1, lineEnd(text, at)).includes(text[at]!) &&
  /^[ \t]*(?:export[ \t]+)?[\w.-]+[ \t]*[=:][ \t]*$/.test(text.slice(lineStart(text, at), at));

/** A drive or a server at the start, with backslashes that were not doubled. */
export const isWindowsPath = (text: string): boolean => /^(?:[A-Za-z]:\\(?!\\)|\\\\[\w.?]|\.\.?\\\w)/.test(text);

/** The first `quote` from `from` up to `limit` that is neither escaped nor inside one of `spans`, or -1. */
function nextQuote(text: string, quote: string, from: number, limit: number, escapes: boolean, spans?: Spans): number {
  for (let i = from; i < limit; i++) {
    if (text[i] === quote) return i;
    if (text[i] === '\\' && escapes) i++;
    else if (text[i] === '$') i = (spans?.get(i) ?? i + 1) - 1;
  }
  return -1;
}

/**
 * The quote that closes the one at `open` and ends the value. It is `'inside'` if the quote closes on its line with
 * more text after it, and `'unclosed'` if the next quote is on a later line and does not end that line.
 */
export function closingQuote(
  text: string,
  open: number,
  spans: Spans,
  comments: string,
): number | 'inside' | 'unclosed' {
  const quote = text[open]!;
  const limit = lineEnd(text, open);
  const escapes = quote === '"' && !isWindowsPath(text.slice(open + 1, open + 6));
  const ends = (close: number): boolean => close >= 0 && endsLine(text, close + 1, comments);

  const first = nextQuote(text, quote, open + 1, text.length, escapes);
  if (first >= 0 && first < limit) {
    if (ends(first)) return first;
    // As in "${NAME:-"a b"}".
    const outer = nextQuote(text, quote, open + 1, limit, escapes, spans);
    return ends(outer) ? outer : 'inside';
  }
  if (ends(first) && !opensValue(text, first)) return first;
  // As in "logs\", where the backslash was not meant as an escape.
  const unescaped = nextQuote(text, quote, open + 1, limit, false);
  return ends(unescaped) ? unescaped : 'unclosed';
}

export const withLineFeeds = (text: string): string => text.replaceAll('\r\n', '\n');
