// Builds the tree of a TOML text, with positions. It reads all valid TOML, and does not refuse all that is invalid.
import type { Tree } from '../../contract/tree.js';
import { say, type MessageId } from '../messages.js';
import { entryFinder, list, scalar, table, trimmed, type OpenList, type OpenTable } from '../nodes.js';
import { bareValueEnd, placeholderSpans } from '../placeholder-spans.js';
import { invalid, keyName, skip, skipBlanks, tooDeep, type Scan, type ScanError } from '../scan.js';
import { readTomlString, readTomlWord } from './scalars.js';

const SPACE = /[ \t\r\n]*/y;
const COMMENT = /#[^\r\n]*/y;
const BARE_KEY = /[\w-]+/y;
/** The text round an unquoted placeholder. */
const PLAIN = /[^\s$,"'#[\]{}]*/y;

interface Key {
  readonly key: string;
  readonly at: number;
}

/** A table, and the number of lists and tables that its values lie in. */
interface Place {
  readonly node: OpenTable;
  readonly depth: number;
}

/** The root table. The range of each unquoted value that holds a placeholder is added to `placeholders`. */
export function walkToml(scan: Scan, placeholders: [number, number][]): OpenTable {
  const { text, limits } = scan;
  const spans = text.includes('$') ? placeholderSpans(text) : undefined;
  const find = entryFinder();
  let at = 0;

  const refusal = (reason: MessageId, place = at): ScanError => invalid('TOML', say(reason), place);
  const repeated = ({ key, at }: Key): ScanError =>
    invalid('TOML', say('format.repeated-key', { key: keyName(key) }), at);
  const isQuote = (): boolean => text[at] === '"' || text[at] === "'";

  function skipVoid(): void {
    at = skip(SPACE, text, at);
    while (text[at] === '#') at = skip(SPACE, text, skip(COMMENT, text, at));
  }

  /** The parts of a dotted key, which `closer` must follow. */
  function readKeys(closer: string): Key[] {
    const keys: Key[] = [];
    for (; ; at++) {
      const start = (at = skipBlanks(text, at));
      const quoted = isQuote() ? readTomlString(text, at) : undefined;
      at = quoted?.end ?? skip(BARE_KEY, text, at);
      if (at === start) throw refusal('toml.expected-key');
      if (keys.push({ key: quoted?.text ?? text.slice(start, at), at: start }) > limits.depth) throw tooDeep(scan, at);
      at = skipBlanks(text, at);
      if (text[at] !== '.') break;
    }
    if (!text.startsWith(closer, at)) throw refusal(closer === '=' ? 'toml.expected-key' : 'format.unclosed-bracket');
    at = skipBlanks(text, at + closer.length);
    return keys;
  }

  function child(node: OpenTable, key: Key, make: (at: number) => Tree): Tree {
    const found = find(node, key.key);
    if (found) return found.value;
    scan.count(key.at);
    const value = make(key.at);
    node.entries.push({ key: key.key, at: key.at, value });
    return value;
  }

  /** Follows keys through tables, making those that are missing. An array of tables stands for its last. */
  function descend(from: Place, keys: readonly Key[]): Place {
    let { node, depth } = from;
    for (const key of keys) {
      const found = child(node, key, table);
      const inner = found.kind === 'list' ? found.items.at(-1) : found;
      if (inner?.kind !== 'table') throw repeated(key);
      depth += found === inner ? 1 : 2;
      if (depth > limits.depth) throw tooDeep(scan, key.at);
      node = inner as OpenTable;
    }
    return { node, depth };
  }

  function readHeader(root: Place): Place {
    const isArray = text[at + 1] === '[';
    at += isArray ? 2 : 1;
    const keys = readKeys(isArray ? ']]' : ']');
    const last = keys.pop()!;
    const parent = descend(root, keys);
    if (isArray) {
      const array = child(parent.node, last, list);
      if (array.kind !== 'list') throw repeated(last);
      scan.count(last.at);
      (array as OpenList).items.push(table(last.at));
    }
    const place = descend(parent, [last]);
    // A table that a deeper header implied now has a place of its own.
    place.node.at = last.at;
    return place;
  }

  function readPair(place: Place): void {
    const keys = readKeys('=');
    const last = keys.pop()!;
    const { node, depth } = descend(place, keys);
    if (find(node, last.key)) throw repeated(last);
    node.entries.push({ key: last.key, at: last.at, value: readValue(depth) });
  }

  function readCollection(depth: number): Tree {
    const node = text[at] === '[' ? list(at) : table(at);
    const closer = node.kind === 'list' ? ']' : '}';
    if (depth >= limits.depth) throw tooDeep(scan, at);
    at++;
    for (skipVoid(); text[at] !== closer; skipVoid()) {
      if (at >= text.length) throw refusal('format.unclosed-bracket', node.at);
      if (node.kind === 'list') node.items.push(readValue(depth + 1));
      else readPair({ node, depth: depth + 1 });
      skipVoid();
      if (text[at] === ',') at++;
      else if (text[at] !== closer && at < text.length) throw refusal('format.expected-comma');
    }
    at++;
    return trimmed(node);
  }

  function readValue(depth: number): Tree {
    scan.count(at);
    if (text[at] === '[' || text[at] === '{') return readCollection(depth);
    const bareEnd = spans && bareValueEnd(text, at, spans, PLAIN);
    if (bareEnd !== undefined) {
      placeholders.push([at, bareEnd]);
      return scalar(text.slice(at, bareEnd), undefined, at, (at = bareEnd));
    }
    const node = isQuote() ? readTomlString(text, at) : readTomlWord(text, at);
    at = node.end;
    return node;
  }

  const root: Place = { node: table(0), depth: 1 };
  let section = root;
  for (skipVoid(); at < text.length; skipVoid()) {
    if (text[at] === '[') section = readHeader(root);
    else readPair(section);
    at = skipBlanks(text, at);
    if (!'#\r\n'.includes(text[at] ?? '')) throw refusal('toml.expected-line-end');
  }
  return root.node;
}
