// From the arguments of the public functions to what is described.
import { commandAt } from '../../sources/argv/find-command.js';
import { catalogFor } from '../report/locale.js';
import { configError } from '../report/problems.js';
import type { Config } from '../schema/definition.js';
import { modelOf, type CommandModel } from '../schema/model.js';
import type { Subject } from './describe-option.js';

/** Who an output is for. */
export interface Audience {
  /** The language, as in `'de'`. */
  readonly locale?: string;
  /** Without `locale`, the language comes from `LC_ALL`, `LC_MESSAGES` or `LANG` in here. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Includes hidden commands and options. */
  readonly hidden?: boolean;
}

export function subjectOf(config: Config, { locale, env = {}, hidden }: Audience): Subject {
  const model = modelOf(config);
  return { model, hidden, catalog: catalogFor(model.definition.catalogs, locale, env) };
}

/** The command that `path` names. It throws a `ConfigError` if there is none. */
export function commandOf({ model, catalog }: Subject, path = ''): CommandModel {
  const { command, fault } = commandAt(model.root, path);
  if (fault) throw configError([fault], model.definition.name, catalog);
  return command as CommandModel;
}
