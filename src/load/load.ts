// Reads a plan's sources once, and then those that resolving asks for.
import type { Reading, Source } from '../../sources/contract/source.js';
import { say } from '../messages/load.js';
import type { Resolution } from '../resolve/state/state.js';
import type { Readings } from './further.js';
import { resolvePlan, type Outcome } from './outcome.js';
import type { Plan } from './plan.js';

function needsAwait({ kind, name }: Source): Reading {
  const [says, hint] = [say('load.async'), say('load.async-hint')];
  return { layers: [], faults: [{ code: 'unreadable', says, hint, origin: { kind, name } }], lookups: [] };
}

export function readNow(source: Source, { context }: Plan): Reading {
  const reading = source.async ? undefined : source.read(context);
  return reading && !(reading instanceof Promise) ? reading : needsAwait(source);
}

/** Resolves, and reads the further sources that `given` lacks. `previous` is the resolution in use, if there is one. */
export function resolveReadings(plan: Plan, given: Readings, previous?: Resolution): Outcome {
  const further = new Map(given.further);
  for (let attempt: Resolution | undefined; ;) {
    const outcome = resolvePlan(plan, { own: given.own, further }, previous, { attempt });
    if (outcome.unread.length === 0) return outcome;
    for (const [id, source] of outcome.unread) further.set(id, readNow(source, plan));
    attempt = outcome.resolution;
  }
}

/** The same for sources that may take time, which are read all at once. It keeps the readings that are `given`. */
export async function readAndResolve(plan: Plan, given?: Readings): Promise<Outcome> {
  const own = given?.own ?? (await Promise.all(plan.sources.map((source) => source.read(plan.context))));
  const further = new Map(given?.further);
  for (let attempt: Resolution | undefined; ;) {
    const outcome = resolvePlan(plan, { own, further }, undefined, { attempt });
    if (outcome.unread.length === 0) return outcome;
    await Promise.all(outcome.unread.map(async ([id, source]) => further.set(id, await source.read(plan.context))));
    attempt = outcome.resolution;
  }
}
