// From the readings of a plan's sources to its values or its error. `load`, `watch` and `run` all end here.
import type { Fault, Lookup, Reading } from '../../sources/contract/source.js';
import { say } from '../messages/load.js';
import { configError, type ConfigError } from '../report/problems.js';
import { resolve } from '../resolve/resolve.js';
import type { Resolution } from '../resolve/state/state.js';
import { stackOf, type Readings } from './further.js';
import type { Ask, Plan } from './plan.js';
import { requestOf } from './request.js';

/** How a load ended, with all that its snapshot is made from. */
export interface Outcome {
  readonly plan: Plan;
  readonly resolution: Resolution;
  readonly lookups: readonly Lookup[];
  /** Every problem, if there is one. Without it, `snapshotOf` gives the snapshot. */
  readonly error: ConfigError | undefined;
  /** Tells the sources that their readings are in use. */
  accept(): void;
}

function profileFaults({ context: { profile }, profileOrigin }: Plan, readings: readonly Reading[]): Fault[] {
  if (!profile || readings.some(({ lookups }) => lookups.some(({ forProfile, found }) => forProfile && found)))
    return [];
  return [{ code: 'unknown-profile', says: say('check.unknown-profile', { profile }), origin: profileOrigin }];
}

/** `previous` is the resolution of the snapshot in use, under `watch`. */
export function resolvePlan(plan: Plan, { own, further }: Readings, previous?: Resolution): Outcome {
  const ask: Ask = (id) => further.get(id);
  const readings = stackOf(plan, own, ask);
  const all = [...new Set([...readings, ...further.values()])];
  // What was typed comes first, as the likeliest cause and the one that decides the exit code.
  const typedFirst = readings.toSorted((a, b) => Number(!a.commandLine) - Number(!b.commandLine));
  const faults = plan.faults.concat(
    typedFirst.flatMap((reading) => reading.faults),
    profileFaults(plan, readings),
  );
  const resolution = resolve({ ...requestOf(plan, readings, ask), faults, previous });
  const lost = resolution.problems.find(({ code }) => code === 'unknown-command');
  const problems = lost ? [lost] : resolution.problems;
  return {
    plan,
    resolution,
    lookups: all.flatMap((reading) => reading.lookups),
    error: problems.length > 0 ? configError(problems, plan.model.definition.name, plan.catalog) : undefined,
    accept: () => all.forEach((reading) => reading.onAccepted?.()),
  };
}
