// The plan of a load, as `run` reads the command line.
import { findCommand } from '../../../sources/argv/find-command.js';
import type { Reading } from '../../../sources/contract/source.js';
import { runControls } from '../../generate/model/controls.js';
import type { Running } from '../../generate/model/plan-context.js';
import { planLoad, type Plan } from '../../load/plan.js';
import type { Config } from '../../schema/definition.js';
import { modelOf } from '../../schema/model.js';
import type { Execution } from '../execution/execute.js';
import { takesAllWords, type Routes } from '../execution/routes.js';
import type { RunInputs } from '../inputs.js';

/** One call of `run`. */
export interface Program extends Execution, Running {
  readonly config: Config;
  readonly inputs: RunInputs;
}

/** It knows the flags that `run` adds, and leaves alone the words of a handler that reads them itself. */
export function planRun(config: Config, inputs: RunInputs, routes?: Routes): Plan {
  const controls = runControls(modelOf(config), inputs.mcp);
  const plan = planLoad(config, inputs, controls);
  if (!routes || !takesAllWords(routes, plan.command)) return plan;
  const { argv, names } = plan.context;
  const end = Math.max(-1, ...findCommand(argv, names).nameWords) + 1;
  return planLoad(config, { ...inputs, argv: argv.toSpliced(end, 0, '--') }, controls);
}

/** What the command line gives. The plan has read it already, so this touches no file and never waits. */
export const typedReadings = ({ sources, context }: Plan): Reading[] =>
  sources.filter(({ kind }) => kind === 'flag').map((source) => source.read(context) as Reading);
