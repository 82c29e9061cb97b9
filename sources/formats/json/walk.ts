// Builds the tree of JSON or JSON5. Both may have trailing commas and unquoted placeholders.
import type { Scalar, Tree } from '../../contract/tree.js';
import { entryFinder, list, putEntry, scalar, table, trimmed } from '../nodes.js';
import { bareValueEnd, placeholderSpans } from '../placeholder-spans.js';
import { tooDeep, type Scan } from '../scan.js';
import { readString, readWord, refusal, skipVoid, type Syntax } from './syntax.js';

/** The text round an unquoted placeholder. It stops at a comment, but not at the `//` of a URL. */
const PLAIN = /(?:(?<=:)\/\/+|[^\s$,"[\]{}/]+|\/(?![/*]))*/y;

export function walkJson(scan: Scan, syntax: Syntax): Tree[] {
  const { text, limits } = scan;
  const spans = text.includes('$') ? placeholderSpans(text) : undefined;
  const find = entryFinder();
  let at = skipVoid(syntax, text, 0);

  function goPast(end: number): void {
    at = skipVoid(syntax, text, end);
  }

  /** Calls `readItem` for each item between the bracket at hand and `closer`. */
  function readItems(closer: string, depth: number, readItem: () => void): void {
    const start = at;
    if (depth >= limits.depth) throw tooDeep(scan, start);
    goPast(at + 1);
    while (text[at] !== closer) {
      if (at === text.length) throw refusal(syntax, 'format.unclosed-bracket', start);
      scan.count(at);
      readItem();
      if (text[at] === ',') goPast(at + 1);
      else if (text[at] !== closer && at < text.length) throw refusal(syntax, 'format.expected-comma', at);
    }
    goPast(at + 1);
  }

  function readTable(depth: number): Tree {
    const node = table(at);
    readItems('}', depth, () => {
      const key = readString(syntax, text, at) ?? syntax.bareKey(text, at);
      goPast(key.end);
      if (text[at] !== ':') throw refusal(syntax, 'json.expected-colon', at);
      goPast(at + 1);
      putEntry(scan, node, { key: key.text, at: key.at, value: readValue(depth + 1) }, find);
    });
    return trimmed(node);
  }

  function readList(depth: number): Tree {
    const node = list(at);
    readItems(']', depth, () => node.items.push(readValue(depth + 1)));
    return trimmed(node);
  }

  function readUnquoted(): Scalar {
    const end = spans && bareValueEnd(text, at, spans, PLAIN);
    return end === undefined ? readWord(syntax, text, at) : scalar(text.slice(at, end), undefined, at, end);
  }

  function readValue(depth: number): Tree {
    if (text[at] === '{') return readTable(depth);
    if (text[at] === '[') return readList(depth);
    const node = readString(syntax, text, at) ?? readUnquoted();
    goPast(node.end);
    return node;
  }

  if (at === text.length) return [];
  const root = readValue(0);
  if (at < text.length) throw refusal(syntax, 'format.expected-end', at);
  return [root];
}
