// Builds the package twice: tuned for Node's own loader, and plain for bundlers. docs/architecture.md gives the reasons.
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { transform } from 'esbuild';
import { build } from 'rolldown';
import { CORE, tuneStart } from './tune-start.js';
import { onlyYamlParser } from './yaml-parser.js';

const LIBRARY = {
  index: 'src/index.ts',
  sources: 'sources/index.ts',
  live: 'src/live/index.ts',
  cli: 'src/cli/index.ts',
  generate: 'src/generate/index.ts',
  references: 'sources/references/index.ts',
  compat: 'src/compat/index.ts',
  inspect: 'src/inspect/index.ts',
  commander: 'src/cli/commander.ts',
};

/** Whether `entry` loads the module `id` at its start. */
function isLoadedBy(entry, id, graph, seen = new Set()) {
  const leadsToEntry = (importer) => !seen.has(importer) && isLoadedBy(entry, importer, graph, seen.add(importer));
  return id === resolve(entry) || graph.getModuleInfo(id).importers.some(leadsToEntry);
}

/** One chunk for all that an entry loads at its start, since each file adds to the time. */
const chunkOf = (name, entry) => ({
  debugName: name,
  name: (id, graph) => (isLoadedBy(entry, id, graph) ? name : null),
});

function bundle(dir, input, isExternal, plugins, output) {
  const groups = [chunkOf('core', LIBRARY.index), chunkOf('run', LIBRARY.cli)];
  return build({
    input,
    external: (id, importer, isResolved) => !isResolved && importer !== undefined && isExternal(id),
    plugins,
    platform: 'neutral',
    preserveEntrySignatures: 'strict',
    checks: { pluginTimings: false },
    output: { dir, minify: false, chunkFileNames: '_[name].js', codeSplitting: { groups }, ...output },
  });
}

const isPackage = (id) => !id.startsWith('.');

/** Takes packages.cjs in. Its `require` is hidden from the bundler, and ends up in the late half, which is CommonJS. */
const packagesAsModule = {
  name: 'packages-as-module',
  resolveId: (id) => (id.endsWith('/packages.cjs') ? '\0packages' : null),
  load(id) {
    if (id !== '\0packages') return null;
    const code = readFileSync('sources/contract/packages.cjs', 'utf8');
    return code.replaceAll('exports.', 'export const ').replaceAll('require(', '$require(');
  },
};

/** Lines stay short, since Node prints the line of an uncaught error. Only a `function` can take a compile hint. */
const minify = {
  name: 'minify',
  renderChunk: (code, { fileName }) =>
    transform(code, {
      minify: true,
      format: 'esm',
      lineLimit: 120,
      define: { $require: 'require' },
      sourcemap: true,
      supported: { arrow: fileName !== CORE },
    }),
};

rmSync('dist', { recursive: true, force: true });
await bundle(
  'dist',
  { ...LIBRARY, varve: 'src/tool/main.ts' },
  (id) => isPackage(id) && id !== 'js-yaml',
  [packagesAsModule, onlyYamlParser, minify],
  { sourcemap: true },
);
tuneStart();
cpSync('node_modules/js-yaml/LICENSE', 'dist/js-yaml.LICENSE');

const packagesBeside = {
  name: 'packages-beside',
  resolveId: (id) => (id.endsWith('/packages.cjs') ? { id: './packages.cjs', external: 'absolute' } : null),
};
await bundle('dist/plain', LIBRARY, isPackage, [packagesBeside], { comments: false });
cpSync('sources/contract/packages.cjs', 'dist/plain/packages.cjs');
