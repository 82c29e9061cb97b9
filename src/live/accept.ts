// Putting a snapshot to the program's `accept`, which may throw, or take too long.
import { say } from '../messages/live.js';
import type { ConfigError } from '../report/problems.js';
import { programError, watchError, type Rejection } from './errors.js';
import { STALL } from './followed.js';
import type { WatchOptions } from './live.js';
import type { Accepted } from './revise.js';

/** What an `accept` of varve's own throws, so that its error is told as it is. */
export class Refusal implements Rejection {
  readonly error: ConfigError;
  readonly mayPass: boolean;

  constructor(error: ConfigError, mayPass: boolean) {
    [this.error, this.mayPass] = [error, mayPass];
  }
}

export interface Acceptor {
  /** Why the program will not have `next`, if it will not. */
  ask(next: Accepted, inUse: Accepted): Promise<Rejection | undefined>;
  close(): void;
}

/** Without `acceptTimeout` a stalled `accept` is still waited for, and `onStall` is told. */
export function acceptor(
  { accept, acceptTimeout }: WatchOptions,
  secrets: () => Iterable<string>,
  onStall: (error: ConfigError) => void,
): Acceptor {
  const code = 'check-failed';
  let timer: NodeJS.Timeout | undefined;

  async function answer(next: Accepted, inUse: Accepted): Promise<Rejection | undefined> {
    try {
      await accept?.(next.snapshot, inUse.snapshot);
      return undefined;
    } catch (thrown) {
      if (thrown instanceof Refusal) return thrown;
      const { plan } = next.outcome;
      return {
        error: programError(plan, thrown, secrets(), (reason) => ({ code, says: say('live.refused', { reason }) })),
      };
    }
  }

  function tooLate({ outcome: { plan } }: Accepted): Promise<Rejection> {
    return new Promise((refuse) => {
      const timeOut = (time: number): void =>
        refuse({ error: watchError(plan, { code, says: say('live.accept-timeout', { time }) }) });
      const stall = (): void =>
        onStall(watchError(plan, { code, says: say('live.accept-stalled'), hint: say('live.accept-stalled-hint') }));
      timer = acceptTimeout ? setTimeout(timeOut, acceptTimeout, acceptTimeout) : setTimeout(stall, STALL);
      timer.unref?.();
    });
  }

  const close = (): void => clearTimeout(timer);
  return {
    ask: async (next, inUse) => accept && Promise.race([tooLate(next), answer(next, inUse)]).finally(close),
    close,
  };
}
