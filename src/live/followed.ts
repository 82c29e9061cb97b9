// One source of a watch, and its latest reading.
import type { Unsubscribable } from 'rxjs';
import { failedReading } from '../../sources/contract/provider.js';
import type { Reading, Source, SourceContext } from '../../sources/contract/source.js';
import { retries } from '../../sources/watch/retries.js';
import { say } from '../messages/live.js';

/** The milliseconds after which what is waited for counts as stalled. */
export const STALL = 60_000;

/** A stream that fails sooner than this has not recovered, though it gave a value, and its back-off goes on. */
const LASTING = 5000;

export interface Followed {
  /** Its latest reading, and the round in which that was asked for. */
  readonly answer: { readonly reading: Reading; readonly round: number } | undefined;
  /** Reads it afresh and follows it from there, unless it has been asked in this round. */
  ask(round: number): void;
  /** If it has never answered, that counts as an outage after a minute, until it does. */
  expect(): void;
  stop(): void;
}

/** A remote source that keeps failing in the same way has one failure, however often it tries. */
const isSameFailure = (a: Reading, b: Reading): boolean =>
  [a, b].every(({ layers, faults }) => layers.length === 0 && faults.length > 0) &&
  JSON.stringify(a.faults) === JSON.stringify(b.faults);

/** Nothing is read until it is asked. `onAnswer` is told whether the new answer replaces an earlier one. */
export function follow(source: Source, context: SourceContext, onAnswer: (isChange: boolean) => void): Followed {
  let answer: Followed['answer'];
  let round = -1;
  let subscription: Unsubscribable | undefined;
  let deadline: NodeJS.Timeout | undefined;
  let subscribedAt = 0;
  const retry = retries(subscribe);

  function next(reading: Reading): void {
    clearTimeout(deadline);
    if (source.kind === 'remote' && answer?.round === round && isSameFailure(answer.reading, reading)) return;
    const isChange = answer !== undefined;
    answer = { reading, round };
    onAnswer(isChange);
  }

  /** A stream that goes on tries again by itself, at the pace that its server asks for. One that has ended cannot. */
  function complete(): void {
    if (Date.now() - subscribedAt >= LASTING) retry.reset();
    if (answer?.reading.isOutage) retry.later();
  }

  function error(thrown: unknown): void {
    next(failedReading(source, thrown));
    complete();
  }

  function stall(): void {
    const failed = failedReading(source, '');
    next({ ...failed, faults: failed.faults.map((fault) => ({ ...fault, says: say('live.no-answer') })) });
  }

  /** A source's first emission is its current reading, so subscribing afresh reads it again. */
  function subscribe(): void {
    subscription?.unsubscribe();
    subscribedAt = Date.now();
    try {
      subscription = source.observe(context).subscribe({ next, error, complete });
    } catch (thrown) {
      error(thrown);
    }
  }

  return {
    get answer() {
      return answer;
    },
    ask(latest) {
      if (latest === round) return;
      round = latest;
      retry.reset();
      subscribe();
    },
    expect() {
      if (!answer) (deadline ??= setTimeout(stall, STALL)).unref?.();
    },
    stop() {
      clearTimeout(deadline);
      retry.reset();
      subscription?.unsubscribe();
    },
  };
}
