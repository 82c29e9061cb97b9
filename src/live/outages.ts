// A source that is down blocks no other: its reading in use stands in, and its failure is told beside the snapshots.
import type { Reading } from '../../sources/contract/source.js';
import type { Readings } from '../load/further.js';
import { resolvePlan, type Outcome } from '../load/outcome.js';
import type { ConfigError } from '../report/problems.js';

export interface Outage {
  readonly failure: Reading;
  /** The same for all the references of one store that fail in one way. */
  readonly cause: string;
}

/** Each under the reading that stands in for it. */
export type Outages = ReadonlyMap<Reading, Outage>;

export function mapReadings({ own, further }: Readings, change: (reading: Reading) => Reading): Readings {
  return { own: own.map(change), further: new Map(Array.from(further, ([id, one]) => [id, change(one)])) };
}

/** A source that has no reading in use keeps its failure, which fails the turn as it would a load. */
export function withStandIns(latest: Readings, inUse?: Readings): { readings: Readings; outages: Outages } {
  const outages = new Map<Reading, Outage>();
  function bridge(failure: Reading, lastGood: Reading | undefined, id: string): Reading {
    if (!failure.isOutage || !lastGood) return failure;
    const [scheme] = id.split(':', 1);
    outages.set(lastGood, { failure, cause: JSON.stringify([scheme, failure.faults.map(({ says }) => says)]) });
    return lastGood;
  }
  const own = latest.own.map((reading, index) => bridge(reading, inUse?.own[index], String(index)));
  const further = new Map(Array.from(latest.further, ([id, one]) => [id, bridge(one, inUse?.further.get(id), id)]));
  return { readings: { own, further }, outages };
}

/** The outages that stand. */
export interface OutageLog {
  /** Worded and placed as a load would. */
  readonly error: ConfigError | undefined;
  /** Gives whether one of `outages` has a cause that has not been told since the last reload, which began `round`. */
  note(outages: Outages, round: number, inUse: { readings: Readings; outcome: Outcome }): boolean;
}

export function outageLog(): OutageLog {
  let failures = new Set<Reading>();
  let told = new Set<string>();
  const log = {
    error: undefined as ConfigError | undefined,
    note(outages: Outages, round: number, { readings, outcome }: { readings: Readings; outcome: Outcome }): boolean {
      const all = [...outages.values()];
      if (all.length === failures.size && all.every(({ failure }) => failures.has(failure))) return false;
      const isNew = all.some(({ failure, cause }) => !failures.has(failure) && !told.has(round + cause));
      failures = new Set(all.map(({ failure }) => failure));
      told = new Set(all.map(({ cause }) => round + cause));
      // The readings in use are sound but for the failures that are put on them here, so the error holds nothing else.
      const failed = mapReadings(readings, (one) => {
        const faults = outages.get(one)?.failure.faults;
        return faults ? { ...one, faults } : one;
      });
      log.error = all.length > 0 ? resolvePlan(outcome.plan, failed, outcome.resolution).error : undefined;
      return isNew;
    },
  };
  return log;
}
