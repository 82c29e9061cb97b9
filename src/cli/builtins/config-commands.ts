// `config explain` and `config check`: the program's own load, for the command and flags that follow.
import type { Fault } from '../../../sources/contract/source.js';
import { readAndResolve } from '../../load/load.js';
import { planLoad, type Plan } from '../../load/plan.js';
import { reportOf, writeDebugReport } from '../../load/report.js';
import type { Entry } from '../../report/debug-report.js';
import { keysOf } from '../../report/path.js';
import { configError, problemOf } from '../../report/problems.js';
import { optionsOf } from '../../schema/model.js';
import { failedEnding, SUCCESS, type Ending } from '../execution/ending.js';
import type { BuiltinCall } from './builtin-call.js';

/** The plan of the command line that follows the built-in command's name. */
export function planOfRest({ config, inputs, plan, path, rest }: BuiltinCall): Plan {
  const json = path === 'config explain' && { '--json': { name: 'json', arity: 0 } as const };
  return planLoad(config, { ...inputs, argv: rest }, { ...plan.context.names.controls, ...json });
}

/** A hidden option is shown only to someone who has set it. */
function isListed({ command }: Plan): (entry: Entry) => boolean {
  const hidden = optionsOf(command).filter(({ settings }) => settings.hidden);
  return ({ path, origin }) =>
    origin?.kind !== 'default' || !hidden.some((option) => option.path.every((key, at) => key === keysOf(path)[at]));
}

/** Prints the report even if the load fails, since that is when it is wanted most. */
export async function explain(plan: Plan, { streams }: BuiltinCall): Promise<Ending> {
  const outcome = await readAndResolve(plan);
  const format = plan.commandLine.controls.json || plan.debug === 'json' ? 'json' : 'text';
  if (outcome.error?.problems[0]?.code !== 'unknown-command')
    streams.stdout.write(`${reportOf(outcome, { format }, isListed(plan))}\n`);
  return outcome.error ? failedEnding(outcome.error) : SUCCESS;
}

const isBadValue = ({ code, origin }: Fault): boolean =>
  ['bad-value', 'bad-variable'].includes(code) && origin?.kind !== 'default';

/** With no command named, it also finds the bad values that only a command would meet. */
export async function check(plan: Plan, { streams }: BuiltinCall): Promise<Ending> {
  const { model, catalog, commandLine } = plan;
  const outcome = await readAndResolve(plan);
  let { readings } = outcome;
  writeDebugReport(outcome, streams.stderr);

  const others = commandLine.typedCommand === '' ? [...model.commands.values()] : [];
  const elsewhere: Fault[] = [];
  for (const command of others) {
    const other = await readAndResolve({ ...plan, command }, readings);
    readings = other.readings;
    elsewhere.push(...other.resolution.problems.filter(isBadValue));
  }
  const isLost = outcome.error?.problems[0]?.code === 'unknown-command';
  const byMessage = [...outcome.resolution.problems, ...elsewhere].map((one) => [problemOf(one).message, one] as const);
  const faults = [...new Map(byMessage).values()];
  const error = isLost || faults.length === 0 ? outcome.error : configError(faults, model.definition.name, catalog);

  const warnings = outcome.resolution.warnings.map((fault) => problemOf(fault, catalog));
  return error ? failedEnding(error, warnings) : { ...SUCCESS, warnings };
}
