// A source that is down blocks no other: its reading in use stands in, and its failure is told beside the snapshots.
import type { Reading } from '../../sources/contract/source.js';
import type { Readings } from '../load/further.js';
import { resolvePlan, type Outcome } from '../load/outcome.js';
import { ConfigError } from '../report/problems.js';

/** Readings in which the last good ones stand in for the sources that are down. */
export interface Bridged extends Readings {
  /** The failed readings, each under its stand-in. */
  readonly outages: ReadonlyMap<Reading, Reading>;
}

export function mapReadings({ own, further }: Readings, change: (reading: Reading) => Reading): Readings {
  return { own: own.map(change), further: new Map(Array.from(further, ([id, one]) => [id, change(one)])) };
}

/** A source that has no reading in use keeps its failure, which fails the turn as it would a load. */
export function withStandIns({ own, further }: Readings, inUse: Readings | undefined): Bridged {
  const outages = new Map<Reading, Reading>();
  function bridge(reading: Reading, lastGood: Reading | undefined): Reading {
    if (!reading.isOutage || !lastGood) return reading;
    outages.set(lastGood, reading);
    return lastGood;
  }
  return {
    own: own.map((reading, index) => bridge(reading, inUse?.own[index])),
    further: new Map(Array.from(further, ([id, reading]) => [id, bridge(reading, inUse?.further.get(id))])),
    outages,
  };
}

/**
 * The error for `outages`, worded and placed as a load would. `readings`, which gave `outcome`, are sound but for the
 * failures that are put on them here, so it holds nothing else.
 */
export function outageError(
  outages: Bridged['outages'],
  readings: Readings,
  outcome: Outcome,
): ConfigError | undefined {
  if (outages.size === 0) return undefined;
  const failed = mapReadings(readings, (one) => ({ ...one, faults: outages.get(one)?.faults ?? one.faults }));
  return resolvePlan(outcome.plan, failed, outcome.resolution).error;
}

/** One error for a refusal and the outage during which it came. */
export function joined(refusal: ConfigError, outage: ConfigError | undefined): ConfigError {
  if (!outage) return refusal;
  const error = new ConfigError([...refusal.problems, ...outage.problems], `${refusal.message}\n\n${outage.message}`);
  if (refusal.cause) error.cause = refusal.cause;
  return error;
}
