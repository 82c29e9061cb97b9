// One `varve set` at a time on each file. A lock is held only for synchronous work, so only a crash leaves one behind.
import { createHash } from 'node:crypto';
import { accessSync, constants, lstatSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { attempt } from '../../../sources/contract/attempt.js';
import { realPath } from '../../../sources/file/places.js';
import { errorCode } from '../../../sources/file/content.js';
import { holdingSignals } from '../shared/hold-signals.js';

/** After this many milliseconds the holder of a lock is taken to be dead. */
const STALE = 10_000;

const isWritable = (folder: string): boolean => attempt(() => accessSync(folder, constants.W_OK), false) !== false;

/** Beside the file, where all who share it see it. A file may be writable in a folder that is not. */
function lockOf(file: string): string | undefined {
  const real = realPath(file);
  if (isWritable(dirname(real))) return join(dirname(real), `.${basename(real).slice(0, 40)}.varve-lock`);
  const digest = createHash('sha256').update(real).digest('hex');
  return isWritable(tmpdir()) ? join(tmpdir(), `${digest}.varve-lock`) : undefined;
}

function isStale(lock: string): boolean {
  const stats = lstatSync(lock, { throwIfNoEntry: false });
  return stats !== undefined && Math.abs(Date.now() - stats.mtimeMs) > STALE;
}

/** What `work` gives, or nothing if another has the lock. */
function tryToTake<Result>(lock: string, work: () => Result): [Result] | undefined {
  try {
    writeFileSync(lock, '', { flag: 'wx' });
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return undefined;
    throw error;
  }
  try {
    return [work()];
  } finally {
    rmSync(lock, { force: true });
  }
}

async function withLock<Result>(lock: string, work: () => Result): Promise<Result> {
  for (;;) {
    const done = holdingSignals(() => tryToTake(lock, work));
    if (done) return done[0];
    // Breaking a lock needs one too, or the second to find it stale would remove the fresh lock of the first.
    if (isStale(lock)) await withLock(`${lock}~`, () => isStale(lock) && rmSync(lock));
    else await sleep(5 + Math.random() * 20);
  }
}

/** Runs `work` while no other process of varve does so for `file`. */
export async function exclusively<Result>(file: string, work: () => Result): Promise<Result> {
  const lock = lockOf(file);
  return lock === undefined ? work() : withLock(lock, work);
}
