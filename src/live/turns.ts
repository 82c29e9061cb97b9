// From the streams of a plan's sources to one stream of complete sets of readings.
import {
  audit,
  catchError,
  combineLatest,
  defer,
  distinctUntilChanged,
  filter,
  map,
  Observable,
  of,
  shareReplay,
  startWith,
  switchMap,
} from 'rxjs';
import { failedReading } from '../../sources/contract/provider.js';
import type { Reading, Source, SourceContext } from '../../sources/contract/source.js';
import { furtherSources, type Readings } from '../load/further.js';
import type { Plan } from '../load/plan.js';

/** How long a reload waits for its slowest source, in milliseconds, before the others go ahead without it. */
const PATIENCE = 1000;

export interface Turn extends Readings {
  /** The latest round that every source has answered. */
  readonly round: number;
}

interface Answer {
  /** That of a further source. */
  readonly id?: string;
  readonly reading: Reading;
  readonly round: number;
}

/** A remote source that keeps failing in the same way has one outage, however often it tries. */
const isSameOutage = (a: Reading, b: Reading): boolean =>
  [a, b].every(({ layers, faults }) => layers.length === 0 && faults.length > 0) &&
  JSON.stringify(a.faults) === JSON.stringify(b.faults);

/** A source's first emission is its current reading, so subscribing afresh in each round reads it again. */
function answersOf(source: Source, context: SourceContext, rounds$: Observable<number>): Observable<Answer> {
  const readings$ = defer(() => source.observe(context)).pipe(
    catchError((error) => of(failedReading(source, error))),
    distinctUntilChanged((a, b) => source.kind === 'remote' && isSameOutage(a, b)),
  );
  return rounds$.pipe(switchMap((round) => readings$.pipe(map((reading) => ({ reading, round })))));
}

const readingsOf = (answers: readonly Answer[]): Reading[] => answers.map(({ reading }) => reading);

const allOf = <Item>(streams: Observable<Item>[]): Observable<Item[]> =>
  streams.length > 0 ? combineLatest(streams) : of([]);

/** The answers of the plan's sources, then those of the files that they name. Nothing, while those are being read. */
function allAnswers(plan: Plan, follow: (source: Source) => Observable<Answer>): Observable<Answer[] | undefined> {
  const own$ = allOf(plan.sources.map(follow)).pipe(shareReplay({ bufferSize: 1, refCount: true }));
  return own$.pipe(
    map((own) => [...furtherSources(plan, { own: readingsOf(own), further: new Map() })]),
    distinctUntilChanged(Object.is, (files) => files.map(([id]) => id).join()),
    switchMap((files) =>
      combineLatest([
        own$,
        allOf(files.map(([id, source]) => follow(source).pipe(map((answer) => ({ ...answer, id }))))),
      ]).pipe(
        map((answers) => answers.flat()),
        startWith(undefined),
      ),
    ),
  );
}

/** The round that every source must have answered: this one, and when patience is over, any. */
function awaitedFor(round: number): Observable<number> {
  return new Observable((subscriber) => {
    subscriber.next(round);
    const timer = setTimeout(() => subscriber.next(0), PATIENCE);
    timer.unref?.();
    return () => clearTimeout(timer);
  });
}

/** `rounds$` starts with 0 and counts the calls of `reload()`. Sources that emit in one tick give one turn. */
export function turnsOf(plan: Plan, context: SourceContext, rounds$: Observable<number>): Observable<Turn> {
  const awaited$ = rounds$.pipe(switchMap(awaitedFor));
  return combineLatest([allAnswers(plan, (source) => answersOf(source, context, rounds$)), awaited$]).pipe(
    audit(() => Promise.resolve()),
    map(([answers, awaited]) => (answers?.every(({ round }) => round >= awaited) ? answers : undefined)),
    filter((answers) => answers !== undefined),
    distinctUntilChanged(),
    map((answers) => ({
      own: readingsOf(answers.slice(0, plan.sources.length)),
      further: new Map(answers.slice(plan.sources.length).map(({ id, reading }) => [id!, reading])),
      round: Math.min(...answers.map(({ round }) => round)),
    })),
  );
}
