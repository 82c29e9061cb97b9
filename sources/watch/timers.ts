/** Keeps the process from ending, until the function that it gives is called. */
export function keepAlive(): () => void {
  const timer = setInterval(() => undefined, 2 ** 31 - 1);
  return () => clearInterval(timer);
}

/**
 * Whether a timer that is set now will fire by itself. Under the fake timers of Jest, Vitest and `node:test` it will
 * not, and each of them puts functions of other names in the place of the real ones.
 */
export const hasRealTimers = (): boolean =>
  setTimeout.name === 'setTimeout' && globalThis.setImmediate?.name === 'setImmediate';
