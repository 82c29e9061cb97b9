// The file system of the machine that the program runs on.
import { attempt } from '../contract/attempt.js';
import type { FileSystem, PathInfo } from '../contract/file-system.js';
import { builtin, currentProcess } from '../contract/host.js';
import { contentOf } from './content.js';

/** Systems give up on a path after about this many links. */
const MOST_LINKS = 40;
/** Writable by all, with the sticky bit. */
const SHARED = 0o1002;

function stat(path: string): PathInfo | undefined {
  const stats = builtin('fs').statSync(path, { throwIfNoEntry: false });
  if (!stats) return undefined;
  const { mode, dev, ino } = stats;
  const isFolder = stats.isDirectory();
  return {
    isFolder,
    isStream: !isFolder && !stats.isFile(),
    isShared: (mode & SHARED) === SHARED,
    identity: `${dev} ${ino}`,
  };
}

/** Where a path would lead at which nothing is yet, or on whose way a link dangles. */
function destination(path: string, linksLeft: number): string {
  const { basename, dirname, join, resolve } = builtin('path');
  if (dirname(path) === path) return path;
  const folder = realPath(dirname(path), linksLeft);
  const place = join(folder, basename(path));
  const target = linksLeft > 0 ? attempt(() => builtin('fs').readlinkSync(place)) : undefined;
  return target === undefined ? place : realPath(resolve(folder, target), linksLeft - 1);
}

function realPath(path: string, linksLeft = MOST_LINKS): string {
  return attempt(() => builtin('fs').realpathSync.native(path)) ?? destination(path, linksLeft);
}

function may(access: 'read' | 'write', path: string): boolean {
  const { accessSync, constants } = builtin('fs');
  return attempt(() => (accessSync(path, access === 'read' ? constants.R_OK : constants.W_OK), true), false);
}

export const REAL_FILES: FileSystem = {
  stat,
  read: contentOf,
  list: (folder) => builtin('fs').readdirSync(folder),
  realPath: (path) => realPath(path),
  may,
  // A container's user may have no entry in /etc/passwd.
  home: () => attempt(() => builtin('os').homedir()),
  hostName: () => builtin('os').hostname(),
  script: () => currentProcess()?.argv[1],
};
