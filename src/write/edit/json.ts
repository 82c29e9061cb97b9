import { isLeaf } from '../data.js';
import { exactJson } from '../formats/json.js';
import type { Editor } from './edit.js';
import { addInBrackets, atEnd, endOf, hang, indentAt, inline } from './layout.js';

const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//y;

export const editJson: Editor = ({ text, node, steps, rest, value }) => {
  const step = /^[ \t]+(?=["'[{\w])/m.exec(text)?.[0] ?? '  ';
  const colon = /":[^\s/]/.test(text) && !/": /.test(text) ? ':' : ': ';
  const key = (name: string): string => JSON.stringify(name) + colon;
  const written = (data: typeof value, indent?: string): string =>
    indent === undefined
      ? inline(data, { leaf: (leaf) => exactJson(leaf, 0), key, padding: '' })
      : hang(
          exactJson(data, 1).replace(/(?<=\n) +/g, (blanks) => step.repeat(blanks.length)),
          indent,
        );

  if (rest.length === 0 || node.kind === 'scalar') {
    const end = endOf(text, node, COMMENT);
    const isSpread = !isLeaf(value) && /[\r\n]/.test(text.slice(node.at, end));
    return [[{ at: node.at, end, text: written(value, isSpread ? indentAt(text, node.at) : undefined) }]];
  }
  const isBlank = node.kind === 'table' && text[node.at] !== '{';
  if (isBlank || (steps.length === 0 && text.startsWith('{}', node.at))) {
    const map = { [rest[0]!]: value };
    return [[isBlank ? atEnd(text, written(map, '')) : { at: node.at, end: node.at + 2, text: written(map, '') }]];
  }
  const start = node.kind === 'table' ? key(rest[0]!) : '';
  return [addInBrackets(text, node, COMMENT, step, (indent) => start + written(value, indent))];
};
