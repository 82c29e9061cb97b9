// How JavaScript, JSON, HTML and URLs spell a character. All text here is UTF-8, with one code unit for each byte.

/** One way to read the text at a place. */
export interface Spelling {
  /** Empty for what only stands between the characters: a line end, or a backslash before a quote. */
  readonly bytes: string;
  /** How many bytes it takes in the file. */
  readonly length: number;
}

export const bytesOf = (text: string): string => Buffer.from(text).toString('latin1');

/** The characters that start an escape, each with those that can come next in one that stands for no white space. */
export const OPENERS: Readonly<Record<string, string>> = {
  '\\': 'uxb0',
  '&': '#aeglpqs',
  '%': '0123456789abcdefABCDEF',
};
/** Those that may stand for something other than themselves. */
export const AMBIGUOUS = '\\&%+\r\n';

const LETTERS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v', 0: '\0' };
// prettier-ignore
const ENTITIES: Readonly<Record<string, string>> = {
  amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", grave: '`', sol: '/', plus: '+', equals: '=', nbsp: '\xc2\xa0',
};

const hex = (digits: string): number => parseInt(digits, 16);
const point = (code: number): string[] => (code <= 0x10ffff ? [bytesOf(String.fromCodePoint(code))] : []);
const byte = (digits: string): string => String.fromCharCode(hex(digits));

type Escape = readonly [body: RegExp, meanings: (first: string, second: string) => readonly string[]];

/** What may follow each opener. */
const ESCAPES: Readonly<Record<string, readonly Escape[]>> = {
  '\\': [
    [/u(d[89ab][\da-f]{2})\\{1,4}u([\da-f]{4})/iy, (high, low) => [bytesOf(String.fromCharCode(hex(high), hex(low)))]],
    [/u([\da-f]{4})|u\{([\da-f]{1,6})\}/iy, (plain, braced) => point(hex(plain ?? braced))],
    [/x([\da-f]{2})/iy, (digits) => [...point(hex(digits)), byte(digits)]],
    [/([nrtbfv0])/y, (letter) => [LETTERS[letter]!]],
  ],
  '&': [
    [/#(\d{1,7});|#x([\da-f]{1,6});/iy, (decimal, digits) => point(decimal ? Number(decimal) : hex(digits))],
    [new RegExp(`(${Object.keys(ENTITIES).join('|')});`, 'y'), (name) => [ENTITIES[name]!]],
  ],
  '%': [[/([\da-f]{2})/iy, (digits) => [byte(digits)]]],
};

/** Text is often escaped twice, as JSON in an attribute or a string in a source map is. */
const DEEPEST = 3;
/** The most that follows the first opener of an escape so deep. */
const LONGEST = 40;

/** An opener that was itself escaped opens the next escape, so `&amp;quot;` is an ampersand, and a quote too. */
function readOn(bytes: string, text: string, length: number, depth: number, all: Spelling[]): Spelling[] {
  all.push({ bytes, length });
  if (bytes === '+') all.push({ bytes: ' ', length });
  if (bytes === '\\' || bytes === '\r' || bytes === '\n') all.push({ bytes: '', length });
  if (depth === DEEPEST) return all;
  for (const [body, meanings] of ESCAPES[bytes] ?? []) {
    body.lastIndex = length;
    const match = body.exec(text);
    if (!match) continue;
    for (const meant of meanings(match[1]!, match[2]!)) readOn(meant, text, length + match[0].length, depth + 1, all);
  }
  return all;
}

/** Every way to read what starts at `at`. */
export function spellingsAt(data: Buffer, at: number): Spelling[] {
  const text = data.toString('latin1', at, at + 1 + LONGEST);
  return readOn(text[0]!, text, 1, 0, []);
}
