// One source of a watch, and its latest reading.
import type { Unsubscribable } from 'rxjs';
import { failedReading } from '../../sources/contract/provider.js';
import type { Reading, Source, SourceContext } from '../../sources/contract/source.js';
import { retries } from '../../sources/watch/retries.js';

export interface Followed {
  /** Its latest reading, and the round in which that was asked for. */
  readonly answer: { readonly reading: Reading; readonly round: number } | undefined;
  /** Reads it afresh and follows it from there, unless it has been asked in this round. */
  ask(round: number): void;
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
  const retry = retries(subscribe);

  function next(reading: Reading): void {
    if (!reading.isOutage) retry.reset();
    if (source.kind === 'remote' && answer?.round === round && isSameFailure(answer.reading, reading)) return;
    const isChange = answer !== undefined;
    answer = { reading, round };
    onAnswer(isChange);
  }

  /** A stream that goes on tries again by itself, at the pace that its server asks for. One that has ended cannot. */
  function complete(): void {
    if (answer?.reading.isOutage) retry.later();
  }

  function error(thrown: unknown): void {
    next(failedReading(source, thrown));
    complete();
  }

  /** A source's first emission is its current reading, so subscribing afresh reads it again. */
  function subscribe(): void {
    subscription?.unsubscribe();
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
    stop() {
      retry.reset();
      subscription?.unsubscribe();
    },
  };
}
