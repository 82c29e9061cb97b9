// What a program gets of a watch: its state, and the streams that tell of it.
import { defer, distinctUntilChanged, EMPTY, map, startWith, Subject } from 'rxjs';
import type { Inputs } from '../load/inputs.js';
import type { Outcome } from '../load/outcome.js';
import type { Plan } from '../load/plan.js';
import { newWarnings, tellerOf } from '../start/start.js';
import { say } from '../messages/live.js';
import type { ConfigError } from '../report/problems.js';
import { programError, warnProcess, watchError } from './errors.js';
import { keepCurrent } from './keep-current.js';
import type { Live, LiveSnapshot, Reload, WatchOptions } from './live.js';
import { firstRevision } from './revise.js';
import { isSameContent, selected, type Selector } from './selection.js';
import { openSession, type Session } from './session.js';
import { guard, Guarded, iterate } from './streams.js';
import type { Turn } from './turns.js';

export interface Start {
  readonly session: Session;
  readonly options: WatchOptions;
  /** It replaces what the load was given. */
  readonly telling?: Pick<Inputs, 'onWarning' | 'exitOnError'>;
  /** The outcome that the watch goes on from, if there is one. */
  readonly loaded?: Outcome;
  /** Keeps the process from ending while a reload is awaited, until the function that it gives is called. */
  readonly keepAlive?: () => () => void;
}

/** It throws if the first turn has problems. */
export function goLive(turn: Turn, { session, options, loaded, telling, keepAlive }: Start): Live {
  const { turns, held, close } = session;
  // If the start fails, closing the session gives its leases back.
  const releaseStart = session.hold(turn.readings);
  const first = firstRevision(turn, loaded !== undefined);
  const { plan } = first.outcome;
  const teller = tellerOf(plan, { ...plan.inputs, ...telling });
  const snapshots = new Subject<LiveSnapshot>();
  const [refusals, rejections] = [new Subject<ConfigError>(), new Subject<ConfigError>()];
  const errors = new Subject<ConfigError | undefined>();
  const answered = new Subject<number>();
  held.add(() => [snapshots, refusals, rejections, errors, answered].forEach((subject) => subject.complete()));

  const report = (error: ConfigError): void => (rejections.observed ? rejections.next(error) : warnProcess(error));
  const subscriberError = (thrown: unknown): ConfigError =>
    programError(plan, thrown, state.secrets.all(), (reason) => ({
      code: 'handler-failed',
      says: say('live.subscriber-failed', { reason }),
    }));
  const onThrown = (thrown: unknown): void => report(subscriberError(thrown));

  function tellWarnings(before: Outcome): void {
    if (teller)
      for (const warning of newWarnings(state.inUse.outcome, before)) guard(teller.warning, onThrown)(warning);
  }

  let lastError: ConfigError | undefined;
  const state = keepCurrent(first, session, options, {
    onUse({ snapshot, outcome }) {
      tellWarnings(outcome);
      if (state.inUse.snapshot.revision !== snapshot.revision) snapshots.next(state.inUse.snapshot);
    },
    onRejection(error) {
      refusals.next(error);
      if (rejections.observed) rejections.next(error);
      else if (teller && !held.closed) guard(teller.rejection, onThrown)(error);
    },
    onError() {
      if (state.error !== lastError) errors.next((lastError = state.error));
    },
    onAnswered: (round) => answered.next(round),
    onFailure: report,
  });

  function reload(): Promise<Reload> {
    const { revision } = state.inUse.snapshot;
    const letEnd = keepAlive?.();
    const round = held.closed ? Infinity : turns.askAll();
    return new Promise((resolve) => {
      function end(error: ConfigError | undefined): void {
        letEnd?.();
        resolve({ current: state.inUse.snapshot, changed: state.inUse.snapshot.revision > revision, error });
      }
      const waiting = answered.subscribe({
        next: (latest) => latest >= round && (waiting.unsubscribe(), end(state.error)),
        complete: () => end(watchError(plan, { code: 'unreadable', says: say('live.closed') })),
      });
    });
  }

  releaseStart();
  first.outcome.accept();
  if (loaded) tellWarnings(loaded);
  const current$ = defer(() => (held.closed ? EMPTY : snapshots.pipe(startWith(state.inUse.snapshot))));
  const snapshots$ = new Guarded(current$, onThrown);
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
    errors$: errors,
    select: ((selector: Selector) =>
      snapshots$.pipe(
        map(({ values }) => selected(selector, values)),
        distinctUntilChanged(isSameContent),
      )) as Live['select'],
    resource: state.resources.add as Live['resource'],
    resources: state.resources.states,
    redact: state.secrets.redact,
    reload,
    close,
    [Symbol.asyncIterator]: () => iterate(snapshots$),
    [Symbol.asyncDispose]: close,
  };
}

/** A watch of sources that all answer at once, such as `memory`. It follows no file and sets no timer. */
export function watchNow(plan: Plan): Live {
  const session = openSession(plan);
  try {
    const turn = session.turns.take({});
    if (!turn) throw new TypeError('A source did not answer at once');
    return goLive(turn, { session, options: {} });
  } catch (error) {
    void session.close();
    throw error;
  }
}
