// TOML's strings, numbers and dates. What is malformed is mostly left for smol-toml to refuse.
import { parse } from 'smol-toml';
import type { Scalar } from '../../contract/tree.js';
import { say } from '../messages.js';
import { scalar } from '../nodes.js';
import { numberOf } from '../number.js';
import { invalid, skip } from '../scan.js';

/** For each opening quote, what may come next that matters: an escape, a line break, the closing quote. */
const STOPS: Readonly<Record<string, RegExp>> = {
  '"': /\\.|["\r\n]/g,
  "'": /['\r\n]/g,
  '"""': /\\[^]|"{3,5}/g,
  "'''": /'{3,5}/g,
};

/** The string whose opening quote is at `at`. */
export function readTomlString(text: string, at: number): Scalar {
  const mark = text[at]!;
  const quote = text[at + 1] === mark && text[at + 2] === mark ? mark.repeat(3) : mark;
  const stops = STOPS[quote]!;
  let escaped = false;
  stops.lastIndex = at + quote.length;
  let stop = stops.exec(text);
  for (; stop?.[0][0] === '\\'; stop = stops.exec(text)) escaped = true;
  if (stop?.[0][0] !== mark) throw invalid('TOML', say('format.unclosed-quote'), at);

  const end = stops.lastIndex;
  let value = text.slice(at + quote.length, end - quote.length);
  if (quote !== mark) value = value.replaceAll('\r\n', '\n');
  if (escaped) {
    try {
      value = parse(`v=${quote}${value}${quote}`).v as string;
    } catch {
      throw invalid('TOML', say('format.bad-escape'), at, say('format.bad-escape-hint'));
    }
  } else if (value[0] === '\n') value = value.slice(1);
  return scalar(value, value, at, end);
}

const WORD = /(?:\d{4}-\d\d-\d\d (?=\d))?[\w.:+-]+/y;
const DATE_TIME = /^(?:(\d{4})-(\d\d)-(\d\d))?[Tt ]?(?:(\d\d:\d\d)(:\d\d(?:\.\d+)?)?([Zz]|[-+]\d\d:\d\d)?)?$/;
const WORDS = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['inf', Infinity],
  ['+inf', Infinity],
  ['-inf', -Infinity],
  ['nan', NaN],
  ['+nan', NaN],
  ['-nan', NaN],
]);

function daysIn(year: number, month: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
}

/** RFC 3339 text, or undefined if there is no such day or time. smol-toml would make February 30 into March 2. */
export function dateOf(written: string): string | undefined {
  const [whole, year, month, day, minute, second = ':00', offset = ''] = DATE_TIME.exec(written) ?? [];
  if (!whole || (year && Number(day) > daysIn(Number(year), Number(month))) || (minute && minute >= '24')) return;
  const date = year && `${year}-${month}-${day}`;
  const time = minute && minute + second + offset.toUpperCase();
  return date && time ? `${date}T${time}` : (date ?? time);
}

/** The boolean, number or date at `at`. A date is text that is marked `isDate`, so that it can be written as one. */
export function readTomlWord(text: string, at: number): Scalar {
  const end = skip(WORD, text, at);
  const written = text.slice(at, end);
  if (WORDS.has(written)) return scalar(written, WORDS.get(written), at, end);
  if (/^\d{4}-|^\d\d:/.test(written)) {
    const date = dateOf(written);
    if (!date) throw invalid('TOML', say('format.bad-date'), at);
    return Object.assign(scalar(date, date, at, end), { isDate: true });
  }
  if (!/^[-+]?\d/.test(written)) throw invalid('TOML', say('format.expected-value'), at);
  const numeral = written.replaceAll('_', '');
  if (Number.isNaN(Number(numeral))) throw invalid('TOML', say('format.bad-number'), at, say('format.quote-hint'));
  return scalar(written, numeral === '-0' ? 0 : (numberOf(numeral) ?? written), at, end);
}
