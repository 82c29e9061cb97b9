// When to look at the files: once a burst of hints has settled, or once it has gone on for too long.

/** The longest that constant writes put off a look, in milliseconds. */
const MAX_WAIT = 250;

export interface Bursts {
  /** Asks for a look after `quiet` milliseconds without a further hint. */
  hint(quiet: number): void;
  /** Takes up the burst that the running look ended, so that the next look is as overdue as this one. */
  resume(quiet: number): void;
  /** Asks for a look in `delay` milliseconds, unless a hint comes first: that carries on the burst that just ended. */
  later(delay: number): void;
  isPending(): boolean;
  stop(): void;
}

interface Burst {
  readonly first: number;
  readonly last: number;
  readonly quiet: number;
}

/** `look` is told whether the hints have ceased, and whether it is overdue. No timer here keeps the process alive. */
export function bursts(look: (when: { isCalm: boolean; isOverdue: boolean }) => void): Bursts {
  let burst: Burst | undefined;
  let ended: Burst | undefined;
  /** For how long the burst that the next hint carries on has run. */
  let spent = 0;
  let timer: NodeJS.Timeout | undefined;
  let immediate: NodeJS.Immediate | undefined;
  let isStopped = false;

  function cancel(): void {
    clearTimeout(timer);
    clearImmediate(immediate);
  }

  function wake(delay: number, then: () => void): void {
    cancel();
    if (isStopped) return;
    // Timers run before I/O. The immediate lets events in that came while the process was busy.
    timer = setTimeout(() => (immediate = setImmediate(then)), Math.ceil(delay)).unref();
  }

  function check(): void {
    const { first, last, quiet } = burst!;
    const now = performance.now();
    const [untilCalm, untilOverdue] = [last + quiet - now, first + MAX_WAIT - now];
    if (untilCalm > 0 && untilOverdue > 0) return wake(Math.min(untilCalm, untilOverdue), check);
    [ended, burst] = [burst, undefined];
    look({ isCalm: untilCalm <= 0, isOverdue: untilOverdue <= 0 });
  }

  function hint(quiet: number): void {
    const now = performance.now();
    if (!burst) wake(quiet, check);
    burst = { first: burst?.first ?? now - spent, last: now, quiet: Math.max(quiet, burst?.quiet ?? 0) };
    spent = 0;
  }

  return {
    hint,
    resume(quiet) {
      burst = ended;
      if (quiet > 0) hint(quiet);
      wake(0, check);
    },
    later(delay) {
      spent = ended!.last - ended!.first;
      wake(delay, () => {
        spent = 0;
        hint(0);
      });
    },
    isPending: () => burst !== undefined,
    stop() {
      isStopped = true;
      cancel();
    },
  };
}
