import type { Reading, Source } from '../../sources/contract/source.js';
import { say } from '../messages/load.js';
import type { CommandName, Config } from '../schema/definition.js';
import { furtherSources, type Readings } from './further.js';
import type { Inputs } from './inputs.js';
import { resolvePlan, type Outcome } from './outcome.js';
import type { Plan } from './plan.js';
import { writeDebugReport } from './report.js';
import { snapshotOf, type Snapshot } from './snapshot.js';
import { concludeStart, planStart } from './start.js';

function needsAwait({ kind, name }: Source): Reading {
  const [says, hint] = [say('load.async'), say('load.async-hint')];
  return { layers: [], faults: [{ code: 'unreadable', says, hint, origin: { kind, name } }], lookups: [] };
}

function readNow(source: Source, { context }: Plan): Reading {
  const reading = source.async ? undefined : source.read(context);
  return reading && !(reading instanceof Promise) ? reading : needsAwait(source);
}

const stillToRead = (plan: Plan, readings: Readings): [string, Source][] =>
  [...furtherSources(plan, readings)].filter(([id]) => !readings.further.has(id));

/** Resolves, once it has read the further sources that `given` lacks. */
export function resolveReadings(plan: Plan, given: Readings): Outcome {
  const readings = { own: given.own, further: new Map(given.further) };
  for (let wanted; (wanted = stillToRead(plan, readings)).length > 0;)
    for (const [id, source] of wanted) readings.further.set(id, readNow(source, plan));
  return resolvePlan(plan, readings);
}

/** One reading of each of the plan's sources, all at once, and then of those that they ask for. It keeps those `given`. */
export async function readAll(plan: Plan, given?: Readings): Promise<Readings> {
  const own = given?.own ?? (await Promise.all(plan.sources.map((source) => source.read(plan.context))));
  const further = new Map(given?.further);
  for (let wanted; (wanted = stillToRead(plan, { own, further })).length > 0;)
    await Promise.all(wanted.map(async ([id, source]) => further.set(id, await source.read(plan.context))));
  return { own, further };
}

function conclude(plan: Plan, readings: Readings): Snapshot {
  const outcome = resolveReadings(plan, readings);
  writeDebugReport(outcome);
  concludeStart(outcome);
  outcome.accept();
  return snapshotOf(outcome);
}

/** Reads every source once and gives the settings. It throws a `ConfigError` that holds every problem. */
export function loadSync<C extends Config, Name extends CommandName<C> = CommandName<C>>(
  config: C,
  inputs?: Inputs<C, Name>,
): NoInfer<Snapshot<C, Name>> {
  const plan = planStart(config, inputs);
  const own = plan.sources.map((source) => readNow(source, plan));
  return conclude(plan, { own, further: new Map() }) as Snapshot<C, Name>;
}

/** As `loadSync`, and it takes remote sources too. */
export async function load<C extends Config, Name extends CommandName<C> = CommandName<C>>(
  config: C,
  inputs?: Inputs<C, Name>,
): Promise<NoInfer<Snapshot<C, Name>>> {
  const plan = planStart(config, inputs);
  return conclude(plan, await readAll(plan)) as Snapshot<C, Name>;
}
