import { attempt } from '../contract/attempt.js';
import type { FileSystem } from '../contract/file-system.js';
import { builtin } from '../contract/host.js';
import type { SourceContext } from '../contract/source.js';
import { say } from '../text/messages.js';
import { errorCode } from './content.js';
import { isLinkOut, systemReason, unreadable, type Draft, type Place } from './read-bytes.js';
import { REAL_FILES } from './real-files.js';

/** Dot files, and what editors and package managers leave behind. */
const LEFTOVER = /^[.#]|~$|\.(?:bak|old|orig|rej|save|sw[a-p]|te?mp|dpkg-\w+|rpm\w+|ucf-\w+)$|___jb_\w+___$/i;

/** The names in a folder in order, less leftovers that are not `wanted`. */
export function namesIn(
  folder: Place,
  context: SourceContext,
  draft: Draft,
  wanted?: (name: string) => boolean,
): string[] {
  const { kind, name, path } = folder;
  const { join, sep } = builtin('path');
  let names: readonly string[] | undefined;
  try {
    // Asking first is cheaper than the exception of a failed listing.
    const absent = folder.optional && !context.fs.stat(path);
    if (!absent && isLinkOut(folder, context)) draft.faults.push(unreadable(folder, say('file.link-out')));
    else if (!absent) names = context.fs.list(path);
  } catch (error) {
    const code = errorCode(error);
    const absent = code === 'ENOENT' ? say('file.missing-folder') : code === 'ENOTDIR' && say('file.not-folder');
    if (!absent || !folder.optional) draft.faults.push(unreadable(folder, absent || systemReason(error)));
  }
  draft.lookups.push({ kind, name: join(name, sep), found: names !== undefined, paths: [path] });
  return (names ?? []).filter((entry) => !LEFTOVER.test(entry) || wanted?.(entry)).sort();
}

/** An entry of a folder. It is optional, so that a subfolder is passed over. */
export function placeIn({ kind, name, path }: Place, entry: string): Place {
  const { join } = builtin('path');
  return { kind, name: join(name, entry), path: join(path, entry), optional: true };
}

export const listFolder = (...how: Parameters<typeof namesIn>): Place[] =>
  namesIn(...how).map((name) => placeIn(how[0], name));

/** False too if a folder above it is closed to this user, as another user's home is. */
export const isFolder = (path: string, fs: FileSystem = REAL_FILES): boolean =>
  attempt(() => fs.stat(path)?.isFolder) ?? false;
