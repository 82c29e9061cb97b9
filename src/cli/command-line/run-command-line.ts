// Decides what a command line asks for. All but running a handler is loaded when it is wanted, to keep start-up short.
import { commandAt } from '../../../sources/argv/find-command.js';
import { surplus } from '../../../sources/argv/read-argv.js';
import { COMPLETION_REQUEST } from '../../generate/model/controls.js';
import { readAndResolve } from '../../load/load.js';
import type { Plan } from '../../load/plan.js';
import { writeDebugReport } from '../../load/report.js';
import { isFatal } from '../../report/codes.js';
import { configError } from '../../report/problems.js';
import { jsonText } from '../../report/text.js';
import { optionsOf } from '../../schema/model.js';
import { failedEnding, SUCCESS, wantsJson, writeEnding, type Ending } from '../execution/ending.js';
import { execute } from '../execution/execute.js';
import { planRun, typedReadings, type Program } from './plan-run.js';
import { versionText } from './version-text.js';

/** What a shell gives a program that Ctrl-C has ended. */
const INTERRUPTED = 130;

function print({ streams }: Program, text: string): Ending {
  streams.stdout.write(text);
  return SUCCESS;
}

async function showHelp(program: Program, plan: Plan): Promise<Ending> {
  const { helpText } = await import('./help-text.js');
  return print(program, helpText(plan, program, program.streams.stdout));
}

/** What is wrong with the words themselves, if anything is. A group has no use for words that were passed on. */
function refuseWords(plan: Plan): Ending | undefined {
  const { model, command, commandLine, catalog } = plan;
  const word = command.children.length > 0 ? commandLine.rest[0] : undefined;
  const stray = word === undefined ? undefined : (commandAt(command, word).fault ?? surplus({ word }));
  const faults = [
    ...plan.faults,
    ...typedReadings(plan).flatMap((reading) => reading.faults),
    ...(stray ? [stray] : []),
  ];
  const problems = faults.filter((fault) => isFatal(fault));
  return problems.length > 0 ? failedEnding(configError(problems, model.definition.name, catalog)) : undefined;
}

async function showSchema(program: Program, plan: Plan): Promise<Ending> {
  const { jsonSchema } = await import('../../generate/schema/json-schema.js');
  const { commandLine, context, inputs } = plan;
  const tree = commandLine.controls.jsonschema!.includes('tree');
  const command = tree ? commandLine.typedCommand : commandLine.command;
  const schema = jsonSchema(program.config, {
    command,
    tree,
    locale: inputs.locale,
    env: context.env,
    sources: inputs.sources,
  });
  return print(program, `${jsonText(schema, 2)}\n`);
}

async function runCommand(program: Program, plan: Plan): Promise<Ending> {
  const { streams } = program;
  let outcome = await readAndResolve(plan);
  const mayAsk = !wantsJson(plan) && optionsOf(plan.command).some(({ settings }) => settings.prompt);
  if (mayAsk && streams.stdin.isTTY && streams.stderr.isTTY) {
    const { promptFor } = await import('../prompt/prompt.js');
    const answered = await promptFor(outcome, streams);
    if (!answered) return { ...SUCCESS, exitCode: INTERRUPTED };
    outcome = answered;
  }
  if (plan.debug) writeDebugReport(outcome, streams.stderr);
  return execute(outcome, { ...program, holdWarnings: wantsJson(plan) });
}

async function follow(program: Program, plan: Plan): Promise<Ending> {
  const { config, routes, streams } = program;
  const { command, commandLine, model } = plan;
  const { controls } = commandLine;
  if (controls.help) return showHelp(program, plan);
  if (controls.version) return print(program, `${versionText(model.definition)}\n`);
  if (controls.jsonschema) return refuseWords(plan) ?? showSchema(program, plan);
  if (controls.mcp) return refuseWords(plan) ?? (await import('../mcp/serve.js')).serveMcp(config, plan, program);
  // Help in the place of a handler that is missing would drop the positionals in silence.
  const isGroup = command.children.length > 0 && command.positionals.length === 0;
  if (!isGroup || routes.get(command.path)?.run) return runCommand(program, plan);

  const refusal = refuseWords(plan);
  if (refusal) return refusal;
  if (plan.debug) writeDebugReport(await readAndResolve(plan), streams.stderr);
  return showHelp(program, plan);
}

/** Does what the words ask, and gives the exit code. */
export async function runCommandLine(program: Program): Promise<number> {
  const { config, inputs, routes, streams } = program;
  const plan = planRun(config, inputs, routes);
  const [first, ...request] = plan.context.argv;
  if (first === COMPLETION_REQUEST) {
    const { answer } = await import('../completion/answer.js');
    return print(program, await answer(request, plan, inputs.builtins)).exitCode;
  }
  const mayBeBuiltin = inputs.builtins && plan.commandLine.typedCommand === '' && typedReadings(plan).length > 0;
  const ofBuiltin = mayBeBuiltin && (await (await import('../builtins/match-builtin.js')).runIfBuiltin(program));
  const ending = ofBuiltin || (await follow(program, plan));
  writeEnding(plan, ending, streams);
  return ending.exitCode;
}
