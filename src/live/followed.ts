// One source of a watch, and its latest reading.
import type { Unsubscribable } from 'rxjs';
import { failedReading } from '../../sources/contract/provider.js';
import type { Fault, Reading, Source, SourceContext } from '../../sources/contract/source.js';
import { retries } from '../../sources/watch/retries.js';
import { say } from '../messages/live.js';
import { scrub } from '../secrets/mask.js';

/** The milliseconds after which what is waited for counts as stalled. */
export const STALL = 60_000;

/** The same for a function of the program's that has answered before. It has no time-out of its own. */
const STALL_AGAIN = 20_000;

/** A stream that fails sooner than this has not recovered, though it gave a value, and its back-off goes on. */
const LASTING = 5000;

export interface Followed {
  /** Its latest reading, and the round in which that was asked for. */
  readonly answer: { readonly reading: Reading; readonly round: number } | undefined;
  /** Reads it afresh and follows it from there, unless it has been asked in this round. */
  ask(round: number): void;
  /** If it has never answered, that counts as an outage after a minute, as silence does once it has. */
  expect(): void;
  stop(): void;
}

/** A remote source that keeps failing in the same way has one failure, however often it tries. */
const isSameFailure = (a: Reading, b: Reading): boolean =>
  [a, b].every(({ layers, faults }) => layers.length === 0 && faults.length > 0) &&
  JSON.stringify(a.faults) === JSON.stringify(b.faults);

/** What a reference throws may quote the value that it last gave, whether or not that came into use. */
function withoutLastValue(failure: Reading, lastGood: Reading | undefined): Reading {
  const layer = lastGood?.layers[0];
  if (layer?.form !== 'tree' || !layer.secret || layer.tree.kind !== 'scalar') return failure;
  const { text } = layer.tree;
  function masked(fault: Fault): Fault {
    const { id, fillers } = fault.says;
    if (id !== 'source.failed') return fault;
    return { ...fault, says: { ...fault.says, fillers: { reason: scrub(String(fillers?.reason), [text]) } } };
  }
  return { ...failure, faults: failure.faults.map(masked) };
}

/** Nothing is read until it is asked. `onAnswer` is told whether the new answer replaces an earlier one. */
export function follow(source: Source, context: SourceContext, onAnswer: (isChange: boolean) => void): Followed {
  let answer: Followed['answer'];
  let lastGood: Reading | undefined;
  let round = -1;
  let subscription: Unsubscribable | undefined;
  let subscribedAt = 0;
  let isSilent = true;
  let deadline: NodeJS.Timeout | undefined;
  const retry = retries(subscribe);

  function next(given: Reading): void {
    clearTimeout(deadline);
    [isSilent, deadline] = [false, undefined];
    if (!given.isOutage) lastGood = given;
    const reading = given.isOutage ? withoutLastValue(given, lastGood) : given;
    if (source.kind === 'remote' && answer?.round === round && isSameFailure(answer.reading, reading)) return;
    const isChange = answer !== undefined;
    answer = { reading, round };
    onAnswer(isChange);
  }

  /** A stream that goes on tries again by itself, at the pace that its server asks for. One that has ended cannot. */
  function complete(): void {
    if (Date.now() - subscribedAt >= LASTING) retry.reset();
    if (answer?.reading.isOutage) retry.later();
    else retry.reset();
  }

  function error(thrown: unknown): void {
    next(failedReading(source, thrown));
    complete();
  }

  /** One that has answered before is asked again, since only this call may hang. A first answer may just be slow. */
  function stall(says: Fault['says']): void {
    const failed = failedReading(source, '');
    if (lastGood) retry.later();
    next({ ...failed, faults: failed.faults.map((fault) => ({ ...fault, says })) });
  }

  /** Asking again does not put the deadline off, or frequent reloads would hide a source that hangs. */
  function expect(): void {
    if (!isSilent) return;
    const [time, id] =
      lastGood && !source.async
        ? ([STALL_AGAIN, 'live.no-answer-again'] as const)
        : ([STALL, 'live.no-answer'] as const);
    (deadline ??= setTimeout(stall, time, say(id))).unref?.();
  }

  /** A source's first emission is its current reading, so subscribing afresh reads it again. */
  function subscribe(): void {
    subscription?.unsubscribe();
    [subscribedAt, isSilent] = [Date.now(), true];
    try {
      subscription = source.observe(context).subscribe({ next, error, complete });
    } catch (thrown) {
      error(thrown);
    }
    if (answer) expect();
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
    expect,
    stop() {
      clearTimeout(deadline);
      retry.reset();
      subscription?.unsubscribe();
    },
  };
}
