import type { Inputs } from '../load/inputs.js';
import { readAndResolve, readNow, resolveReadings } from '../load/load.js';
import type { Outcome } from '../load/outcome.js';
import { writeDebugReport } from '../load/report.js';
import { snapshotOf, type Snapshot } from '../load/snapshot.js';
import type { CommandName, Config } from '../schema/definition.js';
import { concludeStart, planStart } from './start.js';

function conclude(outcome: Outcome): Snapshot {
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
  return conclude(resolveReadings(plan, { own, further: new Map() })) as Snapshot<C, Name>;
}

/** As `loadSync`, and it takes remote sources too. */
export async function load<C extends Config, Name extends CommandName<C> = CommandName<C>>(
  config: C,
  inputs?: Inputs<C, Name>,
): Promise<NoInfer<Snapshot<C, Name>>> {
  const plan = planStart(config, inputs);
  return conclude(await readAndResolve(plan)) as Snapshot<C, Name>;
}
