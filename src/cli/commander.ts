// Lets a program move between commander and varve one command at a time. It works on the objects that it is handed, and
// does not import commander.
import type { Config } from '../schema/definition.js';
import { modelOf } from '../schema/model.js';
import { ALL_WORDS, routesOf } from './execution/routes.js';
import type { Context, HandlersArgument } from './handlers.js';
import { helpText } from './command-line/help-text.js';
import type { RunInputs } from './inputs.js';
import { planRun } from './command-line/plan-run.js';
import { run } from './run.js';

/** The part of commander's `Command` that varve uses. */
export interface CommanderCommand {
  readonly parent: CommanderCommand | null;
  readonly commands: readonly CommanderCommand[];
  readonly args: readonly string[];
  name(): string;
  command(name: string): CommanderCommand;
  description(text: string): this;
  argument(name: string): this;
  helpOption(enable: boolean): this;
  allowUnknownOption(): this;
  action(handler: () => Promise<void>): this;
  exitOverride(): this;
  configureOutput(output: { writeOut(text: string): void; writeErr(text: string): void }): this;
  helpInformation(): string;
  parseAsync(words: string[], options: { from: 'user' }): Promise<unknown>;
}

const rootOf = (command: CommanderCommand): CommanderCommand => (command.parent ? rootOf(command.parent) : command);

/** All that is typed to reach `command`. Commander learns the program's name only when it parses. */
const titleOf = (command: CommanderCommand): string =>
  `${command.parent ? titleOf(command.parent) : ''} ${command.name()}`.trim();

/** The words for `command`, with the `--` that commander drops when no flag stands before it. */
function wordsOf(command: CommanderCommand): readonly string[] {
  const { args } = command;
  const { rawArgs = [] } = rootOf(command) as { rawArgs?: readonly string[] };
  const dashes = rawArgs.indexOf('--');
  const at = args.length - (rawArgs.length - dashes - 1);
  return dashes < 0 || at < 0 || args[at - 1] === '--' ? args : args.toSpliced(at, 0, '--');
}

/**
 * Adds a definition to a commander program, as a subcommand with the definition's name, and gives that subcommand.
 * The words after the name go to `run`. The program must use `parseAsync`.
 */
export function addToCommander<Program extends CommanderCommand, C extends Config, Provided = unknown, Given = unknown>(
  program: Program,
  config: C,
  handlers: HandlersArgument<C, Provided, Given>,
  inputs: Omit<RunInputs<NoInfer<C>>, 'argv'> = {},
): Program {
  const model = modelOf(config);
  // Handlers that do not fit the definition fail now, and not when the command is first used.
  routesOf(model, handlers);
  const mounted: CommanderCommand = program
    .command(config.name)
    .description(model.definition.description ?? '')
    .helpOption(false)
    .allowUnknownOption()
    .argument('[arguments...]')
    .action(
      async () => void (await run(config, handlers, { ...inputs, argv: wordsOf(mounted), calledAs: titleOf(mounted) })),
    );
  mounted.helpInformation = () =>
    helpText(
      planRun(config, { ...inputs, argv: [] }),
      { handlers, calledAs: titleOf(mounted) },
      inputs.stdout ?? process.stdout,
    );
  return mounted as Program;
}

function takeOver(command: CommanderCommand, context: Context): void {
  command.exitOverride().configureOutput({
    writeOut: (text) => context.stdout.write(text),
    writeErr: (text) => context.stderr.write(text),
  });
  for (const below of command.commands) takeOver(below, context);
}

/**
 * A handler for `run` that gives a commander command all the words after its name. The command's help and errors go to
 * the streams of the run, and its exit code becomes the run's.
 */
export function fromCommander(
  command: CommanderCommand,
): (snapshot: { readonly rest: readonly string[] }, context: Context) => Promise<void> {
  async function handler({ rest }: { readonly rest: readonly string[] }, context: Context): Promise<void> {
    takeOver(command, context);
    try {
      await command.parseAsync([...rest], { from: 'user' });
    } catch (error) {
      // Commander has printed its own errors already.
      const { name, exitCode } = Object(error) as { name?: string; exitCode?: number };
      if (name !== 'CommanderError' || exitCode === undefined) throw error;
      context.setExitCode(exitCode);
    }
  }
  return Object.assign(handler, { [ALL_WORDS]: true });
}
