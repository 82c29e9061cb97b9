import { inputsOf } from '../load/inputs.js';
import type { Config } from '../schema/definition.js';
import { modelOf } from '../schema/model.js';
import { runCommandLine } from './command-line/run-command-line.js';
import { routesOf } from './execution/routes.js';
import type { HandlersArgument } from './handlers.js';
import type { RunInputs } from './inputs.js';
import { streamsOf } from './streams/streams.js';
import { guardOutput } from './streams/write-failure.js';

/**
 * Runs a definition as a command-line program: reads the settings, shows help or problems, or calls the handler of the
 * command. It resolves with the exit code, and sets `process.exitCode` unless `stdout` or `stderr` was handed in.
 */
export async function run<C extends Config, Provided = unknown, Given = unknown>(
  config: C,
  handlers: HandlersArgument<C, Provided, Given>,
  inputs: RunInputs<NoInfer<C>> = {},
): Promise<number> {
  inputs = inputsOf(config, inputs);
  const routes = routesOf(modelOf(config), handlers);
  const streams = streamsOf(inputs);
  const ownsProcess = !inputs.stdout && !inputs.stderr;
  const onExitCode = (code: number): void => void (ownsProcess && (process.exitCode = code));
  const { failure: cutShort, reportLoss } = guardOutput(config.name, streams, ownsProcess);
  const { calledAs } = inputs;
  const ended = await runCommandLine({ config, inputs, handlers, calledAs, routes, streams, cutShort, onExitCode });
  const exitCode = reportLoss() ? ended || 1 : ended;
  // A success leaves alone a code that the program has put there itself.
  if (exitCode !== 0) onExitCode(exitCode);

  // Node would crash here. With the error caught, a program that prints on a timer would never end.
  void cutShort.then(() => {
    const isLoss = reportLoss();
    if (ownsProcess) process.exit(isLoss ? 1 : process.exitCode);
  });
  return exitCode;
}
