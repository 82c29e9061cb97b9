// Bundles the package twice: as CommonJS for Node, and as ES modules for bundlers. docs/architecture.md has the reasons.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { resolve } from 'node:path';
import { build } from 'rolldown';
import { bundledPackages, billOfMaterials, licencesText } from './bundled.js';
import { lateModules, publicEntries, sharedObservable } from './plugins.js';

const LIBRARY = {
  index: 'src/index.ts',
  sources: 'sources/index.ts',
  live: 'src/live/index.ts',
  cli: 'src/cli/index.ts',
  generate: 'src/generate/index.ts',
  references: 'sources/references/index.ts',
  compat: 'src/compat/index.ts',
  inspect: 'src/inspect/index.ts',
  public: 'src/public/index.ts',
  testing: 'src/testing/index.ts',
  commander: 'src/cli/commander.ts',
};

// What users install stays outside. Of the other packages, the parts in use are bundled.
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const installed = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
// RxJS alone is both. CONTRIBUTING.md says why, under Dependencies.
const isOutside = (id) => isBuiltin(id) || (id !== 'rxjs' && installed.some((name) => `${id}/`.startsWith(`${name}/`)));

/** Whether the main entry loads the module `id` at its start. All those make one file, since each file takes time. */
const isCore = (id, graph, seen = new Set()) =>
  id === resolve(LIBRARY.index) ||
  graph.getModuleInfo(id).importers.some((by) => !seen.has(by) && isCore(by, graph, seen.add(by)));

const common = {
  external: isOutside,
  checks: { pluginTimings: false },
  // Only RxJS's ES build can be tree-shaken, and js-yaml does not mark the making of its schemas as pure.
  resolve: { alias: { rxjs: resolve('node_modules/rxjs/dist/esm/index.js') }, mainFields: ['module', 'main'] },
  treeshake: {
    moduleSideEffects: (id) => !id.includes('node_modules'),
    propertyReadSideEffects: false,
    manualPureFunctions: 'defineScalarTag defineSequenceTag defineMappingTag Schema YAML11_SCHEMA RegExp'.split(' '),
  },
};
const comments = { legal: false, jsdoc: false };

rmSync('dist', { recursive: true, force: true });
const forNode = await build({
  ...common,
  input: { ...LIBRARY, varve: 'src/tool/main.ts' },
  platform: 'node',
  preserveEntrySignatures: 'allow-extension',
  plugins: [sharedObservable, lateModules, publicEntries(LIBRARY)],
  output: {
    dir: 'dist/node',
    format: 'cjs',
    comments,
    charset: 'ascii',
    entryFileNames: ({ name }) => (name === 'varve' ? 'varve.cjs' : '_varve-[name].cjs'),
    chunkFileNames: '_[name].cjs',
    codeSplitting: { groups: [{ debugName: 'core', name: (id, graph) => (isCore(id, graph) ? 'index' : null) }] },
  },
});
const forBundlers = await build({
  ...common,
  input: LIBRARY,
  platform: 'neutral',
  preserveEntrySignatures: 'strict',
  plugins: [sharedObservable],
  // Next warns of a bare `process.platform` in code for its edge runtime, and the ini package has one.
  transform: { define: { 'process.platform': 'globalThis.process.platform' } },
  output: {
    dir: 'dist/module',
    comments,
    chunkFileNames: '_[name].js',
    polyfillRequire: false,
    // chokidar imports from Node, so the `browser` field of package.json leaves this file out.
    codeSplitting: { groups: [{ name: 'chokidar', test: /node_modules[\\/](chokidar|readdirp)[\\/]/ }] },
  },
});

const bundled = bundledPackages([...forNode.output, ...forBundlers.output]);
writeFileSync('dist/node/LICENSES.txt', licencesText(bundled));
writeFileSync('dist/bom.cdx.json', `${JSON.stringify(billOfMaterials(manifest, bundled), null, 2)}\n`);

// tsc writes its declarations here. They describe the CommonJS files, which TypeScript would otherwise refuse to require.
mkdirSync('dist/types');
writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
