// The bundler's plugin that takes in js-yaml's parser, and leaves the rest of that package out.
import { transform } from 'esbuild';
import MagicString from 'magic-string';
import { parse, walk } from './syntax-tree.js';

/** Lets the bundler drop a value that nothing uses. js-yaml otherwise builds all its schemas as it loads. */
function markPure(text, { init }) {
  if (!init || init.type === 'Literal') return;
  text.prependRight(init.start, '/* @__PURE__ */ (() => (').appendLeft(init.end, '))()');
}

/**
 * The parser offers each node to one reader after another, and most decline in their first lines. What follows those
 * lines becomes a function of its own, so that V8 compiles it only for a file that has that syntax.
 */
function splitReader(text, { id, params, body }) {
  const declines = ({ type, consequent }) => type === 'IfStatement' && consequent.argument?.value === false;
  const guard = body.body.find(({ type }) => type !== 'VariableDeclaration');
  if (!id.name.startsWith('read') || !declines(guard) || guard.alternate) return;
  const locals = body.body.slice(0, body.body.indexOf(guard)).flatMap(({ declarations }) => declarations);
  const names = [...params, ...locals.map((local) => local.id)].map(({ name }) => name);
  walk(body, (node) => {
    // What only the one function could see or share.
    const isShared = node.start < guard.end ? /Function/.test(node.type) : node.type === 'FunctionDeclaration';
    const isOwn = node.type === 'ThisExpression' || node.name === 'arguments' || node.kind === 'var';
    if (isShared || isOwn || names.includes(undefined)) throw new Error(`${id.name} of js-yaml cannot be split safely`);
  });
  const rest = `${id.name}Rest(${names})`;
  text.appendLeft(guard.end, ` return ${rest}; } function ${rest} {`);
}

export const onlyYamlParser = {
  name: 'only-yaml-parser',
  transform(code, id) {
    if (!id.endsWith('js-yaml.mjs')) return null;
    const text = new MagicString(code);
    for (const statement of parse(code).body) {
      if (statement.type === 'FunctionDeclaration') splitReader(text, statement);
      for (const variable of statement.declarations ?? []) markPure(text, variable);
    }
    // The parser's state is made by a spread, which V8 gives a new shape each time. That halves the speed of reloads.
    return transform(String(text), { supported: { 'object-rest-spread': false }, sourcemap: true });
  },
};
