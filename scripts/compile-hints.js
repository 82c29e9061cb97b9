// V8 scans every function of a file as it loads, and parses it again at its first call. A function in parentheses it
// compiles at once.
import MagicString from 'magic-string';
import { parse, walk } from './syntax-tree.js';

/** `code` with parentheses round each function that `ran`, which changes no behaviour. */
export function withCompileHints(code, ran) {
  const text = new MagicString(code);
  walk(parse(code), (node, parent) => {
    if (!['FunctionExpression', 'FunctionDeclaration'].includes(node.type) || !ran(node.body.start)) return;
    if (parent.method || ['get', 'set'].includes(parent.kind) || parent.type === 'MethodDefinition') return;
    if (node.type === 'FunctionExpression') return void text.prependRight(node.start, '(').appendLeft(node.end, ')');
    // A declaration is hoisted, so the variable that takes its place goes to the top of the block.
    text
      .remove(node.id.start, node.id.end)
      .prependRight(node.start, `${parent.type === 'Program' ? 'var' : 'let'} ${node.id.name}=(`)
      .appendLeft(node.end, ');');
    if (node !== parent.body[0]) text.move(node.start, node.end, parent.body[0].start);
  });
  return text;
}
