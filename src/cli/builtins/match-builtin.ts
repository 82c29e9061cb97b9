// Decides whether a command line is for a built-in command. The commands themselves are loaded only if it is.
import { findCommand } from '../../../sources/argv/find-command.js';
import { nearest } from '../../../sources/text/nearest.js';
import { chosenBuiltins, firstWord, isBuiltin, withBuiltins } from '../../generate/model/builtin-commands.js';
import { configError } from '../../report/problems.js';
import { modelOf } from '../../schema/model.js';
import { namesOf } from '../../schema/variables.js';
import { failedEnding, type Ending } from '../execution/ending.js';
import { planRun, type Program } from '../command-line/plan-run.js';

/** Runs the built-in command that the words name. Nothing if they name none. */
export async function runIfBuiltin(program: Program): Promise<Ending | undefined> {
  const { config, inputs } = program;
  const model = modelOf(config);
  const words = inputs.argv ?? process.argv.slice(2);
  const names = chosenBuiltins(model, inputs.builtins).map(firstWord);
  if (inputs.command !== undefined || !words.some((word) => nearest(word, names))) return undefined;

  // The word may yet be a flag's value, or a positional of another command.
  const plan = planRun(config, inputs);
  const whole = withBuiltins(model, inputs.builtins);
  const { typed, nameWords, fault } = findCommand(words, namesOf(whole, whole.root, plan.context.names.controls));
  // The program's own message for a slip would know nothing of the built-in commands.
  const isSlip = fault && typed === whole.root && model.root.children.length > 0 && !plan.commandLine.controls.help;
  if (isSlip) return failedEnding(configError([fault], config.name, plan.catalog));
  if (!isBuiltin(whole.commands.get(typed.path)!)) return undefined;

  const { runBuiltin } = await import('./run-builtin.js');
  const rest = words.filter((_, index) => !nameWords.has(index));
  return runBuiltin({ ...program, plan, path: typed.path, words, rest });
}
