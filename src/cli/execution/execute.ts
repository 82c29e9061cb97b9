// From settled sources to the end of the handler. The command line and an MCP call both go this way.
import type { Problem } from '../../../sources/contract/source.js';
import { spell } from '../../../sources/text/phrase.js';
import type { Outcome } from '../../load/outcome.js';
import { snapshotOf } from '../../load/snapshot.js';
import { printingTo } from '../../start/start.js';
import { say } from '../../messages/cli.js';
import { problemOf } from '../../report/problems.js';
import { secretTexts } from '../../resolve/state/secret-texts.js';
import type { Context } from '../handlers.js';
import type { Streams } from '../streams/streams.js';
import type { WriteError } from '../streams/write-failure.js';
import { dispatch } from './dispatch.js';
import { endingText, failedEnding, SUCCESS, type Ending } from './ending.js';
import { handlerError } from './handler-error.js';
import type { Routes } from './routes.js';

export interface Execution {
  readonly routes: Routes;
  readonly streams: Streams;
  /** Keeps the warnings for the ending, where they would be written before the handler starts. */
  readonly holdWarnings?: boolean;
  /** The failure of stdout, after which the handler is no longer waited for. It is the caller's to report. */
  readonly cutShort?: Promise<WriteError>;
  /** Told of each exit code that a handler sets, which may be after the ending. */
  onExitCode?(code: number): void;
}

/** The warnings of a load, unless the program takes them itself. */
function warningsToShow({ plan, resolution }: Outcome): Problem[] {
  const { onWarning } = plan.inputs;
  const warnings = resolution.warnings.map((fault) => problemOf(fault, plan.catalog));
  for (const warning of warnings) onWarning?.(warning);
  return onWarning ? [] : warnings;
}

export async function execute(outcome: Outcome, execution: Execution): Promise<Ending> {
  const { plan, resolution } = outcome;
  const { routes, streams, holdWarnings, cutShort } = execution;
  const warnings = warningsToShow(outcome);
  if (outcome.error) return failedEnding(outcome.error, warnings);
  if (!routes.get(plan.command.path)?.run) {
    const missing = say('run.no-handler', { command: plan.command.path || plan.model.definition.name });
    return failedEnding(handlerError(spell(missing, plan.catalog), plan, []), warnings);
  }
  outcome.accept();
  if (!holdWarnings && warnings.length > 0)
    streams.stderr.write(endingText(plan, { ...SUCCESS, warnings }, streams.stderr));

  let exitCode = 0;
  function setExitCode(code: number): void {
    // The system keeps only the low byte, which would make a success of 256.
    if (!Number.isInteger(code) || code < 0 || code > 255) {
      throw new RangeError(`An exit code is an integer from 0 to 255, not ${code}`);
    }
    exitCode = code;
    execution.onExitCode?.(code);
  }
  const contextWith = (provided: object): Context =>
    Object.defineProperties({ setExitCode } as Context, {
      ...Object.getOwnPropertyDescriptors(streams),
      ...Object.getOwnPropertyDescriptors(provided),
    });

  let broken: WriteError | undefined;
  void cutShort?.then((error) => (broken = error));
  const thrown = await dispatch(routes, plan.command, {
    snapshot: snapshotOf(printingTo(streams.stderr, outcome)),
    contextWith,
    cutShort,
  });
  if (broken && broken.code !== 'EPIPE') exitCode = 1;
  const errors = thrown
    .filter((error) => !broken || error !== broken)
    .map((error) => handlerError(error, plan, secretTexts(resolution, resolution.root)));
  return { exitCode: errors[0]?.exitCode ?? exitCode, errors, warnings: holdWarnings ? warnings : [] };
}
