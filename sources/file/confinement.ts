// The tree that `confine` does not trust: `cwd`, or with `searchUp` the root above it.
import { builtin } from '../contract/host.js';
import type { Confinement, SourceContext } from '../contract/source.js';
import { projectFolders } from './parents.js';
import { absolutePath } from './places.js';
import { userFolders } from './user-folders.js';

function isWithin(folder: string, path: string): boolean {
  const { isAbsolute, relative, sep } = builtin('path');
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

export function confinementOf(context: SourceContext): Confinement {
  const { fs } = context;
  const root = projectFolders(context)[0]!;
  const realRoot = fs.realPath(root);
  const trusted = userFolders(context);
  const known = new Map<string, boolean>();
  function isCovered(folder: string): boolean {
    // The user's own folders stay trusted when the program is run in the home folder.
    if (trusted.some((own) => isWithin(own, folder))) return false;
    return isWithin(root, folder) || isWithin(realRoot, fs.realPath(folder));
  }
  return {
    covers(folder) {
      if (folder !== undefined && !known.has(folder)) known.set(folder, isCovered(folder));
      return known.get(folder!) === true;
    },
    holds(path, folder) {
      const absolute = absolutePath(path, folder, context);
      return isWithin(realRoot, fs.realPath(absolute)) && !trusted.some((own) => isWithin(own, absolute));
    },
  };
}
