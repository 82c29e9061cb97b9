// V8 scans every function of a file as it loads, and parses it again at its first call. A function in parentheses it
// compiles at once. This puts parentheses round the functions that an ordinary load calls, which changes no behaviour.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import MagicString from 'magic-string';
import { parseAst } from 'rolldown/parseAst';

/** Runs Node with `args`, and gives the end offset of each function in the file `name` that it called. */
export function calledFunctions(name, args, env) {
  const folder = mkdtempSync(join(tmpdir(), 'varve-build-'));
  try {
    execFileSync(process.execPath, args, { env: { ...env, HOME: folder, NODE_V8_COVERAGE: folder } });
    const { result } = JSON.parse(readFileSync(join(folder, readdirSync(folder)[0]), 'utf8'));
    const { functions } = result.find(({ url }) => url.endsWith(`/${name}`));
    return new Set(functions.filter(({ ranges }) => ranges[0].count > 0).map(({ ranges }) => ranges[0].endOffset));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function hinted(code, called) {
  const text = new MagicString(code);
  (function visit(node, parent) {
    for (const child of Object.values(node).flat()) if (child?.type) visit(child, node);
    if (!called.has(node.end)) return;
    const isMethod = parent?.method || ['get', 'set'].includes(parent?.kind) || parent?.type === 'MethodDefinition';
    if (node.type === 'FunctionExpression' && !isMethod) text.prependRight(node.start, '(').appendLeft(node.end, ')');
    if (node.type !== 'FunctionDeclaration') return;
    // A declaration is hoisted, so the variable that takes its place goes to the top of the block.
    text
      .remove(node.id.start, node.id.end)
      .prependRight(node.start, `let ${node.id.name}=(`)
      .appendLeft(node.end, ');');
    if (node !== parent.body[0]) text.move(node.start, node.end, parent.body[0].start);
  })(parseAst(code));
  return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) };
}

/** The bundler's plugin. `called` must come from a build that differed only in lacking this plugin. */
export const compileHints = (name, called) => ({
  name: 'compile-hints',
  renderChunk: (code, { fileName }) => (fileName === name ? hinted(code, called) : null),
});
