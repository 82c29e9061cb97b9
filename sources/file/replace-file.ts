// The one place where a file is written.
import { builtin } from '../contract/host.js';
import { errorCode } from './read-bytes.js';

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

function writeAll(descriptor: number, content: string | Uint8Array): void {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  for (let written = 0; written < bytes.length;) {
    try {
      written += builtin('fs').writeSync(descriptor, bytes, written);
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      // The pipe is non-blocking, and its reader is behind.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/**
 * Writes a file in one step: a reader sees the old content or the new, and a failure changes nothing. Links are
 * followed. The file keeps its mode and owner unless `mode` is given. A device or pipe is written to as it is.
 * It throws the system's error.
 */
export function replaceFile(path: string, content: string | Uint8Array, options: { mode?: number } = {}): void {
  const fs = builtin('fs');
  const { basename, dirname, join } = builtin('path');
  // This comes first because it refuses a ring of links.
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  const target = targetOf(path);
  if (typeof target === 'number') return writeAll(target, content);
  if (existing ? !existing.isFile() : path.endsWith('/')) return fs.writeFileSync(path, content);

  const kept = options.mode === undefined ? existing : undefined;
  const mode = options.mode ?? kept?.mode;
  const unique = Math.random().toString(36).slice(2);
  const temporary = join(dirname(target), `.${basename(target).slice(0, 40)}.${unique}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx', mode === undefined ? 0o666 : mode & 0o600);
  try {
    try {
      writeAll(descriptor, content);
      const { uid, gid } = fs.fstatSync(descriptor);
      if (kept && (kept.uid !== uid || kept.gid !== gid)) fs.fchownSync(descriptor, kept.uid, kept.gid);
      if (mode !== undefined) fs.fchmodSync(descriptor, mode & 0o7777);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}
