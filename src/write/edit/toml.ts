import type { Scalar, Table, Tree } from '../../../sources/contract/tree.js';
import { lineStart, skip } from '../../../sources/formats/scan.js';
import { isLeaf, isMap, type Data, type Leaf, type Path } from '../data.js';
import { forToml, tomlLiteral } from '../formats/toml.js';
import { Literal, numeral } from '../literal.js';
import type { Edit, Editor, Splice } from './edit.js';
import { aboveHeader, addInBrackets, afterLine, atEnd, endOf, indentAt, inline, isBracketed } from './layout.js';
import { childrenOf } from './locate.js';

const COMMENT = /#[^\r\n]*/y;
/** From a table's own name to the end of its header, if it has one. */
const LAST_NAME = /(?:[\w-]+|"(?:\\.|[^"\\])*"|'[^']*')[ \t]*\]/y;

const quote = (text: string): string => JSON.stringify(text).replaceAll('\x7f', '\\u007f');
const dotted = (keys: Path): string => keys.map((key) => (/^[\w-]+$/.test(key) ? key : quote(key))).join('.');

function leaf(value: Leaf): string {
  if (typeof value === 'string') return quote(value);
  if (value instanceof Literal) return tomlLiteral(value);
  return typeof value === 'number' ? numeral(value) : String(value);
}

const written = (data: Data): string => inline(data, { leaf, key: (key) => `${dotted([key])} = `, padding: ' ' });

/** Text in the form of the value that it replaces. */
function inOldForm(text: string, old: Scalar, value: string): string[] {
  const [, mark, lineBreak] = /^("""|'''|"|')?(\r?\n)?/.exec(text.slice(old.at, old.end))!;
  // Only a date or a placeholder is text without quotes.
  if (!mark) return typeof old.value === 'string' || old.value === undefined ? [value] : [];
  const start = mark + (lineBreak ? '\n' : '');
  if (mark !== '"""') return mark === '"' ? [] : [start + value + mark];
  return [start + value.replace(/[^\n]+/g, (line) => quote(line).slice(1, -1)) + mark];
}

function replace({ text, node, value }: Edit): Splice[][] {
  if (node.kind !== 'scalar' && !isBracketed(text, node)) return [];
  const forms = node.kind === 'scalar' && typeof value === 'string' ? inOldForm(text, node, value) : [];
  return [...forms, written(value)].map((form) => [{ at: node.at, end: endOf(text, node, COMMENT), text: form }]);
}

const isInHeader = (text: string, at: number): boolean => /^[ \t]*\[/.test(text.slice(lineStart(text, at), at));

/** Where the last `key = value` of a table starts and ends, those with dotted keys included. */
function lastPair(text: string, table: Table): { at: number; end: number } | undefined {
  const pairs = table.entries.flatMap(({ at, value }): { at: number; end: number } | [] => {
    if (value.kind === 'scalar' || isBracketed(text, value)) return { at, end: endOf(text, value, COMMENT) };
    return (value.kind === 'table' && !isInHeader(text, value.at) && lastPair(text, value)) || [];
  });
  return pairs.length > 0 ? pairs.reduce((last, pair) => (pair.at > last.at ? pair : last)) : undefined;
}

/** Where the last value or header that belongs to `node` is. */
function lastOffset(text: string, node: Tree): number {
  if (node.kind === 'scalar' || isBracketed(text, node)) return endOf(text, node, COMMENT);
  return childrenOf(node).reduce((last, child) => Math.max(last, lastOffset(text, child.node)), node.at);
}

/** Moves the keys of maps that hold one key from `value` to `keys`. */
function unwrap(keys: Path, value: Data): [Path, Data] {
  const [only, ...others] = isMap(value) ? Object.entries(value) : [];
  return only && others.length === 0 ? unwrap([...keys, only[0]], only[1]) : [keys, value];
}

function add({ text, root, steps, node, rest, value }: Edit): Splice[][] {
  const nodes: Tree[] = [root, ...steps.map((step) => step.node)];
  const [keys, inner] = unwrap([rest[0]!], value);
  /** The pair as it is written in the table `nodes[owner]`. */
  const pair = (owner: number): string =>
    `${dotted([...steps.slice(owner).map(({ key }) => key), ...keys])} = ${written(inner)}`;
  const names = steps.filter((_, index) => nodes[index]!.kind === 'table').map(({ key }) => key);

  const enclosing = nodes.findLastIndex((tree) => isBracketed(text, tree));
  const bracketed = nodes[enclosing];
  if (bracketed && bracketed.kind !== 'scalar') {
    return [
      addInBrackets(text, bracketed, COMMENT, '  ', () => (node.kind === 'list' ? written(value) : pair(enclosing))),
    ];
  }
  if (node.kind !== 'table') {
    if (isLeaf(value) || Array.isArray(value)) return [];
    const lines = Object.entries(value).map(([key, item]) => `${dotted([key])} = ${written(item)}`);
    return [[afterLine(text, lastOffset(text, node), ['', `[[${dotted(names)}]]`, ...lines].join('\n'))]];
  }

  const owner = nodes.findLastIndex((tree, index) => index === 0 || isInHeader(text, tree.at));
  const last = lastPair(text, node);
  const inPlace: Splice[] = [];
  if (last) inPlace.push(afterLine(text, last.end, indentAt(text, last.at) + pair(owner)));
  else if (node === root) {
    const header = node.entries[0];
    inPlace.push(header ? aboveHeader(text, header.at, pair(0)) : atEnd(text, pair(0)));
  } else if (skip(LAST_NAME, text, node.at) > node.at) {
    inPlace.push(afterLine(text, node.at, indentAt(text, node.at) + pair(owner)));
  }
  const header = `[${dotted([...names, ...keys.slice(0, -1)])}]`;
  const section = atEnd(text, `${header}\n${dotted(keys.slice(-1))} = ${written(inner)}`, true);
  const wantsSection = keys.length > 1 && nodes[owner] === node;
  return (wantsSection ? [section, ...inPlace] : [...inPlace, section]).map((splice) => [splice]);
}

export const editToml: Editor = (edit) => {
  forToml(edit.value, edit.path);
  return edit.rest.length === 0 ? replace(edit) : add(edit);
};
