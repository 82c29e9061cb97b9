// Putting a snapshot to the program's `accept`, which may throw, or take too long.
import { say } from '../messages/live.js';
import type { ConfigError } from '../report/problems.js';
import { secretsOf } from '../resolve/state/secret-texts.js';
import { programError, watchError } from './errors.js';
import { STALL } from './followed.js';
import type { WatchOptions } from './live.js';
import type { Accepted, Rejection } from './revise.js';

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
export function acceptor({ accept, acceptTimeout }: WatchOptions, onStall: (error: ConfigError) => void): Acceptor {
  let timer: NodeJS.Timeout | undefined;

  async function answer(next: Accepted, inUse: Accepted): Promise<Rejection | undefined> {
    try {
      await accept?.(next.snapshot, inUse.snapshot);
      return undefined;
    } catch (thrown) {
      if (thrown instanceof Refusal) return thrown;
      const secrets = [next, inUse].flatMap(({ outcome }) => [...secretsOf(outcome.resolution)]);
      return { error: programError(next.outcome.plan, ['check-failed', 'live.refused'], thrown, secrets) };
    }
  }

  function tooLate({ outcome: { plan } }: Accepted): Promise<Rejection> {
    const code = 'check-failed';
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
