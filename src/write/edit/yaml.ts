import type { List, Scalar, Table, Tree } from '../../../sources/contract/tree.js';
import { lineEnd, lineStart, nextLine, skipBlanks } from '../../../sources/formats/scan.js';
import { isLeaf, type Data } from '../data.js';
import { flowYaml as flow, styledYaml, writeYaml } from '../formats/yaml.js';
import { insert, type Edit, type Editor, type Splice } from './edit.js';
import { addInBrackets, afterLine, atEnd, endOf, hang, indentAt, isBracketed } from './layout.js';
import { childrenOf } from './locate.js';

const COMMENT = /(?<=\s)#[^\r\n]*/y;

/** The style of a text, by its first character. */
const STYLES = { "'": 'QUOTE_SINGLE', '"': 'QUOTE_DOUBLE', '|': 'BLOCK_LITERAL', '>': 'BLOCK_FOLDED' } as const;

/** YAML 1.1's booleans, octals and dates. Where a file has one bare, its owner wants the next one bare too. */
const OLDER_TYPES = [
  /^(?:[Yy]es|YES|[Nn]o|NO|[Oo]n|ON|[Oo]ff|OFF)$/,
  /^0[0-7]+$/,
  /^\d{4}-\d\d-\d\d(?:[T ]\d\d:[\d:.]+(?:Z|[-+][\d:]+)?)?$/,
];

const columnOf = (text: string, at: number): number => at - lineStart(text, at);

/** How far the file indents a map below its key. */
function indentStep(text: string, node: Tree): number | undefined {
  for (const { at, node: child } of childrenOf(node)) {
    const isNested = node.kind === 'table' && child.kind === 'table' && child.at > at && !isBracketed(text, child);
    const step = isNested ? columnOf(text, child.at) - columnOf(text, at) : indentStep(text, child);
    if (step && step > 0) return step;
  }
  return undefined;
}

/** Lines for `data` whose first starts at `column`. */
function block({ text, root }: Edit, data: Data, column: number): string {
  const lines = writeYaml(data, { indent: indentStep(text, root) }).slice(0, -1);
  return hang(lines, ' '.repeat(column));
}

/** The end of a scalar's last line of text. A block of text takes in the blank lines after it only if it keeps them. */
function scalarEnd(text: string, { at, end, text: value }: Scalar): number {
  const after = /(?:^|\n)(?:[ \t]*\n|[ \t]+)$/.test(value) ? /\r?\n$/ : /(?:\r?\n[ \t]*)+$/;
  return at + text.slice(at, end).replace(after, '').length;
}

/** The end of the last line that belongs to a list or map with no brackets. Comments below it are not its own. */
function blockEnd(text: string, node: List | Table): number {
  const column = columnOf(text, node.at);
  const lastText = (tree: Tree): number =>
    tree.kind === 'scalar'
      ? scalarEnd(text, tree)
      : childrenOf(tree).reduce((end, child) => Math.max(end, child.at, lastText(child.node)), tree.at);
  let end = lineEnd(text, lastText(node));
  for (let start = nextLine(text, end); start < text.length; start = nextLine(text, start)) {
    const at = skipBlanks(text, start);
    const line = text.slice(at, lineEnd(text, at));
    if (line === '' || line[0] === '#') continue;
    const isSibling = node.kind === 'list' ? /^-(?:\s|$)/.test(line) : !/^(?:---|\.\.\.)(?:\s|$)/.test(line);
    if (at - start <= column && !/^[\]}]/.test(line) && !(at - start === column && isSibling)) break;
    end = at + line.length;
  }
  return end;
}

