// From the streams of a plan's sources, and of those that resolving asks for, to complete sets of readings.
import { attempt } from '../../sources/contract/attempt.js';
import type { Source, SourceContext } from '../../sources/contract/source.js';
import { furtherSources, type Readings } from '../load/further.js';
import type { Plan } from '../load/plan.js';
import { follow, type Followed } from './followed.js';
import { withStandIns, type Bridged } from './outages.js';

/** How long a reload waits for its slowest source, in milliseconds, before the others go ahead without it. */
const PATIENCE = 1000;

export interface Turn extends Bridged {
  /** The latest round that every source has answered. */
  readonly round: number;
  /** No source has spoken since the turn before. */
  readonly isRepeat: boolean;
}

export interface Turns {
  /**
   * All that has come since the turn before, once no source is still to answer. `inUse` is the turn that the program
   * runs on, whose further sources stay followed. It gives nothing once closed, and is called one at a time.
   */
  next(inUse?: Readings): Promise<Turn | undefined>;
  /** Starts a round in which every source is read again, and gives its number. */
  reload(): number;
  /** Asks for a turn though no source has spoken. */
  repeat(): void;
  close(): void;
}

/** None if that throws: resolving the turn fails in the same way, and that is told. */
const wantedBy = (plan: Plan, readings: Readings): Map<string, Source> =>
  attempt(() => furtherSources(plan, readings), new Map());

export function openTurns(plan: Plan, context: SourceContext): Turns {
  /** What there is for the next turn, if anything. */
  let news: 'answers' | 'repeat' | undefined = 'answers';
  /** A reading has changed since `wanted` was worked out. */
  let isOutdated = true;
  let wake = (): void => undefined;
  let isClosed = false;
  let round = 0;
  /** The round that every source must have answered: the latest, and when patience is over, any. */
  let awaited = 0;
  let patience: NodeJS.Timeout | undefined;

  const own = plan.sources.map((source) => follow(source, context, hear));
  const further = new Map<string, Followed>();
  let wanted = new Map<string, Followed>();
  const needed = (): Followed[] => [...own, ...wanted.values()];
  const isLate = ({ answer }: Followed): boolean => answer !== undefined && answer.round < awaited;

  function hear(isChange: boolean): void {
    isOutdated ||= isChange;
    news = 'answers';
    wake();
  }

  function want(sources: ReadonlyMap<string, Source>): void {
    for (const [id, source] of sources) {
      const hearIfWanted = (isChange: boolean): unknown => wanted.has(id) && hear(isChange);
      if (!further.has(id)) further.set(id, follow(source, context, hearIfWanted));
    }
    wanted = new Map(Array.from(sources.keys(), (id) => [id, further.get(id)!]));
    isOutdated = false;
    wanted.forEach((followed) => followed.ask(round));
  }

  function readingsOf(sources: ReadonlyMap<string, Followed>): Readings {
    const answered = [...sources].filter(([, followed]) => followed.answer && !isLate(followed));
    return {
      own: own.map(({ answer }) => answer!.reading),
      further: new Map(answered.map(([id, { answer }]) => [id, answer!.reading])),
    };
  }

  /** The turn that the answers make, unless they ask for a source that has not answered. */
  function completeTurn(inUse: Readings | undefined): Turn | undefined {
    if (own.some(({ answer }) => !answer) || needed().some(isLate)) return undefined;
    if (!isOutdated && needed().some(({ answer }) => !answer)) return undefined;

    const known = withStandIns(readingsOf(further), inUse);
    want(wantedBy(plan, known));
    // A first load waits as `load` does. Later, a source that stays silent would stop all reloads unseen.
    if (inUse) wanted.forEach((followed) => followed.expect());
    if (isOutdated || [...wanted.keys()].some((id) => !known.further.has(id))) return undefined;
    const answered = Math.min(round, ...needed().map(({ answer }) => answer!.round));
    return { ...withStandIns(readingsOf(wanted), inUse), round: answered, isRepeat: news === 'repeat' };
  }

  async function next(inUse?: Readings): Promise<Turn | undefined> {
    // Not sooner: a source that a half-read or a refused turn lacks may hold a lease that the program still needs.
    for (const [id, followed] of further) {
      if (wanted.has(id) || inUse?.further.has(id)) continue;
      followed.stop();
      further.delete(id);
    }
    while (!isClosed) {
      // Waking takes a microtask, so sources that emit in one tick give one turn.
      const woken = new Promise<void>((done) => (wake = done));
      const turn = news && completeTurn(inUse);
      if (turn) {
        news = undefined;
        return turn;
      }
      await woken;
    }
    return undefined;
  }

  own.forEach((followed) => followed.ask(round));
  return {
    next,
    reload() {
      if (isClosed) return round;
      awaited = ++round;
      clearTimeout(patience);
      patience = setTimeout(() => ((awaited = 0), wake()), PATIENCE);
      patience.unref?.();
      needed().forEach((followed) => followed.ask(round));
      hear(false);
      return round;
    },
    repeat() {
      news ??= 'repeat';
      wake();
    },
    close() {
      isClosed = true;
      clearTimeout(patience);
      wake();
      [...own, ...further.values()].forEach((followed) => followed.stop());
    },
  };
}
