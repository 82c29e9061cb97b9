// A load that also says what it found when it fails, which `load` does not.
import type { Config, ConfigError, Inputs, Problem, Snapshot } from '../../index.js';
import { readAndResolve } from '../../load/load.js';
import { planLoad } from '../../load/plan.js';
import { writeDebugReport } from '../../load/report.js';
import { snapshotOf } from '../../load/snapshot.js';

export interface Attempt {
  /** With an error, only its `report` and `warnings` are whole. */
  readonly snapshot: Snapshot;
  readonly error: ConfigError | undefined;
  readonly problems: readonly Problem[];
}

export async function tryLoad(config: Config, inputs: Inputs): Promise<Attempt> {
  const plan = planLoad(config, inputs);
  const outcome = await readAndResolve(plan);
  writeDebugReport(outcome);
  return { snapshot: snapshotOf(outcome), error: outcome.error, problems: outcome.error?.problems ?? [] };
}
