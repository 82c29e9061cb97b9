// Writing to a file that is open.
import { builtin } from '../contract/host.js';
import { pause, errorCode } from './content.js';

/** Writes all of `bytes`, at the offset `at` or else where the descriptor stands. */
export function writeAll(descriptor: number, bytes: Uint8Array, at?: number): void {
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
export function overwrite(path: string, bytes: Uint8Array, mode: number | undefined): void {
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
