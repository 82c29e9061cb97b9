// How a file is laid out, so that what is added looks like what is there.
import type { List, Table, Tree } from '../../../sources/contract/tree.js';
import { lineEnd, lineStart, skip, skipBlanks } from '../../../sources/formats/scan.js';
import { isLeaf, type Data, type Leaf } from '../data.js';
import { insert, type Splice } from './edit.js';
import { childrenOf } from './locate.js';

/** The blanks at the start of the line that `at` is in. */
export function indentAt(text: string, at: number): string {
  const start = lineStart(text, at);
  return text.slice(start, skipBlanks(text, start));
}

/** Puts `indent` before every line but the first, unless the line is empty. */
export const hang = (lines: string, indent: string): string => lines.replace(/\n(?=[^\n])/g, `\n${indent}`);

/** New lines after the line that `at` is in. A file with no final line break still has none. */
export const afterLine = (text: string, at: number, lines: string): Splice => insert(lineEnd(text, at), `\n${lines}`);

/** New lines at the end of the file, after a blank one if they are `apart`. */
export function atEnd(text: string, lines: string, apart = false): Splice {
  const gap = apart && text.trim() && !/\n[ \t]*\r?\n$/.test(text) ? '\n' : '';
  return insert(text.length, /[^\r\n]$/.test(text) ? `\n${gap}${lines}` : `${gap}${lines}\n`);
}

/** New lines above the first header, at `at`, and above the comment that belongs to it. */
export function aboveHeader(text: string, at: number, lines: string): Splice {
  const header = lineStart(text, at);
  let start = header;
  while (start > 0) {
    const above = lineStart(text, start - (text.startsWith('\r\n', start - 2) ? 2 : 1));
    if (!/[#;]/.test(text[skipBlanks(text, above)]!)) break;
    start = above;
  }
  // A comment at the very top is about the whole file.
  return insert(start || header, `${lines}\n\n`);
}

/** How one format writes lists and maps on one line. */
export interface InlineStyle {
  leaf(value: Leaf): string;
  /** A key and what parts it from its value. */
  key(key: string): string;
  /** What lies inside each brace. */
  readonly padding: string;
}

export function inline(data: Data, style: InlineStyle): string {
  if (isLeaf(data)) return style.leaf(data);
  if (Array.isArray(data)) return `[${data.map((item) => inline(item, style)).join(', ')}]`;
  const pairs = Object.entries(data).map(([key, item]) => style.key(key) + inline(item, style));
  return pairs.length > 0 ? `{${style.padding}${pairs.join(', ')}${style.padding}}` : '{}';
}

export const isBracketed = (text: string, node: Tree): boolean =>
  node.kind !== 'scalar' && text[node.at] === (node.kind === 'list' ? '[' : '{');

interface Brackets {
  /** The offset of the closing bracket. */
  readonly close: number;
  /** The end of the last item, or of the opening bracket. */
  readonly last: number;
  /** The end of the comma after the last item, if there is one. */
  readonly comma?: number;
}

const QUOTED_KEY = /"(?:\\.|[^"\\])*"|'[^']*'/y;

/** Looks through a list or table in brackets. `comment` is a sticky pattern. */
export function brackets(text: string, node: Tree, comment: RegExp): Brackets {
  const ends = new Map<number, number>();
  (function note(tree: Tree): void {
    if (tree.kind === 'scalar') ends.set(tree.at, tree.end);
    for (const child of childrenOf(tree)) note(child.node);
  })(node);

  let [last, depth] = [node.at + 1, 1];
  let comma: number | undefined;
  for (let at = last; at < text.length;) {
    const character = text[at]!;
    const valueEnd = ends.get(at) ?? at;
    const commentEnd = valueEnd > at ? at : skip(comment, text, at);
    if (commentEnd > at) at = commentEnd;
    else if (valueEnd === at && /\s/.test(character)) at++;
    else if (character === ',') comma = ++at;
    else {
      if (valueEnd === at) depth += '[{'.includes(character) ? 1 : ']}'.includes(character) ? -1 : 0;
      if (depth === 0) return { close: at, last, comma };
      const isKey = /[\s[{,.]/.test(text[at - 1]!);
      last = at = Math.max(valueEnd > at || !isKey ? valueEnd : skip(QUOTED_KEY, text, at), at + 1);
      comma = undefined;
    }
  }
  return { close: text.length, last };
}

/** Where a scalar, or a list or table in brackets, ends. */
export const endOf = (text: string, node: Tree, comment: RegExp): number =>
  node.kind === 'scalar' ? node.end : brackets(text, node, comment).close + 1;

/**
 * Adds an item inside brackets: on a line of its own if the closing bracket has one, and with a trailing comma if the
 * item before has one. `item` is told its indentation in that case. `step` indents the first item.
 */
export function addInBrackets(
  text: string,
  node: List | Table,
  comment: RegExp,
  step: string,
  item: (indent?: string) => string,
): Splice[] {
  const { close, last, comma } = brackets(text, node, comment);
  const sibling = childrenOf(node).at(-1);
  const separator = sibling && comma === undefined ? [insert(last, ',')] : [];
  const trailing = comma === undefined ? '' : ',';
  const start = lineStart(text, close);
  if (skipBlanks(text, start) !== close) {
    return [...separator, insert(comma ?? last, `${sibling ? ' ' : ''}${item()}${trailing}`)];
  }
  const hasOwnLine = sibling && lineStart(text, sibling.at) > node.at;
  const indent = hasOwnLine ? indentAt(text, sibling.at) : indentAt(text, close) + step;
  return [...separator, insert(start, `${indent}${item(indent)}${trailing}\n`)];
}
