// Bundles the source for a quick start. docs/architecture.md gives the reason for each step.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { transform } from 'esbuild';
import { build } from 'rolldown';
import { parseAst } from 'rolldown/parseAst';

const ENTRIES = {
  index: 'src/index.ts',
  sources: 'sources/index.ts',
  live: 'src/live/index.ts',
  cli: 'src/cli/index.ts',
  generate: 'src/generate/index.ts',
  commander: 'src/cli/commander.ts',
  varve: 'src/tool/main.ts',
};

/** Every package stays outside, except js-yaml's parser. packages.cjs is reached through `imports` in package.json. */
const leavePackagesOut = {
  name: 'leave-packages-out',
  resolveId(id, importer) {
    if (id.endsWith('/packages.cjs')) return { id: '#packages', external: true };
    return importer && !id.startsWith('.') && id !== 'js-yaml' ? { id, external: true } : null;
  },
};

/** js-yaml builds all its schemas as it loads. Marking its top-level values as pure lets the unused ones be dropped. */
const keepOnlyYamlParser = {
  name: 'keep-only-yaml-parser',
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

/** Lines stay short, since Node prints the line of an uncaught error. The result is ASCII, which Node reads faster. */
const minify = {
  name: 'minify',
  renderChunk: (code) =>
    transform(code, { minifyWhitespace: true, minifySyntax: true, format: 'esm', lineLimit: 120, sourcemap: true }),
};

/** Whether `entry` loads the module `id` at its start. */
function isLoadedBy(entry, id, graph, seen = new Set()) {
  const isNew = (importer) => !seen.has(importer) && seen.add(importer);
  const { importers } = graph.getModuleInfo(id);
  return (
    id === resolve(entry) || importers.some((importer) => isNew(importer) && isLoadedBy(entry, importer, graph, seen))
  );
}

/** One chunk for all that an entry loads at its start, since each file adds to the time. */
const chunkOf = (name, entry) => ({
  debugName: name,
  name: (id, graph) => (isLoadedBy(entry, id, graph) ? name : null),
});

rmSync('dist', { recursive: true, force: true });
await build({
  input: ENTRIES,
  platform: 'neutral',
  plugins: [leavePackagesOut, keepOnlyYamlParser, minify],

  preserveEntrySignatures: 'strict',
  checks: { pluginTimings: false },
  output: {
    dir: 'dist',
    sourcemap: true,
    minify: false,
    chunkFileNames: 'parts/[name].js',
    codeSplitting: { groups: [chunkOf('core', ENTRIES.index), chunkOf('run', ENTRIES.cli)] },
  },
});

// Node gets an ES twin of packages.cjs, because importing CommonJS would make it load a lexer first.
const packages = readFileSync('sources/packages.cjs', 'utf8')
  .match(/^exports\..*/gm)
  .join('\n');
const makeRequire = `const require = (name) => process.getBuiltinModule('module').createRequire(import.meta.url)(name);`;
writeFileSync('dist/packages.js', `${makeRequire}\n${packages.replaceAll('exports.', 'export const ')}\n`);
cpSync('sources/packages.cjs', 'dist/packages.cjs');
cpSync('node_modules/js-yaml/LICENSE', 'dist/parts/js-yaml.LICENSE');
