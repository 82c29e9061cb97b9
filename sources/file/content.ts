// The bytes of a file or a pipe.
import type { ReadLimits } from '../contract/file-system.js';
import { builtin } from '../contract/host.js';

export const STDIN = '/dev/stdin';

/** How long a named pipe may have no writer, in milliseconds. */
export const WRITER_WAIT = 5000;

export const errorCode = (error: unknown): string | undefined => (error as { code?: string } | null)?.code;

export const pause = (milliseconds: number): unknown =>
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

/** How many bytes were read, which is 0 at the end. Nothing if a writer is there and has written no more yet. */
function readSome(descriptor: number, into: Uint8Array): number | undefined {
  try {
    return builtin('fs').readSync(descriptor, into, 0, into.length, null);
  } catch (error) {
    if (errorCode(error) === 'EOF') return 0;
    if (errorCode(error) === 'EAGAIN') return undefined;
    throw error;
  }
}

/**
 * Reads to the end, or to just past `limit`. `expected` is only a first guess: pipes and /proc give no size. A named
 * pipe that `awaitsWriter` seems to be at its end until one has come.
 */
function drain(descriptor: number, expected: number, limit: number, awaitsWriter: boolean): Uint8Array {
  const deadline = Date.now() + WRITER_WAIT;
  let bytes = new Uint8Array(Math.min(expected || 65_536, limit) + 1);
  let length = 0;
  while (length <= limit) {
    if (length === bytes.length) {
      const larger = new Uint8Array(length * 2);
      larger.set(bytes);
      bytes = larger;
    }
    const count = readSome(descriptor, bytes.subarray(length));
    if (count !== 0) awaitsWriter = false;
    else if (!awaitsWriter) break;
    else if (Date.now() > deadline) throw Object.assign(new Error('no writer'), { code: 'ENOWRITER' });
    if (count) length += count;
    else pause(5);
  }
  return bytes.subarray(0, length);
}

/** The content, or nothing if it is larger than the limit. */
export function contentOf(path: string, { pipes, limits }: ReadLimits): Uint8Array | undefined {
  const fs = builtin('fs');
  // An inherited descriptor may be a socket, which cannot be opened by its name.
  const inherited = path === STDIN ? '0' : /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
  // To open a named pipe in the usual way would wait for its writer for ever.
  const flags = fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0);
  const descriptor = inherited === undefined ? fs.openSync(path, flags) : Number(inherited);
  try {
    const stats = fs.fstatSync(descriptor);
    if (stats.size > limits.fileSize) return undefined;
    const bytes = drain(descriptor, stats.size, limits.fileSize, inherited === undefined && stats.isFIFO());
    if (inherited !== undefined || !stats.isFile()) pipes.set(path, bytes);
    return bytes;
  } finally {
    if (inherited === undefined) fs.closeSync(descriptor);
  }
}
