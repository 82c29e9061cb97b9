// Runs a config file that is JavaScript or TypeScript. No other part of a load runs code.
import { jiti } from '../../sources/contract/installed.js';
import type { SourceContext } from '../../sources/contract/source.js';
import { realPath, placeAt } from '../../sources/file/places.js';
import type { Draft } from '../../sources/file/read-bytes.js';

/** The files that config files have imported during one watch. One that breaks must still be followed. */
const imported = new WeakMap<SourceContext, Set<string>>();

/** The default export of an ES module, else all that a module exports. */
function mainExport(exported: unknown): unknown {
  const { __esModule: isEsm, default: main } = (exported ?? {}) as Record<string, unknown>;
  return isEsm && main !== undefined ? main : exported;
}

/** What the file exports now. It and the project's files that it imports are run anew each time, and followed. */
export function runModule(path: string, context: SourceContext, draft: Draft): unknown {
  const real = realPath(path);
  const load = jiti().createJiti(real, { fsCache: false, interopDefault: false, tryNative: false });
  const paths = imported.get(context) ?? new Set();
  imported.set(context, paths);
  delete load.cache[real];
  const before = new Set(Object.keys(load.cache));
  try {
    return mainExport(load(real));
  } finally {
    for (const file of Object.keys(load.cache)) {
      if (before.has(file) || (file !== real && /[/\\]node_modules[/\\]/.test(file))) continue;
      delete load.cache[file];
      if (file !== real) paths.add(file);
    }
    for (const file of paths) {
      const { kind, name } = placeAt(file, 'file', context);
      if (!draft.lookups.some((lookup) => lookup.name === name))
        draft.lookups.push({ kind, name, found: true, paths: [file] });
    }
  }
}
