/** Keeps the process from ending, until the function that it gives is called. */
export function keepAlive(): () => void {
  const timer = setInterval(() => undefined, 2 ** 31 - 1);
  return () => clearInterval(timer);
}

/** The fakes of `node:test` have other names, and those of Jest and Vitest carry their clock or their calls. */
const isReal = (name: 'setTimeout' | 'setInterval' | 'setImmediate'): boolean =>
  globalThis[name]?.name === name && Object.keys(globalThis[name]).length === 0;

/** Whether a timer that is set now will fire by itself. Under the fake timers of a test it will not. */
export const hasRealTimers = (): boolean => isReal('setTimeout') && isReal('setInterval') && isReal('setImmediate');
