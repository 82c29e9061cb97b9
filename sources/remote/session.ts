// The lifetime that the sockets and timers of one reader share.

export interface Session {
  /** Ends every request and pause. */
  readonly signal: AbortSignal;
  /** Whether new sockets and timers keep the process alive, as they must until the first reading. */
  holdsProcess: boolean;
}

/** Calls `action` after `time` milliseconds, unless the function that it returns is called first. */
export function after(time: number, session: Session, action: () => void): () => void {
  const timer = setTimeout(action, time);
  if (!session.holdsProcess) timer.unref();
  return () => clearTimeout(timer);
}

/** Waits for `time` milliseconds. It rejects once the session has ended. */
export function pause(time: number, session: Session): Promise<void> {
  const { signal } = session;
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const cancel = after(time, session, () => {
      signal.removeEventListener('abort', stop);
      resolve();
    });
    function stop(): void {
      cancel();
      reject(signal.reason);
    }
    signal.addEventListener('abort', stop, { once: true });
  });
}

/** `time`, give or take a tenth, so that instances which started together drift apart. */
export const roughly = (time: number): number => Math.min(time * (0.9 + Math.random() / 5), 2 ** 31 - 1);

/** A random time up to a bound that starts at 0.2 s and doubles with each setback, to 10 s. */
export const backoff = (setbacks: number): number => Math.random() * Math.min(200 * 2 ** setbacks, 10_000);
