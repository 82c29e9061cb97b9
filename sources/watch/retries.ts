// Trying again while a fault stands that may pass with no event to say so.

/** The milliseconds before a try, after so many that failed: 100, then twice as long each time, up to 5 seconds. */
export const backoff = (failures: number): number => Math.min(100 * 2 ** failures, 5000);

export interface Retries {
  /** Asks for the next try, in place of one that is pending. */
  later(): void;
  /** Drops a pending try, and starts the back-off anew. */
  reset(): void;
}

/** No timer here keeps the process alive. */
export function retries(tryAgain: () => void): Retries {
  let failures = 0;
  let timer: NodeJS.Timeout | undefined;
  return {
    later() {
      clearTimeout(timer);
      timer = setTimeout(() => (failures++, tryAgain()), backoff(failures));
      timer.unref?.();
    },
    reset() {
      clearTimeout(timer);
      failures = 0;
    },
  };
}
