// Bundles the source into a few files, because each module that Node loads adds to a program's start-up.
import { cpSync, existsSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const ENTRIES = {
  index: 'src/index.ts',
  sources: 'sources/index.ts',
  live: 'src/live/index.ts',
  cli: 'src/cli/index.ts',
  generate: 'src/generate/index.ts',
  commander: 'src/cli/commander.ts',
  varve: 'src/tool/main.ts',
};

/** packages.cjs stays a CommonJS file of its own: see the note at its top. */
const keepPackagesApart = {
  name: 'keep-packages-apart',
  setup(bundler) {
    bundler.onResolve({ filter: /\/packages\.cjs$/ }, () => ({ path: './packages.cjs', external: true }));
  },
};

rmSync('dist', { recursive: true, force: true });
cpSync('sources/packages.cjs', 'dist/packages.cjs');
await build({
  entryPoints: Object.fromEntries(Object.entries(ENTRIES).filter(([, file]) => existsSync(file))),
  outdir: 'dist',
  platform: 'node',
  target: 'node20.19',
  logLevel: 'warning',
  format: 'esm',
  bundle: true,
  splitting: true,
  packages: 'external',
  sourcemap: true,
  plugins: [keepPackagesApart],
});
