// JSON5 1.0, which has the names, strings and numbers of ECMAScript 5.
import type { Tree } from '../../contract/tree.js';
import { scalar } from '../nodes.js';
import { skip, type Scan } from '../scan.js';
import { JSON_SYNTAX } from './json.js';
import { refusal, type Syntax } from './syntax.js';
import { walkJson } from './walk.js';

const ESCAPE = /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|0(?!\d)|\r\n|[^ux\d])/y;
const ESCAPES = new RegExp(ESCAPE, 'g');
const LETTERS: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', 0: '\0' };

function meaningOf(escape: string): string {
  const sign = escape[1]!;
  if (sign === 'u' || sign === 'x') return String.fromCharCode(parseInt(escape.slice(2), 16));
  return '\r\n\u2028\u2029'.includes(sign) ? '' : (LETTERS[sign] ?? sign);
}

const BARE_KEY = /[^\s:/,"'[\]{}]*/y;

/** It is built when first needed, since Unicode's classes are slow to compile. */
let identifier: RegExp | undefined;

const isIdentifier = (name: string): boolean =>
  /^[A-Za-z_$][\w$]*$/.test(name) ||
  (identifier ??= new RegExp('^[\\p{ID_Start}$_][\\p{ID_Continue}$\\u200c\\u200d]*$', 'u')).test(name);

const JSON5_SYNTAX: Syntax = {
  name: 'JSON5',
  space: /\s*/y,
  lineComment: /.*/y,
  quotes: { '"': /[^"\\\r\n]*/y, "'": /[^'\\\r\n]*/y },
  escape: ESCAPE,
  unescape: (quoted) => quoted.slice(1, -1).replace(ESCAPES, meaningOf),
  number: /[-+]?(?:0[xX][\da-fA-F]+|(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)/y,
  words: new Map([
    ...JSON_SYNTAX.words,
    ...['Infinity', '+Infinity', '-Infinity', 'NaN', '+NaN', '-NaN'].map((word) => [word, Number(word)] as const),
  ]),
  bareKey(text, at) {
    const end = skip(BARE_KEY, text, at);
    const name = text.slice(at, end).replace(/\\u[\da-fA-F]{4}/g, meaningOf);
    if (!isIdentifier(name)) throw refusal(JSON5_SYNTAX, 'json5.expected-key', at);
    return scalar(name, name, at, end);
  },
};

export const readJson5 = (scan: Scan): Tree[] => walkJson(scan, JSON5_SYNTAX);
