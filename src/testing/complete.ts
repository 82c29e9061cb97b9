// A load whose only sources are the defaults, the stand-ins and a test's values.
import { NO_FILES } from '../../sources/contract/file-system.js';
import type { Fault, Reading } from '../../sources/contract/source.js';
import { isPlainObject } from '../../sources/contract/tree.js';
import { memory } from '../../sources/program/memory.js';
import { spell } from '../../sources/text/phrase.js';
import type { Inputs } from '../load/inputs.js';
import { resolveReadings } from '../load/load.js';
import type { Outcome } from '../load/outcome.js';
import { planLoad, type Plan } from '../load/plan.js';
import { say } from '../messages/testing.js';
import { childOf, pathText } from '../report/path.js';
import { ConfigError, configError } from '../report/problems.js';
import { slotAt } from '../resolve/state/slot.js';
import type { Config } from '../schema/definition.js';
import { modelOf } from '../schema/model.js';
import { findStandIns, layersOf, type Found, type Layers } from './stand-ins.js';

export interface Stack {
  readonly plan: Plan;
  set(layers: Layers): void;
}

/** The definition with only those of its inputs that say how to read a value, and not where values come from. */
function withoutMachine(config: Config): Config {
  const model = modelOf(config);
  const { command, empty, expand, limits, locale, strict }: Inputs = model.definition.inputs ?? {};
  const inputs = { command, empty, expand, limits, locale, strict };
  return { name: config.name, '~model': { ...model, definition: { ...model.definition, inputs } } };
}

export function stackFor(config: Config, command: string | undefined): Stack {
  const [standIns, values] = [memory({}, { name: 'stand-in' }), memory({}, { name: 'test' })];
  // The empty command line chooses the default command.
  const sources: Inputs['sources'] = ({ defaults, argv }) => [defaults, argv, standIns, values];
  const plan = planLoad(withoutMachine(config), { command, argv: [], env: {}, sources }, undefined, NO_FILES);
  return { plan, set: (layers) => (standIns.set(layers.standIns), values.set(layers.values)) };
}

function outcomeFor({ plan, set }: Stack, layers: Layers): Outcome {
  set(layers);
  const own = plan.sources.map((source) => source.read(plan.context) as Reading);
  return resolveReadings(plan, { own, further: new Map() });
}

/** A load only warns of an unknown key, and passes over that of another command. In a test either sets nothing. */
function strayKeys({ plan, resolution }: Outcome, values: object): Fault[] {
  const options = [...plan.model.commands.values()].flatMap((command) => command.options);
  const stray = options.filter(
    ({ path }) => path.reduce<unknown>(childOf, values) !== undefined && !slotAt(resolution.root, path),
  );
  return [
    ...[...resolution.problems, ...resolution.warnings].filter(
      ({ code, origin }) => code === 'unknown-key' && origin?.name === 'test',
    ),
    ...stray.map(({ path: keys, owner }): Fault => {
      const [path, command] = [pathText(keys), owner.path];
      const [says, hint] = [
        say('testing.other-command', { path, command }),
        say('testing.other-command-hint', { command }),
      ];
      return { code: 'unknown-key', says, hint, path };
    }),
  ];
}

function asking(paths: readonly string[], error: ConfigError): TypeError {
  const request = spell(say(paths.length === 1 ? 'testing.asks' : 'testing.asks-many', { paths }));
  return new TypeError(`${request}\n\n${error.message}`, { cause: error });
}

/** Whether the problems are all there without the test's values, and so are the fault of the stand-ins. */
function failsAlone(stack: Stack, { outcome, standIns }: Found): boolean {
  const alone = outcomeFor(stack, layersOf({}, standIns)).error?.problems.map(({ message }) => message) ?? [];
  return outcome.error!.problems.every(({ message }) => alone.includes(message));
}

export interface Completed {
  readonly layers: Layers;
  readonly outcome: Outcome;
  /** What is wrong with the test's own values. */
  readonly error: ConfigError | undefined;
}

/** Adds the stand-ins that `values` needs. It throws for an unknown key, and where no stand-in will do. */
export function complete(config: Config, values: unknown, command: string | undefined): Completed {
  if (!isPlainObject(values)) throw new TypeError('The values of a test must be a plain object, as in { port: 81 }');
  const stack = stackFor(config, command);
  const found = findStandIns(values, (layers) => outcomeFor(stack, layers));
  const { outcome, standIns, lacking } = found;
  const { error } = outcome;
  const stray = strayKeys(outcome, values);
  if (stray.length > 0) throw configError(stray, config.name, stack.plan.catalog);

  const layers = layersOf(values, standIns);
  if (error && lacking.length > 0) throw asking(lacking, error);
  const paths = [...standIns.keys()];
  const mayBeTheirs =
    paths.length > 0 &&
    error?.problems.some(({ code, origin }) => code === 'check-failed' || origin?.kind === 'default');
  if (!error || !mayBeTheirs) return { layers, outcome, error };
  if (failsAlone(stack, found)) throw asking(paths, error);
  const message = `${error.message}\n\n${spell(say('testing.stood-in', { paths }))}`;
  return { layers, outcome, error: new ConfigError(error.problems, message) };
}
