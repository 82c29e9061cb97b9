// A turn is one complete set of readings, resolved. All that the sources say before a turn is taken goes into that one.
import type { Lookup, Reading, SourceContext } from '../../sources/contract/source.js';
import { furtherSources, type Readings } from '../load/further.js';
import { resolvePlan, type Outcome } from '../load/outcome.js';
import type { Plan } from '../load/plan.js';
import { say } from '../messages/live.js';
import { followAll, type Answers } from './answers.js';
import { mapReadings, withStandIns, type Outages } from './outages.js';

export interface Turn {
  /** The readings in use stand in for the sources that are down. */
  readonly readings: Readings;
  readonly outcome: Outcome;
  readonly outages: Outages;
  /** No source has spoken since the turn before. */
  readonly isRepeat: boolean;
}

/** What the program runs on. A watch that goes on from a load has its outcome, but not its readings. */
export interface Basis {
  readonly outcome?: Outcome;
  readonly readings?: Readings;
  /** The secrets to mask in problems, besides those of the turn itself. */
  readonly secrets?: () => Iterable<string>;
}

export interface Turns extends Pick<Answers, 'round' | 'askAll' | 'keepOnly'> {
  /** Resolves when there may be a turn to take, and on `close`. Sources that speak in one tick give one turn. */
  news(): Promise<void>;
  /** The next turn, or nothing if a source has yet to answer. */
  take(basis: Basis): Turn | undefined;
  /** Asks for a turn though no source has spoken. */
  repeat(): void;
  close(): void;
}

/** Adds a fault for each file that is empty, and was not in the snapshot in use. */
function refuseEmptied(reading: Reading, inUse: readonly Lookup[]): Reading {
  const hadContent = (name: string): boolean => inUse.some((old) => old.name === name && old.found && !old.empty);
  const emptied = reading.lookups.filter(({ empty, name }) => empty && hadContent(name));
  if (emptied.length === 0) return reading;
  const [says, hint] = [say('live.emptied'), say('live.emptied-hint')];
  const faults = emptied.map(({ kind, name }) => ({ code: 'unreadable', says, hint, origin: { kind, name } }) as const);
  return { ...reading, faults: [...reading.faults, ...faults] };
}

function resolveOver(plan: Plan, readings: Readings, { outcome: before }: Basis): Outcome {
  const checked = mapReadings(readings, (reading) => refuseEmptied(reading, before?.lookups ?? []));
  return resolvePlan(plan, checked, before?.resolution);
}

/** A promise that anyone can resolve. */
function newBell(): { readonly rung: Promise<void>; ring(): void } {
  let ring = (): void => undefined;
  return { rung: new Promise((done) => (ring = done)), ring };
}

export function openTurns(plan: Plan, context: SourceContext): Turns {
  let bell = newBell();
  let hasSpoken = true;
  const answers = followAll(plan.sources, context, () => {
    hasSpoken = true;
    bell.ring();
  });

  /** Resolving says what more to read. If that answers at once, it resolves again. */
  function take(basis: Basis): Turn | undefined {
    bell = newBell();
    for (let latest; (latest = answers.readings());) {
      const known = withStandIns(latest, basis.readings).readings;
      const wanted = furtherSources(plan, known);
      // A first load waits as `load` does. Later, a source that stays silent would stop all reloads unseen.
      if (!answers.want(wanted, basis.readings !== undefined)) continue;

      const further = new Map([...latest.further].filter(([id]) => wanted.has(id)));
      const { readings, outages } = withStandIns({ own: latest.own, further }, basis.readings);
      const isRepeat = !hasSpoken;
      [hasSpoken, bell] = [false, newBell()];
      return { readings, outcome: resolveOver(plan, readings, basis), outages, isRepeat };
    }
    return undefined;
  }

  return {
    news: () => bell.rung,
    take,
    repeat: () => bell.ring(),
    round: answers.round,
    askAll: answers.askAll,
    keepOnly: answers.keepOnly,
    close() {
      bell.ring();
      answers.stop();
    },
  };
}
