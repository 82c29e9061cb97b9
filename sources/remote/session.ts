// The lifetime that the sockets and timers of one reader share.
import { backoff } from '../watch/retries.js';

/** Milliseconds between the requests to a remote that tells of no changes. */
export const DEFAULT_INTERVAL = 30_000;

export interface Session {
  /** Ends every request and pause. */
  readonly signal: AbortSignal;
  /** Whether new sockets and timers keep the process alive, as they must until the first reading. */
  holdsProcess: boolean;
}

/** The session of work that nobody stops. */
export const endless = (holdsProcess: boolean): Session => ({ signal: new AbortController().signal, holdsProcess });

/** Calls `action` after `time` milliseconds, unless the function that it returns is called first. */
export function after(time: number, session: Pick<Session, 'holdsProcess'>, action: () => void): () => void {
  const timer = setTimeout(action, Math.min(time, 2 ** 31 - 1));
  if (!session.holdsProcess) timer.unref();
  return () => clearTimeout(timer);
}

/** Waits until `work` is done, or `time` has passed. It rejects if the session ends first. */
export function waitFor<Result>(work: Promise<Result>, time: number, session: Session): Promise<Result | undefined> {
  const { signal } = session;
  return new Promise((resolve, reject) => {
    function settle(action: () => void): void {
      cancel();
      signal.removeEventListener('abort', stop);
      action();
    }
    const stop = (): void => settle(() => reject(signal.reason));
    const cancel = after(time, session, () => settle(() => resolve(undefined)));
    signal.addEventListener('abort', stop);
    if (signal.aborted) stop();
    work.then(
      (result) => settle(() => resolve(result)),
      (error: unknown) => settle(() => reject(error)),
    );
  });
}

/** Waits for `time` milliseconds. It rejects once the session has ended. */
export const pause = (time: number, session: Session): Promise<void> => waitFor(new Promise(() => {}), time, session);

/** `time`, give or take a tenth, so that instances which started together drift apart. */
export const roughly = (time: number): number => time * (0.9 + Math.random() / 5);

/** The back-off on average, and anything up to twice as long, so that a fleet does not come back at one moment. */
export const scattered = (failures: number): number => Math.random() * 2 * backoff(failures);
