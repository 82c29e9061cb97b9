import { transform } from 'esbuild';
import { parseAst } from 'rolldown/parseAst';

/** The bundler's plugin that leaves only the parser of js-yaml, which otherwise builds all its schemas as it loads. */
export const onlyYamlParser = {
  name: 'only-yaml-parser',
  transform(code, id) {
    if (!id.endsWith('js-yaml.mjs')) return null;
    const values = parseAst(code).body.flatMap(({ declarations = [] }) => declarations.map(({ init }) => init));
    for (const { start, end } of values.filter((value) => value && value.type !== 'Literal').reverse()) {
      code = `${code.slice(0, start)}/* @__PURE__ */ (() => (${code.slice(start, end)}))()${code.slice(end)}`;
    }
    // The parser's state is made by a spread, which V8 gives a new shape each time. That halves the speed of reloads.
    return transform(code, { supported: { 'object-rest-spread': false }, sourcemap: true });
  },
};
