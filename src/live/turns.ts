// A turn is one complete set of readings, resolved. All that the sources say before a turn is taken goes into that one.
import type { Fault, Reading, SourceContext } from '../../sources/contract/source.js';
import type { Readings } from '../load/further.js';
import { withBadEntriesHeld } from '../load/isolate.js';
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

/** Adds a fault for each file that is empty, and whose content the program still runs on. */
function refuseEmptied(reading: Reading, inUse: Outcome | undefined): Reading {
  const [says, hint] = [say('live.emptied'), say('live.emptied-hint')];
  const hadContent = (name: string): boolean | undefined =>
    inUse?.lookups.some((old) => old.name === name && old.found && !old.empty) ||
    inUse?.heldBack?.faults.some((fault) => fault.says.id === says.id && fault.origin?.name === name);
  const emptied = reading.lookups.filter(({ empty, name }) => empty && hadContent(name));
  if (emptied.length === 0) return reading;
  const faults = emptied.map(({ kind, name, entry }): Fault => ({
    code: 'unreadable',
    says,
    hint,
    origin: { kind, name },
    ...(entry && { path: entry }),
  }));
  return { ...reading, faults: [...reading.faults, ...faults] };
}

/** `last` is an outcome that had more to read. Its work is kept, so that the program's functions run once a turn. */
function resolveOver(plan: Plan, readings: Readings, basis: Basis, last: Outcome | undefined): Outcome {
  const { outcome: inUse, secrets: formerSecrets } = basis;
  const checked = mapReadings(readings, (reading) => refuseEmptied(reading, inUse));
  const attempt = last?.readings.own.every((one, at) => one === checked.own[at]) ? last.resolution : undefined;
  const outcome = resolvePlan(plan, checked, inUse?.resolution, { attempt, formerSecrets });
  // The start fails as a load does, so only a later turn can hold an entry back.
  const mayHold = inUse && basis.readings && outcome.unread.length === 0 && outcome.resolution.problems.length > 0;
  return mayHold ? withBadEntriesHeld(outcome, inUse, { formerSecrets }) : outcome;
}

/** A promise that anyone can resolve. */
function newBell(): { readonly rung: Promise<void>; ring(): void } {
  let ring = (): void => undefined;
  return { rung: new Promise((done) => (ring = done)), ring };
}

export function openTurns(plan: Plan, context: SourceContext): Turns {
  let bell = newBell();
  let hasSpoken = true;
  let attempt: Outcome | undefined;
  const answers = followAll(plan.sources, context, () => {
    hasSpoken = true;
    bell.ring();
  });

  /** Resolving says what more to read. If that answers at once, it resolves again. */
  function take(basis: Basis): Turn | undefined {
    bell = newBell();
    for (let latest; (latest = answers.readings());) {
      const outcome = resolveOver(plan, withStandIns(latest, basis.readings).readings, basis, attempt);
      attempt = outcome.unread.length > 0 ? outcome : undefined;
      // A first load waits as `load` does. Later, a source that stays silent would stop all reloads unseen.
      if (!answers.want(outcome.wanted, basis.readings !== undefined)) continue;

      const further = new Map([...latest.further].filter(([id]) => outcome.wanted.has(id)));
      const isRepeat = !hasSpoken;
      [hasSpoken, bell] = [false, newBell()];
      const { readings, outages } = withStandIns({ own: latest.own, further }, basis.readings);
      return { readings, outages, outcome, isRepeat };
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
