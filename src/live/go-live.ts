// What a program gets of a watch: its state, and the streams that tell of it.
import { defer, distinctUntilChanged, EMPTY, map, startWith, Subject } from 'rxjs';
import { keepAlive } from '../../sources/watch/keep-alive.js';
import type { Outcome } from '../load/outcome.js';
import { newWarnings } from '../load/start.js';
import { say } from '../messages/live.js';
import { valueAt, type Path } from '../report/path.js';
import type { ConfigError } from '../report/problems.js';
import { isSameValue } from '../resolve/decode/seal.js';
import { programError, warnProcess, watchError } from './errors.js';
import { Guarded, guard } from './guarded.js';
import { iterate } from './iterate.js';
import { keepCurrent } from './keep-current.js';
import type { Live, LiveSnapshot, Reload, WatchOptions } from './live.js';
import type { Accepted } from './revise.js';
import type { Session } from './session.js';

/** `loaded` is the outcome that the watch goes on from, if there is one. */
export function goLive(first: Accepted, session: Session, options: WatchOptions, loaded?: Outcome): Live {
  const { turns, held, close } = session;
  const { plan } = first.outcome;
  const [snapshots, answered] = [new Subject<LiveSnapshot>(), new Subject<number>()];
  const [refusals, rejections] = [new Subject<ConfigError>(), new Subject<ConfigError>()];
  held.add(() => [snapshots, refusals, rejections, answered].forEach((subject) => subject.complete()));

  const state = keepCurrent(first, session, options, {
    onUse({ snapshot, outcome }) {
      tellWarnings(outcome);
      if (state.inUse.snapshot.revision !== snapshot.revision) snapshots.next(state.inUse.snapshot);
    },
    onRejection: (error) => [refusals, rejections].forEach((subject) => subject.next(error)),
    onAnswered: (round) => answered.next(round),
  });

  const subscriberError = (thrown: unknown): ConfigError =>
    programError(plan, ['handler-failed', 'live.subscriber-failed'], thrown, state.secrets.all());
  const report = (thrown: unknown): void =>
    rejections.observed ? rejections.next(subscriberError(thrown)) : warnProcess(subscriberError(thrown));

  function tellWarnings(before: Outcome): void {
    const { onWarning } = plan.inputs;
    if (onWarning) for (const warning of newWarnings(state.inUse.outcome, before)) guard(onWarning, report)(warning);
  }

  function reload(): Promise<Reload> {
    const { revision } = state.inUse.snapshot;
    const [letEnd, round] = [keepAlive(), turns.reload()];
    return new Promise((resolve) => {
      function end(error: ConfigError | undefined): void {
        letEnd();
        resolve({ current: state.inUse.snapshot, changed: state.inUse.snapshot.revision > revision, error });
      }
      const waiting = answered.subscribe({
        next: (latest) => latest >= round && (waiting.unsubscribe(), end(state.error)),
        complete: () => end(watchError(plan, { code: 'unreadable', says: say('live.closed') })),
      });
    });
  }

  if (loaded) tellWarnings(loaded);
  const current$ = defer(() => (held.closed ? EMPTY : snapshots.pipe(startWith(state.inUse.snapshot))));
  const snapshots$ = new Guarded(current$, report);
  return {
    get current() {
      return state.inUse.snapshot;
    },
    get error() {
      return state.error;
    },
    snapshots$,
    rejections$: new Guarded(rejections, (thrown) => warnProcess(subscriberError(thrown))),
    refusals$: refusals,
    select: ((path: Path) =>
      snapshots$.pipe(
        map(({ values }) => valueAt(values, path)),
        distinctUntilChanged(isSameValue),
      )) as Live['select'],
    redact: state.secrets.redact,
    reload,
    close,
    [Symbol.asyncIterator]: () => iterate(snapshots$),
    [Symbol.asyncDispose]: close,
  };
}
