// A load that also says what it found when it fails, which `load` does not.
import type { Config, ConfigError, Inputs, Problem, Snapshot } from '../index.js';
import { readAll, settleReadings } from '../load/load.js';
import { planLoad } from '../load/plan.js';
import { writeDebugReport } from '../load/settle.js';
import { snapshotOf } from '../load/snapshot.js';

export interface Examined {
  /** With an error, only its `report` and `warnings` are whole. */
  readonly snapshot: Snapshot;
  readonly error: ConfigError | undefined;
  readonly problems: readonly Problem[];
}

export async function examine(config: Config, inputs: Inputs): Promise<Examined> {
  const plan = planLoad(config, inputs);
  const settled = settleReadings(plan, await readAll(plan));
  writeDebugReport(settled);
  return { snapshot: snapshotOf(settled), error: settled.error, problems: settled.error?.problems ?? [] };
}
