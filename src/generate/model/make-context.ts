// From the arguments of the public functions to what is described.
import { checkOptions, unchecked } from '../../../sources/contract/requirements.js';
import { commandAt } from '../../../sources/argv/find-command.js';
import { inputsOf, type Inputs } from '../../load/inputs.js';
import { planLoad } from '../../load/plan.js';
import { catalogFor } from '../../report/locale.js';
import { configError } from '../../report/problems.js';
import type { Config } from '../../schema/definition.js';
import { modelOf, type CommandModel } from '../../schema/model.js';
import { withBuiltins } from './builtin-commands.js';
import type { Builtins } from './builtin-names.js';
import { runControls } from './controls.js';
import type { DocContext } from './doc-context.js';
import { contextOfPlan } from './plan-context.js';
import { usualFiles } from './usual-files.js';

/** A name that is like none of these passes, so that the inputs of `run` can be handed in whole. */
// prettier-ignore
export const DOC_OPTIONS = unchecked([
  'layout', 'to', 'date', 'section', 'shell', 'command', 'tree', 'hidden', 'locale', 'env',
  'builtins', 'mcp', 'handlers', 'sources', 'files', 'envFiles', 'searchUp', 'width', 'stacked', 'colors', 'stream',
]);

/** Who an output is for. */
export interface Audience {
  /** The language, as in `'de'`. */
  readonly locale?: string;
  /** Without `locale`, the language comes from `LC_ALL`, `LC_MESSAGES` or `LANG` in here. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Includes hidden commands and options. */
  readonly hidden?: boolean;
}

/** The inputs of `run` that decide which commands, flags and files a program has besides its own. */
export interface RunSetup extends Pick<Inputs, 'sources' | 'files' | 'envFiles' | 'searchUp'> {
  readonly builtins?: Builtins;
  readonly mcp?: boolean;
  /** The handlers of `run`, which say whether a command with subcommands also runs alone. */
  readonly handlers?: object;
  /** @internal */
  readonly calledAs?: string;
}

export function docContextOf(config: Config, options: Audience): DocContext {
  checkOptions(options, DOC_OPTIONS, { refused: 'slips' });
  const { locale = inputsOf<Inputs>(config).locale, env = {}, hidden } = options;
  const model = modelOf(config);
  const { catalogs = {} } = model.definition;
  const tags = Object.fromEntries(Object.keys(catalogs).map((name) => [name, { tag: name.replaceAll('_', '-') }]));
  return { model, hidden, catalog: catalogFor(catalogs, locale, env), language: catalogFor(tags, locale, env).tag };
}

/** The program as `run` would offer it. */
export function runDocContextOf(config: Config, options: Audience & RunSetup): DocContext {
  const context = docContextOf(config, options);
  const { model, catalog } = context;
  const { sources, files, envFiles, searchUp, builtins, mcp } = options;
  const plan = planLoad(config, { argv: [], env: {}, sources, files, envFiles, searchUp }, runControls(model, mcp));
  const whole = withBuiltins(model, builtins, catalog);
  return { ...contextOfPlan(plan, options), ...context, model: whole, usualFiles: usualFiles(plan) };
}

/** The command that `path` names. It throws a `ConfigError` if there is none. */
export function commandOf({ model, catalog }: DocContext, path = ''): CommandModel {
  const { command, fault } = commandAt(model.root, path);
  if (fault) throw configError([fault], model.definition.name, catalog);
  return command as CommandModel;
}
