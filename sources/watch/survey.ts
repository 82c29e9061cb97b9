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
  /** Something changed so lately that a second change could bear the same time. */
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
    stamps.set(path, {
      real,
      route,
      version: versionOf(stats),
      inode: stats?.ino,
      ...times,
      isFile: stats?.isFile() ?? false,
    });
    hasRecent ||= stats !== undefined && isRecent(stats);

    const above = locate(dirname(path));
    const canStandIn = !stats && route === above.route && !(above.stats && isRecent(above.stats));
    witnesses.set(canStandIn ? dirname(path) : path, versionOf(canStandIn ? above.stats : stats));
  }
  return { stamps, folders, isRecent: hasRecent, witnesses };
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
  return [...after.stamps.keys()].filter((path) => {
    const [old, now] = [before.stamps.get(path), after.stamps.get(path)!];
    return old !== undefined && aspects.some((aspect) => old[aspect] !== now[aspect]);
  });
}
