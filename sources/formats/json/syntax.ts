// What JSON and JSON5 differ in, and the strings and numbers of both.
import type { Scalar } from '../../contract/tree.js';
import { say, type MessageId } from '../messages.js';
import { scalar } from '../nodes.js';
import { numberOf } from '../number.js';
import { invalid, skip, type ScanError } from '../scan.js';

/** Each pattern is sticky. */
export interface Syntax {
  readonly name: string;
  readonly space: RegExp;
  readonly lineComment: RegExp;
  /** For each quote, the text inside it that needs no second look. */
  readonly quotes: Readonly<Record<string, RegExp>>;
  readonly escape: RegExp;
  /** The text of a string that holds escapes, given with its quotes. */
  unescape(quoted: string): string;
  readonly number: RegExp;
  readonly words: ReadonlyMap<string, unknown>;
  /** The key at `at` that has no quotes. It throws if there is none. */
  bareKey(text: string, at: number): Scalar;
}

export function refusal({ name }: Syntax, reason: MessageId, at: number): ScanError {
  return invalid(name, say(reason), at, reason === 'format.bad-escape' ? say('format.bad-escape-hint') : undefined);
}

/** The offset of what follows white space and comments. */
export function skipVoid(syntax: Syntax, text: string, from: number): number {
  let at = skip(syntax.space, text, from);
  while (text[at] === '/' && (text[at + 1] === '/' || text[at + 1] === '*')) {
    const end = text[at + 1] === '/' ? skip(syntax.lineComment, text, at) : text.indexOf('*/', at + 2) + 2;
    if (end < at + 2) throw refusal(syntax, 'format.unclosed-comment', at);
    at = skip(syntax.space, text, end);
  }
  return at;
}

/** The string at `at`, if a quote is there. */
export function readString(syntax: Syntax, text: string, at: number): Scalar | undefined {
  const plain = syntax.quotes[text[at]!];
  if (!plain) return undefined;
  const firstStop = skip(plain, text, at + 1);
  let close = firstStop;
  while (text[close] === '\\') {
    const after = skip(syntax.escape, text, close);
    if (after === close) throw refusal(syntax, 'format.bad-escape', at);
    close = skip(plain, text, after);
  }
  if (text[close] !== text[at]) {
    const isCut = '\r\n'.includes(text[close] ?? '');
    throw refusal(syntax, isCut ? 'format.unclosed-quote' : 'format.control-character', at);
  }
  const value = close === firstStop ? text.slice(at + 1, close) : syntax.unescape(text.slice(at, close + 1));
  return scalar(value, value, at, close + 1);
}

const WORD = /[-+]?[A-Za-z]\w*/y;

/** The number, boolean or null at `at`. */
export function readWord(syntax: Syntax, text: string, at: number): Scalar {
  const end = skip(syntax.number, text, at);
  if (end > at) {
    if (/[\d.eEx]/.test(text[end] ?? '')) throw refusal(syntax, 'format.bad-number', at);
    const written = text.slice(at, end);
    const isSigned = written[0] === '-' || written[0] === '+';
    const size = numberOf(isSigned ? written.slice(1) : written);
    return scalar(written, size === undefined ? written : written[0] === '-' ? -size : size, at, end);
  }
  const word = text.slice(at, skip(WORD, text, at));
  if (!syntax.words.has(word)) throw refusal(syntax, 'format.expected-value', at);
  return scalar(word, syntax.words.get(word), at, at + word.length);
}
