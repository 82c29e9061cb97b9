// A cap on the requests that are under way to one server.
import { RemoteError } from './remote-error.js';
import { waitFor, type Session } from './session.js';

/** How many connections a store opens to one server at a time. */
export const SOCKETS = 32;

/** Does `request` when its turn has come. It rejects if the session ends first. */
export type Queue = <Result>(session: Session, request: () => Promise<Result>) => Promise<Result>;

const isDown = (error: unknown): boolean =>
  error instanceof RemoteError && error.details.isOutage === true && !error.details.isPartial;

/**
 * If a request meets an outage, and none has been answered since it was sent, those that wait fail with it. Otherwise
 * a server that hangs would cost one time-out for each batch.
 */
export function queueOf(size: number): Queue {
  const waiting = new Set<{ start(): void; fail(error: unknown): void }>();
  let running = 0;
  let answered = 0;

  async function run<Result>(session: Session, request: () => Promise<Result>): Promise<Result> {
    const answeredBefore = answered;
    running++;
    try {
      session.signal.throwIfAborted();
      const result = await request();
      answered++;
      return result;
    } catch (error) {
      if (isDown(error) && answered === answeredBefore) waiting.forEach(({ fail }) => fail(error));
      else if (!isDown(error) && !session.signal.aborted) answered++;
      throw error;
    } finally {
      running--;
      waiting.values().next().value?.start();
    }
  }

  return <Result>(session: Session, request: () => Promise<Result>): Promise<Result> => {
    if (running < size) return run(session, request);
    const result = new Promise<Result>((resolve, reject) => {
      const place = {
        start: () => (waiting.delete(place), resolve(run(session, request))),
        fail: (error: unknown) => (waiting.delete(place), reject(error)),
      };
      waiting.add(place);
    });
    // Those ahead of it may not keep the process alive.
    return waitFor(result, Infinity, session).then(() => result);
  };
}
