// JSON, with comments.
import type { Tree } from '../../contract/tree.js';
import type { Scan } from '../scan.js';
import { refusal, type Syntax } from './syntax.js';
import { walkJson } from './walk.js';

export const JSON_SYNTAX: Syntax = {
  name: 'JSON',
  space: /[ \t\r\n]*/y,
  lineComment: /[^\r\n]*/y,
  quotes: { '"': /[ !#-[\]-\uffff]*/y },
  escape: /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y,
  unescape: (quoted) => JSON.parse(quoted) as string,
  number: /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y,
  words: new Map([
    ['true', true],
    ['false', false],
    ['null', null],
  ]),
  bareKey(_, at) {
    throw refusal(JSON_SYNTAX, 'json.expected-key', at);
  },
};

export const readJson = (scan: Scan): Tree[] => walkJson(scan, JSON_SYNTAX);
