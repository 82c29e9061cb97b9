// The tree that `confine` does not trust: `cwd`, or with `searchUp` the root above it.
import { attempt } from '../contract/attempt.js';
import { builtin } from '../contract/host.js';
import type { Confinement, SourceContext } from '../contract/source.js';
import { projectFolders } from './parents.js';
import { absolutePath } from './places.js';
import { userFolders } from './user-folders.js';

/** Systems give up on a path after about this many links. */
const MOST_LINKS = 40;

function isWithin(folder: string, path: string): boolean {
  const { isAbsolute, relative, sep } = builtin('path');
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Where a path leads, also if nothing is there yet, or a link on the way dangles. */
function destination(path: string, linksLeft = MOST_LINKS): string {
  const [fs, { basename, dirname, join, resolve }] = [builtin('fs'), builtin('path')];
  const real = attempt(() => fs.realpathSync.native(path));
  if (real !== undefined || dirname(path) === path) return real ?? path;
  const folder = destination(dirname(path), linksLeft);
  const place = join(folder, basename(path));
  const target = linksLeft > 0 ? attempt(() => fs.readlinkSync(place)) : undefined;
  return target === undefined ? place : destination(resolve(folder, target), linksLeft - 1);
}

export function confinementOf(context: SourceContext): Confinement {
  const root = projectFolders(context)[0]!;
  const realRoot = destination(root);
  const trusted = userFolders(context);
  const known = new Map<string, boolean>();
  function isCovered(folder: string): boolean {
    // The user's own folders stay trusted when the program is run in the home folder.
    if (trusted.some((own) => isWithin(own, folder))) return false;
    return isWithin(root, folder) || isWithin(realRoot, destination(folder));
  }
  return {
    covers(folder) {
      if (folder !== undefined && !known.has(folder)) known.set(folder, isCovered(folder));
      return known.get(folder!) === true;
    },
    holds(path, folder) {
      const absolute = absolutePath(path, folder, context);
      return isWithin(realRoot, destination(absolute)) && !trusted.some((own) => isWithin(own, absolute));
    },
  };
}
