// What the disk holds at some paths, short of their content. It asks for each by name and lists no folder.
import type { BigIntStats } from 'node:fs';
import { attempt } from '../contract/attempt.js';
import { builtin } from '../contract/host.js';

export interface Stamp {
  /** Where it lies, with no link on the way. */
  readonly real: string;
  /** The links on the way to it. */
  readonly route: string;
  /** Device, inode, size and times. Absent if nothing is there. */
  readonly version?: string;
  /** A write in place keeps it, and a rename over the file brings another. */
  readonly inode?: bigint;
  /** When it was last written, renamed or touched, as `Date.now()` counts. */
  readonly changedAt?: number;
  /** The last of those may have been a write. A rename leaves the time of modification behind, unless in the same tick. */
  readonly isWritten?: boolean;
  readonly isFile: boolean;
  /** It changed so lately that a second change could bear the same time. */
  readonly isRecent: boolean;
  /** The path of its folder, unless it is a link itself. */
  readonly folder?: string;
}

/** A real folder in which a change could alter what lies at the paths. */
export interface Folder {
  readonly identity: string;
  /** The entries that matter, in lower case, since the file system may ignore case. */
  readonly names: Set<string>;
  /** The coming and going of any entry matters. */
  isListed: boolean;
}

export interface Survey {
  readonly stamps: ReadonlyMap<string, Stamp>;
  readonly folders: ReadonlyMap<string, Folder>;
  /** One of the stamps is. */
  readonly isRecent: boolean;
  /** The versions of a few paths that stand for all: a folder stands for the many names that it lacks. */
  readonly witnesses: ReadonlyMap<string, string | undefined>;
}

/** Where a path leads. */
interface Spot {
  readonly real: string;
  readonly route: string;
  readonly stats?: BigIntStats;
  /** The folder whose entry it is. */
  readonly parent?: Spot;
}

const versionOf = (stats?: BigIntStats): string | undefined =>
  stats && `${stats.dev} ${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}`;

function isRecent({ ctimeMs, ctimeNs }: BigIntStats): boolean {
  // A file system's clock ticks every few milliseconds, or else in whole seconds (two, on FAT).
  const tick = ctimeNs % 1_000_000_000n === 0n ? 2000 : 20;
  return Math.abs(Date.now() - Number(ctimeMs)) <= tick;
}

/** The entry itself and, if it is a link, its target. One that cannot be reached is absent: reading it will say why. */
function entryAt(real: string): { stats?: BigIntStats; target?: string } {
  const stats = attempt(() => builtin('fs').lstatSync(real, { bigint: true, throwIfNoEntry: false }));
  if (!stats?.isSymbolicLink()) return { stats };
  return attempt(() => ({ stats, target: builtin('fs').readlinkSync(real) }), {});
}

