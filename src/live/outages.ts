// A source that is down blocks no other: its reading in use stands in, and its failure is told beside the snapshots.
import type { Reading } from '../../sources/contract/source.js';
import type { Readings } from '../load/further.js';
import { resolvePlan, type Outcome } from '../load/outcome.js';
import type { ConfigError } from '../report/problems.js';
import { watchError } from './errors.js';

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
    if (!failure.isOutage || !lastGood || lastGood.isOutage) return failure;
    const [scheme] = id.split(':', 1);
    outages.set(lastGood, { failure, cause: JSON.stringify([scheme, failure.faults.map(({ says }) => says)]) });
    return lastGood;
  }
  const own = latest.own.map((reading, index) => bridge(reading, inUse?.own[index], String(index)));
  const further = new Map(Array.from(latest.further, ([id, one]) => [id, bridge(one, inUse?.further.get(id), id)]));
  return { readings: { own, further }, outages };
}

/** What the program runs on. */
interface InUse {
  readonly readings: Readings;
  readonly outcome: Outcome;
}

/** It is worded and placed as a load would, by resolving the readings in use with the failures as their only faults. */
function outageError(outages: Outages, inUse: InUse, formerSecrets: () => Iterable<string>): ConfigError | undefined {
  const { plan, resolution, heldBack } = inUse.outcome;
  const failed = mapReadings(inUse.readings, (one) => {
    const faults = outages.get(one)?.failure.faults;
    return faults ? { ...one, faults, isOutage: true } : one;
  });
  const { problems } = resolvePlan(plan, failed, resolution, { formerSecrets }).resolution;
  // The entries that are held back have an error of their own.
  const held = new Set(heldBack?.faults.map(({ path, says }) => JSON.stringify([path, says])));
  const own = problems.filter(({ path, says }) => !held.has(JSON.stringify([path, says])));
  return own.length > 0 ? watchError(plan, own) : undefined;
}

/** The outages that stand. */
export interface OutageLog {
  error: ConfigError | undefined;
  /** Gives whether one of `outages` has a cause that has not been told since the last reload, which began `round`. */
  note(outages: Outages, round: number, inUse: InUse): boolean;
}

export function outageLog(secrets: () => Iterable<string>): OutageLog {
  let failures = new Set<Reading>();
  let told = new Set<string>();
  const log: OutageLog = {
    error: undefined,
    note(outages, round, inUse) {
      const all = [...outages.values()];
      if (all.length === failures.size && all.every(({ failure }) => failures.has(failure))) return false;
      const isNew = all.some(({ failure, cause }) => !failures.has(failure) && !told.has(round + cause));
      failures = new Set(all.map(({ failure }) => failure));
      told = new Set(all.map(({ cause }) => round + cause));
      log.error = all.length > 0 ? outageError(outages, inUse, secrets) : undefined;
      return isNew && log.error !== undefined;
    },
  };
  return log;
}
