// The start of a program that loads or watches without `run`: the inputs `exitOnError` and `onWarning`.
import { currentProcess } from '../../sources/contract/host.js';
import type { ControlFlag } from '../../sources/contract/names.js';
import { provide } from '../../sources/contract/provider.js';
import type { Fault, Problem, Reading, Source } from '../../sources/contract/source.js';
import { spell } from '../../sources/text/phrase.js';
import { say as sayOfLoad } from '../messages/load.js';
import { say } from '../messages/start.js';
import { problemOf } from '../report/problems.js';
import { errorText, warningText } from '../report/stderr-text.js';
import type { Config } from '../schema/definition.js';
import type { Inputs } from './inputs.js';
import type { Outcome } from './outcome.js';
import { planLoad, type Plan } from './plan.js';
import { helpText } from './start-help.js';

const HELP: ControlFlag = { name: 'help', arity: 0 };

/** Writes a process's last words and ends it. It returns where there is no process to end. */
function exitWith(exitCode: number, stream: 'stdout' | 'stderr', text: string): void {
  const host = currentProcess();
  // What a pipe has not taken yet would be lost at the exit.
  (host?.[stream] as { _handle?: { setBlocking?(on: boolean): void } })?._handle?.setBlocking?.(true);
  host?.[stream].write(text);
  host?.exit(exitCode || (host[stream].errored ? 1 : 0));
}

const isStrayWord = ({ code, says }: Fault): boolean =>
  code === 'unknown-flag' || code === 'unknown-command' || says.id.startsWith('argv.surplus');

/** The same source of flags, whose last refusal of a word says how to leave the words to another parser. */
function withWayOut(source: Source, { context }: Plan): Source {
  const reading = source.read(context) as Reading;
  const at = reading.faults.findLastIndex(isStrayWord);
  const stray = reading.faults[at];
  if (!stray) return source;
  const second = say('start.other-parser');
  const hint = stray.hint ? sayOfLoad('check.two-hints', { first: stray.hint, second }) : second;
  const faults = reading.faults.with(at, { ...stray, hint });
  return provide({ kind: source.kind, name: source.name, read: () => ({ ...reading, faults }) });
}

/** The plan of a first load. Under `exitOnError` it answers `--help`, before any source is read. */
export function planStart(config: Config, inputs: Inputs = {}): Plan {
  const { exitOnError, onWarning, argv } = inputs;
  if (onWarning !== undefined && typeof onWarning !== 'function') throw new TypeError('`onWarning` must be a function');
  const plan = planLoad(config, inputs, exitOnError ? { '-h': HELP, '--help': HELP } : undefined);
  if (plan.commandLine.controls.help) exitWith(0, 'stdout', helpText(plan));
  if (argv) return plan;
  return { ...plan, sources: plan.sources.map((one) => (one.kind === 'flag' ? withWayOut(one, plan) : one)) };
}

/** A warning stays the same one when an edit moves its line. */
const identityOf = ({ code, origin, says }: Fault): string => JSON.stringify([code, origin?.name, spell(says)]);

/** The warnings of `outcome`, less those that `before` had. */
export function newWarnings({ plan, resolution }: Outcome, before?: Outcome): Problem[] {
  const known = new Set(before?.resolution.warnings.map(identityOf));
  const fresh = resolution.warnings.filter((fault) => !known.has(identityOf(fault)));
  return fresh.map((fault) => problemOf(fault, plan.catalog));
}

function printWarning(warning: Problem, { model, catalog, context: { env } }: Plan): void {
  const stream = currentProcess()?.stderr;
  const text = warningText(warning, model.definition.name, catalog, { stream, env });
  if (stream) stream.write(text);
  else console.warn(text.trimEnd());
}

/** Tells the warnings of a first load. If it has problems, this exits or throws. */
export function concludeStart(outcome: Outcome, { exitOnError, onWarning }: Inputs = outcome.plan.inputs): void {
  const { plan, error } = outcome;
  const tell = onWarning ?? (exitOnError ? (warning: Problem) => printWarning(warning, plan) : undefined);
  if (tell) for (const warning of newWarnings(outcome)) tell(warning);
  if (!error) return;
  if (exitOnError)
    exitWith(error.exitCode, 'stderr', errorText(error, { stream: currentProcess()?.stderr, env: plan.context.env }));
  throw error;
}
