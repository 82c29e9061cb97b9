// The state of a watch after its first snapshot, and the streams that tell of it.
import {
  BehaviorSubject,
  concatMap,
  defer,
  distinctUntilChanged,
  EMPTY,
  filter,
  firstValueFrom,
  map,
  startWith,
  Subject,
  type Observable,
  type Subscription,
} from 'rxjs';
import { currentProcess } from '../../sources/contract/host.js';
import { keepAlive } from '../../sources/watch/keep-alive.js';
import { say } from '../messages/live.js';
import { valueAt, type Path } from '../report/path.js';
import { configError, type ConfigError } from '../report/problems.js';
import { isSameValue } from '../resolve/decode/seal.js';
import { Guarded } from './guarded.js';
import { iterate } from './iterate.js';
import type { Live, LiveSnapshot, Reload, WatchOptions } from './live.js';
import { nextRevision, programError, type Accepted } from './revise.js';
import type { Turn } from './turns.js';

/** The sources of a watch, being followed. */
export interface Session {
  /** The latest turn, then each new one. */
  readonly turns$: Observable<Turn>;
  /** Each number that is put in starts a round in which every source is read again. */
  readonly rounds$: BehaviorSubject<number>;
  /** All that is to be released on `close`. */
  readonly held: Subscription;
  close(): Promise<void>;
}

function warn(error: ConfigError): void {
  const detail = error.cause as string | undefined;
  const host = currentProcess();
  if (host?.emitWarning) host.emitWarning(error.problems[0]!.message, { type: 'VarveWarning', detail });
  else console.error(error);
}

export function goLive(first: Accepted, firstTurn: Turn, session: Session, accept: WatchOptions['accept']): Live {
  const { rounds$, held, close } = session;
  const snapshots = new Subject<LiveSnapshot>();
  const rejections = new Subject<ConfigError>();
  const answered = new BehaviorSubject(firstTurn.round);
  let inUse = first;
  /** The revision before. A subscriber that fails may well speak of a secret that has just been replaced. */
  let replaced = first;
  let error: ConfigError | undefined;
  let waiting: Turn | undefined;

  function conclude(next: Accepted | ConfigError): void {
    if (next instanceof Error) return rejections.next((error = next));
    const isNew = next.snapshot.revision !== inUse.snapshot.revision;
    if (isNew) replaced = inUse;
    [inUse, error] = [next, undefined];
    next.outcome.accept();
    if (isNew) snapshots.next(next.snapshot);
  }

  /** Turns are taken one at a time. Of those that came during a slow `accept`, only the last is. */
  async function takeTurn(): Promise<void> {
    const turn = waiting;
    waiting = undefined;
    if (!turn) return;
    const next = await nextRevision(inUse, turn, accept).catch((thrown: unknown) =>
      programError('check-failed', 'live.failed', thrown, [inUse.outcome]),
    );
    if (held.closed) return;
    conclude(next);
    answered.next(turn.round);
  }

  async function reload(): Promise<Reload> {
    const [round, { revision }] = [rounds$.value + 1, inUse.snapshot];
    const outcome = (cause?: ConfigError): Reload => ({
      current: inUse.snapshot,
      changed: inUse.snapshot.revision > revision,
      error: cause,
    });
    const ended$ = answered.pipe(
      filter((latest) => latest >= round),
      map(() => outcome(error)),
    );
    const ended = firstValueFrom(ended$, { defaultValue: undefined });
    const letEnd = keepAlive();
    rounds$.next(round);
    const { model, catalog } = first.outcome.plan;
    const closed = [{ code: 'unreadable', says: say('live.closed') } as const];
    return (await ended.finally(letEnd)) ?? outcome(configError(closed, model.definition.name, catalog));
  }

  const subscriberError = (thrown: unknown): ConfigError =>
    programError('handler-failed', 'live.subscriber-failed', thrown, [inUse.outcome, replaced.outcome]);
  const snapshots$ = new Guarded(
    defer(() => (held.closed ? EMPTY : snapshots.pipe(startWith(inUse.snapshot)))),
    (thrown) => (rejections.observed ? rejections.next(subscriberError(thrown)) : warn(subscriberError(thrown))),
  );

  held.add(() => [snapshots, rejections, answered].forEach((subject) => subject.complete()));
  const laterTurns$ = session.turns$.pipe(
    filter((turn) => turn !== firstTurn),
    map((turn) => void (waiting = turn)),
  );
  held.add(laterTurns$.pipe(concatMap(takeTurn)).subscribe());

  return {
    get current() {
      return inUse.snapshot;
    },
    get error() {
      return error;
    },
    snapshots$,
    rejections$: new Guarded(rejections, (thrown) => warn(subscriberError(thrown))),
    select: ((path: Path) =>
      snapshots$.pipe(
        map(({ values }) => valueAt(values, path)),
        distinctUntilChanged(isSameValue),
      )) as Live['select'],
    reload,
    close,
    [Symbol.asyncIterator]: () => iterate(snapshots$),
    [Symbol.asyncDispose]: close,
  };
}
