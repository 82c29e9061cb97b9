// The three things that the build needs of the bundler beyond its settings.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Leaves RxJS's classes outside the bundle. CONTRIBUTING.md says why, under Dependencies. */
export const sharedObservable = {
  name: 'shared-observable',
  resolveId(id, importer) {
    const name = /\/(Observable|Subscriber|Subscription|config)$/.exec(id)?.[1];
    if (!name || !/[\\/]rxjs[\\/]dist[\\/]/.test(importer)) return null;
    return { id: `rxjs/internal/${name}`, external: true, moduleSideEffects: false };
  },
};

/** Each `export * as name from './module.js'` in a late.ts becomes a file, which a getter of that name requires. */
export const lateModules = {
  name: 'late-modules',
  resolveId: (id) => (id.startsWith('./_late-') ? { id, external: 'absolute' } : null),
  load(id) {
    if (!/[\\/]late\.ts$/.test(id)) return null;
    const getters = [...readFileSync(id, 'utf8').matchAll(/^export \* as (\w+) from '(.+)\.js';$/gm)].map(
      ([, name, path]) => {
        const fileName = `_late-${name}.cjs`;
        this.emitFile({ type: 'chunk', id: join(dirname(id), `${path}.ts`), fileName });
        return `get ${name}() { return (loaded.${name} ??= require('./${fileName}')); }`;
      },
    );
    return `const loaded = {};\nmodule.exports = { ${getters.join(',\n')} };`;
  },
};

/** For each entry, a file with just its public names, and an ES module over that, so that both share one instance. */
export const publicEntries = (entries) => ({
  name: 'public-entries',
  generateBundle(_, files) {
    for (const [name, path] of Object.entries(entries)) {
      const bundle = `_varve-${name}.cjs`;
      const { exports } = this.getModuleInfo(files[bundle].facadeModuleId);
      const lines = {
        cjs: [`const entry = require('./${bundle}');`, ...exports.map((one) => `exports.${one} = entry.${one};`)],
        // To `import` CommonJS, Node 20 would first compile a lexer. The bare `require` is what bundlers follow.
        mjs: [
          `import { createRequire } from 'node:module';`,
          `let entry;`,
          `try { entry = require('./${bundle}'); } catch { entry = createRequire(import.meta.url)('./${bundle}'); }`,
          `export const { ${exports.join(', ')} } = entry;`,
        ],
        'd.mts': [`export * from '../types/${path.replace(/ts$/, 'js')}';`],
      };
      for (const type in lines)
        this.emitFile({ type: 'asset', fileName: `${name}.${type}`, source: `${lines[type].join('\n')}\n` });
    }
  },
});
