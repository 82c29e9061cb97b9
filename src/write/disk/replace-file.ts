// The one place where a file is written.
import type { Stats } from 'node:fs';
import { builtin } from '../../../sources/contract/host.js';
import { errorCode, pause } from '../../../sources/file/content.js';

/** Writes all of `bytes`, at the offset `at` or else where the descriptor stands. */
function writeAll(descriptor: number, bytes: Uint8Array, at?: number): void {
  for (let written = 0; written < bytes.length;) {
    try {
      const position = at === undefined ? null : at + written;
      written += builtin('fs').writeSync(descriptor, bytes, written, bytes.length - written, position);
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      // The pipe is non-blocking, and its reader is behind.
      pause(5);
    }
  }
}

/** Puts new content into the file itself. What it grows by is written first, so a full disk leaves it as it was. */
function overwrite(path: string, bytes: Uint8Array, mode: number | undefined): void {
  const fs = builtin('fs');
  const descriptor = fs.openSync(path, fs.constants.O_WRONLY);
  try {
    if (mode !== undefined) fs.fchmodSync(descriptor, mode);
    const { size } = fs.fstatSync(descriptor);
    try {
      writeAll(descriptor, bytes.subarray(size), size);
      fs.fsyncSync(descriptor);
    } catch (error) {
      fs.ftruncateSync(descriptor, size);
      throw error;
    }
    writeAll(descriptor, bytes.subarray(0, size), 0);
    fs.ftruncateSync(descriptor, bytes.length);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Node cannot read an ACL, so the system's own `cp` copies it. GNU's takes extended attributes and labels too. */
const COPY_FLAGS: Readonly<Record<string, readonly string[]>> = {
  linux: ['--attributes-only', '--preserve=all', '--no-preserve=timestamps'],
  darwin: ['-p'],
  freebsd: ['-p'],
};

/**
 * Gives the empty file `copy`, which is open as `descriptor`, the owner, ACL and mode of `original`. Under an ACL the
 * group's bits are a mask, which alone would widen access.
 */
function copyAccess(original: string, { uid, gid, mode }: Stats, copy: string, descriptor: number): void {
  const fs = builtin('fs');
  const own = fs.fstatSync(descriptor);
  if (own.uid !== uid || own.gid !== gid) fs.fchownSync(descriptor, uid, gid);
  const flags = COPY_FLAGS[process.platform];
  if (flags) {
    // A system with no such `cp`, as under BusyBox, keeps owner and mode only.
    const { signal } = builtin('child_process').spawnSync('/bin/cp', [...flags, original, copy], { stdio: 'ignore' });
    if (signal) throw new Error(`cp was ended by ${signal}`);
    fs.ftruncateSync(descriptor);
  }
  fs.fchmodSync(descriptor, mode & 0o7777);
}

const STANDARD_STREAMS: Readonly<Record<string, string>> = { '/dev/stdout': '1', '/dev/stderr': '2' };

/** The end of a chain of links, which need not exist, or the inherited descriptor that the chain leads to. */
function targetOf(path: string): string | number {
  const fs = builtin('fs');
  const { basename, dirname, isAbsolute, join, sep } = builtin('path');
  const inherited = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1] ?? STANDARD_STREAMS[path];
  if (typeof inherited === 'string') return Number(inherited);
  const folder = fs.realpathSync.native(dirname(path));
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return join(folder, basename(path));
  const link = fs.readlinkSync(path);
  // Not `join`, which would cancel a `..` against a name that may be a link itself.
  return targetOf(isAbsolute(link) ? link : folder + sep + link);
}

/** What a file gives that may be written but not replaced: a mount, another owner's, or one in a closed folder. */
const isHeld = (error: unknown): boolean =>
  ['EBUSY', 'EPERM', 'EACCES', 'EROFS', 'EINVAL'].includes(errorCode(error) ?? '');

/** The milliseconds before each new try. */
const RETRIES = [10, 20, 40, 80, 150, 300, 400, 500, 500];

/** Windows refuses a rename while any program has the file open, as virus scanners and watchers briefly do. */
function rename(from: string, to: string): void {
  for (const wait of process.platform === 'win32' ? RETRIES : []) {
    try {
      return builtin('fs').renameSync(from, to);
    } catch (error) {
      if (!isHeld(error)) throw error;
      pause(wait);
    }
  }
  builtin('fs').renameSync(from, to);
}

/** Writes a file beside `target`, and renames it. It gets `mode`, else the access of `existing`, else the usual. */
function swap(target: string, bytes: Uint8Array, mode: number | undefined, existing: Stats | undefined): void {
  const fs = builtin('fs');
  const { basename, dirname, join } = builtin('path');
  const unique = Math.random().toString(36).slice(2);
  const temporary = join(dirname(target), `.${basename(target).slice(0, 40)}.${unique}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx', mode === undefined && !existing ? 0o666 : 0o600);
  try {
    try {
      if (mode !== undefined) fs.fchmodSync(descriptor, mode);
      else if (existing) copyAccess(target, existing, temporary, descriptor);
      writeAll(descriptor, bytes);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    rename(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** A rename asks only the folder, and the superuser is never asked, so the file's own word is heard here. */
function refuseReadOnly(target: string, { mode }: Stats): void {
  if ((mode & 0o222) === 0) throw Object.assign(new Error('the file is read-only'), { code: 'READ_ONLY' });
  builtin('fs').accessSync(target, builtin('fs').constants.W_OK);
}

/**
 * Writes a file in one step: a reader sees the old content or the new, and a failure changes nothing. Links are
 * followed. The file keeps its owner, mode and ACL unless `mode` is given. One that cannot be replaced is written in
 * place, and so is a device or pipe. It throws the system's error.
 */
export function replaceFile(path: string, content: string | Uint8Array, { mode }: { mode?: number } = {}): void {
  const fs = builtin('fs');
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  // This comes first because it refuses a ring of links.
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  const target = targetOf(path);
  if (typeof target === 'number') return writeAll(target, bytes);
  if (existing ? !existing.isFile() : path.endsWith('/')) return fs.writeFileSync(path, bytes);
  if (existing && mode === undefined) refuseReadOnly(target, existing);
  try {
    swap(target, bytes, mode, existing);
  } catch (error) {
    if (!existing || !isHeld(error)) throw error;
    overwrite(target, bytes, mode);
  }
}
