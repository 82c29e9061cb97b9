// A signal that nothing listens for ends the process at once, which would leave a half-written file or a lock behind.
import { setImmediate as nextTurn } from 'node:timers/promises';

const ENDING: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];

let holds = 0;

function endBy(signal: NodeJS.Signals): void {
  process.off(signal, endBy);
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

async function release(): Promise<void> {
  // Node looks for signals once in each turn of its loop, and this turn may be past that point.
  await nextTurn();
  await nextTurn();
  if (--holds === 0) for (const signal of ENDING) process.off(signal, endBy);
}

/** Runs `work`, which must be synchronous, to its end. A signal that comes meanwhile ends the process afterwards. */
export function holdingSignals<Result>(work: () => Result): Result {
  holds++;
  for (const signal of ENDING) if (process.listenerCount(signal) === 0) process.on(signal, endBy);
  try {
    return work();
  } finally {
    void release();
  }
}