/** `paths` are absolute. */
export function survey(paths: Iterable<string>): Survey {
  const { basename, dirname, isAbsolute, join, sep } = builtin('path');
  const folders = new Map<string, Folder>();
  const spots = new Map<string, Spot>();

  function folderAt({ real, stats }: Spot): Folder {
    if (!folders.has(real))
      folders.set(real, { identity: `${stats?.dev} ${stats?.ino}`, names: new Set(), isListed: false });
    return folders.get(real)!;
  }
  const follow = ({ parent, real }: Spot): unknown =>
    parent && folderAt(parent).names.add(basename(real).toLowerCase());

  function step(path: string): Spot {
    if (dirname(path) === path) return { real: path, route: '', stats: entryAt(path).stats };
    const parent = locate(dirname(path));
    if (!parent.stats?.isDirectory()) return { ...parent, stats: undefined };
    const real = join(parent.real, basename(path));
    const { stats, target } = entryAt(real);
    const spot = { real, route: parent.route, stats, parent };
    if (target === undefined) return spot;
    follow(spot);
    // A ring of links ends here.
    spots.set(path, { ...spot, stats: undefined });
    // The target is not normalised, because `..` after a link counts from where that link leads.
    const end = locate(isAbsolute(target) ? target : parent.real + sep + target);
    return { ...end, route: `${parent.route}/${stats!.ino} ${stats!.ctimeNs} ${target}${end.route}` };
  }

  /** The end of `path`, or the entry at which it breaks off. */
  function locate(path: string): Spot {
    if (!spots.has(path)) spots.set(path, step(path));
    return spots.get(path)!;
  }

  const stamps = new Map<string, Stamp>();
  const witnesses = new Map<string, string | undefined>();
  let hasRecent = false;
  for (const path of paths) {
    const spot = locate(path);
    const { real, route, stats } = spot;
    follow(spot);
    if (stats?.isDirectory()) folderAt(spot).isListed = true;
    const times = stats && { changedAt: Number(stats.ctimeMs), isWritten: stats.ctimeNs === stats.mtimeNs };
    const above = locate(dirname(path));
    stamps.set(path, {
      real,
      route,
      version: versionOf(stats),
      inode: stats?.ino,
      ...times,
      isFile: stats?.isFile() ?? false,
      isRecent: stats !== undefined && isRecent(stats),
      folder: route === above.route ? dirname(path) : undefined,
    });
    hasRecent ||= stamps.get(path)!.isRecent;

    const canStandIn = !stats && route === above.route && !(above.stats && isRecent(above.stats));
    witnesses.set(canStandIn ? dirname(path) : path, versionOf(canStandIn ? above.stats : stats));
  }
  return { stamps, folders, isRecent: hasRecent, witnesses };
}

/** Whether a path leads the same way to the same kind of thing, and if that is a folder, to the very same one. */
const isSameSpot = (a: Stamp, b: Stamp): boolean =>
  a.real === b.real && a.route === b.route && a.isFile === b.isFile && (a.isFile || a.inode === b.inode);

/**
 * A survey of the paths of `known` that spares the disk, for a folder of thousands of files. It keeps the stamp of each
 * plain file in a surveyed folder for which `isUntouched` holds. If more than the content of files has changed, it
 * surveys all.
 */
export function resurvey(known: Survey, isUntouched: (path: string, stamp: Stamp) => boolean): Survey {
  const doubtful: string[] = [];
  known.stamps.forEach((stamp, path) => {
    const isPlain = stamp.isFile && !stamp.isRecent && stamp.folder !== undefined && known.stamps.has(stamp.folder);
    if (!isPlain || !isUntouched(path, stamp)) doubtful.push(path);
  });
  const fresh = survey(doubtful);
  if (doubtful.length === known.stamps.size) return fresh;
  const isSameFolder = ([real, { identity }]: [string, Folder]): boolean =>
    known.folders.get(real)?.identity === identity;
  const isSameLayout =
    doubtful.every((path) => isSameSpot(known.stamps.get(path)!, fresh.stamps.get(path)!)) &&
    [...fresh.folders].every(isSameFolder);
  if (!isSameLayout) return survey(known.stamps.keys());
  const [stamps, witnesses] = [new Map(known.stamps), new Map(known.witnesses)];
  fresh.stamps.forEach((stamp, path) => stamps.set(path, stamp));
  fresh.witnesses.forEach((version, path) => witnesses.set(path, version));
  return { stamps, witnesses, folders: known.folders, isRecent: fresh.isRecent };
}

/** Whether a new survey would find the same, at a fraction of its cost. It trusts the times of folders. */
export function seemsUnchanged({ witnesses }: Survey): boolean {
  const { statSync } = builtin('fs');
  try {
    for (const [path, version] of witnesses)
      if (versionOf(statSync(path, { bigint: true, throwIfNoEntry: false })) !== version) return false;
    return true;
  } catch {
    return false;
  }
}

/** The paths that both surveys have, and that differ in one of `aspects`. */
export function movedPaths(
  before: Survey,
  after: Survey,
  aspects: readonly (keyof Stamp)[] = ['route', 'version'],
): string[] {
  const moved: string[] = [];
  after.stamps.forEach((now, path) => {
    const old = before.stamps.get(path);
    if (old && old !== now && aspects.some((aspect) => old[aspect] !== now[aspect])) moved.push(path);
  });
  return moved;
}