/** Ways to write what replaces `old`: in its style and, for a block of text, with its margin and its comment. */
function formsFor({ text, value, isExact }: Edit, old: Scalar, inFlow: boolean): string[] {
  const mark = old.at === old.end ? '' : text[old.at]!;
  const isOfKind = (kind: RegExp): boolean => kind.test(old.text) && typeof value === 'string' && kind.test(value);
  if (!isExact && !(mark in STYLES) && OLDER_TYPES.some(isOfKind)) return [value as string];
  const styles = [STYLES[mark as keyof typeof STYLES] ?? 'PLAIN', mark === '>' ? STYLES['|'] : STYLES['"']] as const;
  const forms = [
    ...(typeof value === 'string' ? styles.map((style) => styledYaml(value, style, inFlow)) : []),
    flow(value),
  ];
  if (mark !== '|' && mark !== '>') return forms;

  const comment = /[ \t]+#.*/.exec(text.slice(old.at, lineEnd(text, old.at)))?.[0] ?? '';
  const margin = /\n([ \t]+)\S/.exec(text.slice(old.at, old.end))?.[1] ?? '';
  return forms.map((form) => form.replace(/.*/, (header) => header + comment).replaceAll('\n  ', `\n${margin}`));
}

function replaceScalar(edit: Edit, old: Scalar, inFlow: boolean): Splice[][] {
  const [end, blank] = [scalarEnd(edit.text, old), old.at === old.end ? ' ' : ''];
  return formsFor(edit, old, inFlow).map((form) => [{ at: old.at, end, text: blank + form }]);
}

function replace(edit: Edit, inFlow: boolean): Splice[][] {
  const { text, root, steps, node, value } = edit;
  const isEmpty = isLeaf(value) || Object.keys(value).length === 0;
  if (node.kind === 'scalar') {
    if (node.at < node.end || isEmpty || inFlow) return replaceScalar(edit, node, inFlow);
    if (node === root) return [[afterLine(text, node.at, block(edit, value, 0))]];
    const parent = steps.at(-2)?.node ?? root;
    const column = columnOf(text, parent.at) + (indentStep(text, root) ?? 2);
    return [
      [afterLine(text, node.at, ' '.repeat(column) + block(edit, value, column))],
      ...replaceScalar(edit, node, inFlow),
    ];
  }
  if (inFlow || isBracketed(text, node)) return [[{ at: node.at, end: endOf(text, node, COMMENT), text: flow(value) }]];

  const end = blockEnd(text, node);
  const column = columnOf(text, node.at);
  const afterKey = text.slice(0, node.at).trimEnd().length;
  // A list may lie level with its key, where nothing else may.
  return [
    ...(isEmpty ? [] : [{ at: node.at, end, text: block(edit, value, column) }]),
    ...(isEmpty ? [{ at: afterKey, end, text: ` ${flow(value)}` }] : []),
    { at: node.at, end, text: `  ${isEmpty ? flow(value) : block(edit, value, column + 2)}` },
    { at: node.at, end, text: `  ${flow(value)}` },
  ].map((splice) => [splice]);
}

function add(edit: Edit, node: List | Table): Splice[][] {
  const { text, rest, value } = edit;
  const item = node.kind === 'list' ? [value] : { [rest[0]!]: value };
  if (isBracketed(text, node)) return [addInBrackets(text, node, COMMENT, '  ', () => flow(item).slice(1, -1))];
  if (childrenOf(node).length === 0) return [[atEnd(text, block(edit, item, 0))]];

  const column = columnOf(text, node.at);
  const indent = indentAt(text, node.at).padEnd(column);
  const oneLine = node.kind === 'list' ? `- ${flow(value)}` : flow(item).slice(1, -1);
  return [block(edit, item, column), oneLine].map((lines) => [insert(blockEnd(text, node), `\n${indent}${lines}`)]);
}

export const editYaml: Editor = (edit) => {
  const { text, root, steps, node, rest } = edit;
  if (rest.length > 0 && node.kind !== 'scalar') return add(edit, node);
  const inFlow = [root, ...steps.slice(0, -1).map((step) => step.node)].some((tree) => isBracketed(text, tree));
  return replace(edit, inFlow);
};
