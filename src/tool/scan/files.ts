// The files to search, and their bytes.
import {
  closeSync,
  createReadStream,
  lstatSync,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
  statSync,
  type Stats,
} from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { createBrotliDecompress, createGunzip } from 'node:zlib';
import { attempt } from '../../../sources/contract/attempt.js';
import type { Search } from './finder.js';

export interface Walk {
  /** The real paths of the folders entered so far, so that a ring of links ends. */
  readonly entered: Set<string>;
  onSkipped(path: string): void;
  onError(path: string, error: unknown): void;
}

/** The files at or below `path`, through links too. A pipe or a device counts only where it is named itself. */
export function* filesAt(path: string, walk: Walk, isNamed = true): Generator<string> {
  try {
    const stats = isNamed ? statSync(path) : statOfEntry(path);
    if (stats?.isDirectory()) {
      const real = realpathSync(path);
      if (walk.entered.has(real)) return;
      walk.entered.add(real);
      for (const name of readdirSync(path).sort()) yield* filesAt(join(path, name), walk, false);
    } else if (isNamed || stats?.isFile()) yield path;
    else walk.onSkipped(path);
  } catch (error) {
    walk.onError(path, error);
  }
}

/** Nothing for a link that leads nowhere. An entry whose name is not UTF-8 cannot be opened, and that throws. */
function statOfEntry(path: string): Stats | undefined {
  return lstatSync(path).isSymbolicLink() ? attempt(() => statSync(path)) : statSync(path);
}

/** One buffer serves every file, so that memory does not grow with what is read. */
const CHUNK = Buffer.allocUnsafe(32 * 1024);

export function readInto(search: Search, path: string): void {
  const file = openSync(path, 'r');
  try {
    for (let count; (count = readSync(file, CHUNK)) > 0;) search.write(CHUNK.subarray(0, count));
    search.end();
  } finally {
    closeSync(file);
  }
}

/** A build often leaves a compressed copy of each file for the web server, and sometimes that copy alone. */
export const isPacked = (path: string): boolean => /\.(?:gz|tgz|svgz|br)$/i.test(path);

export async function unpackInto(search: Search, path: string): Promise<void> {
  const unpacker = /\.br$/i.test(path) ? createBrotliDecompress() : createGunzip();
  try {
    // An error of either stream ends the loop, so the callback has nothing to do.
    for await (const chunk of pipeline(createReadStream(path), unpacker, () => {})) search.write(chunk as Buffer);
  } finally {
    search.end();
  }
}
