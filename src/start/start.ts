// The start of a program that loads or watches without `run`: the inputs `exitOnError` and `onWarning`.
import { currentProcess } from '../../sources/contract/host.js';
import type { ControlFlag } from '../../sources/contract/names.js';
import { provide } from '../../sources/contract/provider.js';
import type { Fault, Problem, Reading, Source } from '../../sources/contract/source.js';
import { spell } from '../../sources/text/phrase.js';
import { say as sayOfLoad } from '../messages/load.js';
import { say } from '../messages/start.js';
import type { Destination } from '../report/color.js';
import { problemOf, type ConfigError } from '../report/problems.js';
import { errorText, warningText } from '../report/stderr-text.js';
import type { Config } from '../schema/definition.js';
import { inputsOf, type Inputs } from '../load/inputs.js';
import type { Outcome } from '../load/outcome.js';
import { planLoad, type Plan } from '../load/plan.js';
import { helpText } from './help.js';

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
export function planStart(config: Config, given: Inputs = {}): Plan {
  const inputs = inputsOf(config, given);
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

type Output = NonNullable<Destination['stream']> & { write(text: string): unknown };

/** The plan of a program that prints by itself, as one of `run` does. */
type PrintingPlan = Plan & { readonly stderr?: Output };

/** The same outcome, for a program that prints to `stderr`. A watch that goes on from its snapshot then does so too. */
export function printingTo(stderr: Output, outcome: Outcome): Outcome {
  const plan: PrintingPlan = { ...outcome.plan, stderr };
  return Object.create(outcome, { plan: { value: plan, enumerable: true } }) as Outcome;
}

/** How a program is told of what does not stop it. */
export interface Teller {
  warning(warning: Problem): unknown;
  /** A change that a watch refused. */
  rejection(error: ConfigError): unknown;
}

/** Nothing for a program that has asked neither for `onWarning` nor for printing. */
export function tellerOf(plan: PrintingPlan, { exitOnError, onWarning }: Inputs = plan.inputs): Teller | undefined {
  if (onWarning)
    return { warning: onWarning, rejection: ({ problems }) => Promise.all(problems.map((one) => onWarning(one))) };
  if (!exitOnError && !plan.stderr) return undefined;
  const { model, catalog, context, stderr } = plan;
  function print(textFor: (destination: Destination) => string): void {
    const stream = stderr ?? currentProcess()?.stderr;
    const text = textFor({ stream, env: context.env });
    if (stream) stream.write(text);
    else console.warn(text.trimEnd());
  }
  return {
    warning: (warning) => print((to) => warningText(warning, model.definition.name, catalog, to)),
    rejection: (error) => print((to) => `${errorText(error, to)}\n${spell(say('start.values-stay'), catalog)}\n`),
  };
}

/** Tells the warnings of a first load. If it has problems, this exits or throws. */
export function concludeStart(outcome: Outcome, inputs: Inputs = outcome.plan.inputs): void {
  const { plan, error } = outcome;
  const tell = tellerOf(plan, inputs)?.warning;
  if (tell) for (const warning of newWarnings(outcome)) tell(warning);
  if (!error) return;
  if (inputs.exitOnError)
    exitWith(error.exitCode, 'stderr', errorText(error, { stream: currentProcess()?.stderr, env: plan.context.env }));
  throw error;
}
