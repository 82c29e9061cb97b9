// The compiled definition. The resolver, help, completion, docs and schemas all read this and nothing else.
import type { CommandNames, NameTable } from '../../sources/contract/names.js';
import type { Fault } from '../../sources/contract/source.js';
import type { CommandDefinition, Config, Definition } from './definition.js';
import type { Field, ObjectType } from './option-type.js';

export interface OptionModel extends Field {
  readonly path: readonly string[];
  /** The command that declares it. */
  readonly owner: CommandModel;
  /** Its main flag, with dashes. None for a positional. With `flag: false`, its short one or none. */
  readonly flag: string | undefined;
  /** Its variables, the strongest first, less the forms that are scoped to a subcommand. */
  readonly variables: readonly string[];
  /** Subcommands do not inherit it. */
  readonly local: boolean;
}

export interface Group extends Field {
  readonly type: ObjectType;
}

/** An option under one of its names. */
export interface Claim {
  readonly option: OptionModel;
  /** The name is one that it once had. */
  readonly old?: boolean;
  /** The other options that a shared variable sets. */
  readonly sharers?: readonly OptionModel[];
}

export interface CommandModel extends CommandNames {
  /** The last word of `path`. */
  readonly name: string;
  readonly definition: CommandDefinition;
  readonly parent?: CommandModel;
  readonly commands: ReadonlyMap<string, CommandModel>;
  readonly defaultCommand?: CommandModel;
  /** Each subcommand once, in the order declared. */
  readonly children: readonly CommandModel[];
  readonly lineage: readonly CommandModel[];
  /** The options declared here, in order. */
  readonly options: readonly OptionModel[];
  /** Its own and its inherited options, as the tree that its values form. The leaves are `OptionModel`s. */
  readonly scope: Group;
  /** What its variables start with: `SHOP_SERVE_`. */
  readonly prefix: string | undefined;
  /** The options declared here by variable. */
  readonly variables: NameTable<Claim>;
  /** The options declared here by the flat keys that a file may use, folded and with no dots. */
  readonly keys: ReadonlyMap<string, Claim>;
}

export interface Model {
  readonly definition: Definition;
  readonly root: CommandModel;
  /** Every command by its path, parents first. */
  readonly commands: ReadonlyMap<string, CommandModel>;
  /** The settings in it that have no effect. Each load warns of them. */
  readonly warnings: readonly Fault[];
  /** No option is declared anywhere, so any key is taken. */
  readonly open: boolean;
}

export const modelOf = (config: Config): Model => {
  const model = (config as Config | undefined)?.['~model'];
  if (!model) throw new TypeError('Expected a definition made by defineConfig()');
  return model as Model;
};

export const isOption = (field: object): field is OptionModel => 'owner' in field;

/** The options that apply to `command`: inherited ones from the root down, then its own. */
export function optionsOf(command: CommandModel): OptionModel[] {
  const inherited = command.parent ? optionsOf(command.parent).filter(({ local }) => !local) : [];
  return inherited.concat(command.options);
}

/** The claim on `name` among the options that apply to `command`. */
export function claimOn(command: CommandModel, table: 'variables' | 'keys', name: string): Claim | undefined {
  for (const owner of command.lineage) {
    const claim = owner[table].get(name);
    if (claim && (owner === command || !claim.option.local)) return claim;
  }
  return undefined;
}

/** The commands whose sections apply while `command` runs, lowest first. The root's is the top level. */
export function sectionsOf({ definition, root }: Model, command: CommandModel): readonly CommandModel[] {
  return definition.sections === 'cascade' || command === root ? command.lineage : [root, command];
}

/** Whether it must have a value whatever the others are. A list of positionals with a `min` must. */
export const isRequired = ({ settings, type }: Field): boolean =>
  settings.required === true || (settings.positional === true && type.form === 'list' && Number(settings.min) > 0);

/** A setting that takes one item or several, as a list. */
export const asList = <Item>(given: Item | readonly Item[] | undefined): readonly Item[] =>
  given === undefined ? [] : Array.isArray(given) ? given : [given as Item];
