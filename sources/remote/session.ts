// The lifetime that the sockets and timers of one reader share.

export interface Session {
  /** Ends every request and pause. */
  readonly signal: AbortSignal;
  /** Whether new sockets and timers keep the process alive, as they must until the first reading. */
  holdsProcess: boolean;
}

/** Calls `action` after `time` milliseconds, unless the function that it returns is called first. */
export function after(time: number, session: Session, action: () => void): () => void {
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

/** A random time up to a bound that starts at 0.2 s and doubles with each setback, to 10 s. */
export const backoff = (setbacks: number): number => Math.random() * Math.min(200 * 2 ** setbacks, 10_000);
