import type { Reading, Source } from '../../sources/source.js';
import type { Config } from '../schema/definition.js';
import type { Inputs } from './inputs.js';
import { planLoad, type Plan } from './plan.js';
import { groupFiles, settle, writeDebugReport, type Settled } from './settle.js';
import { snapshotOf, type CommandName, type Snapshot } from './snapshot.js';
import { say } from './words.js';

function needsAwait({ kind, name }: Source): Reading {
  const [says, hint] = [say('load.async'), say('load.async-hint')];
  return { layers: [], faults: [{ code: 'unreadable', says, hint, origin: { kind, name } }], lookups: [] };
}

function readNow(source: Source, { context }: Plan): Reading {
  const reading = source.async ? undefined : source.read(context);
  return reading && !(reading instanceof Promise) ? reading : needsAwait(source);
}

/** Reads the files of groups, which are local, and resolves. */
export function settleReadings(plan: Plan, readings: readonly Reading[]): Settled {
  return settle(
    plan,
    readings,
    groupFiles(plan, readings).map((source) => readNow(source, plan)),
  );
}

/** One reading of each of the plan's sources, all at once. */
export const readAll = (plan: Plan): Promise<Reading[]> =>
  Promise.all(plan.sources.map((source) => source.read(plan.context)));

function conclude(plan: Plan, readings: readonly Reading[]): Snapshot {
  const settled = settleReadings(plan, readings);
  writeDebugReport(settled);
  if (settled.error) throw settled.error;
  settled.accept();
  return snapshotOf(settled);
}

/** Reads every source once and gives the settings. It throws a `ConfigError` that holds every problem. */
export function loadSync<C extends Config, Name extends CommandName<C> = CommandName<C>>(
  config: C,
  inputs?: Inputs<C, Name>,
): NoInfer<Snapshot<C, Name>> {
  const plan = planLoad(config, inputs);
  return conclude(
    plan,
    plan.sources.map((source) => readNow(source, plan)),
  ) as Snapshot<C, Name>;
}

/** As `loadSync`, and it takes remote sources too. */
export async function load<C extends Config, Name extends CommandName<C> = CommandName<C>>(
  config: C,
  inputs?: Inputs<C, Name>,
): Promise<NoInfer<Snapshot<C, Name>>> {
  const plan = planLoad(config, inputs);
  return conclude(plan, await readAll(plan)) as Snapshot<C, Name>;
}
