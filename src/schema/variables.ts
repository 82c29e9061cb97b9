// Which option a variable sets.
import type { ControlFlag, Names } from '../../sources/contract/names.js';
import {
  claimOn,
  optionsOf,
  sectionsOf,
  type Claim,
  type CommandModel,
  type Model,
  type OptionModel,
} from './model.js';
import { hasPart } from './parts.js';

export interface VariableClaim extends Claim {
  /** The command that the name is scoped to. */
  readonly section: CommandModel;
  /** The name has words run together, as in `SHOP_LOGLEVEL`. */
  readonly joined?: boolean;
}

/** The variables that set `option` while `command` runs, the strongest first. */
export function variablesOf(model: Model, command: CommandModel, option: OptionModel): string[] {
  const [plain] = option.variables;
  if (plain === undefined || option.settings.env !== undefined) return [...option.variables];
  const scoped = sectionsOf(model, command)
    .filter((section) => section.lineage.length > option.owner.lineage.length)
    .map((section) => section.prefix + plain.slice(option.owner.prefix!.length))
    .filter((name) => !claimOn(command, 'variables', name));
  return [...scoped.reverse(), plain];
}

/** No definition nests deeper, so a name of any length is judged by this many of its parts. */
const MOST_SEGMENTS = 64;

type Find = (command: CommandModel, name: string) => Claim | undefined;

const usualClaim: Find = (command, name) => claimOn(command, 'variables', name);

const joined = (name: string): string => name.replaceAll('_', '');

/** Each command's options by their usual variable less its `_`. It is made when a name that is not usual is met. */
const tables = new WeakMap<CommandModel, Map<string, OptionModel[]>>();

function tableOf(command: CommandModel): Map<string, OptionModel[]> {
  let table = tables.get(command);
  if (table) return table;
  tables.set(command, (table = new Map<string, OptionModel[]>()));
  for (const option of optionsOf(command)) {
    if (option.settings.env !== undefined || option.variables.length === 0) continue;
    const name = joined(option.variables[0]!);
    table.set(name, [...(table.get(name) ?? []), option]);
  }
  return table;
}

/** The one option whose variable is `name` with some `_` put back, as Spring spells them: `SHOP_DB_MAXCONNS`. */
function joinedClaim(command: CommandModel, name: string): Claim | undefined {
  const fits = ({ variables: [usual], owner }: OptionModel): boolean =>
    name.startsWith(owner.prefix!) && new RegExp(`^${usual!.replaceAll('_', '_?')}$`).test(name);
  const [option, rival] = tableOf(command).get(joined(name))?.filter(fits) ?? [];
  return option && !rival ? { option } : undefined;
}

/** The inherited option that `name` sets under the prefix of a subcommand, as `SHOP_SERVE_LOG_LEVEL` does. */
function scopedClaim(model: Model, command: CommandModel, name: string, find: Find): VariableClaim | undefined {
  for (const section of sectionsOf(model, command)) {
    if (!name.startsWith(section.prefix!)) continue;
    for (const owner of section.lineage) {
      const claim = find(command, owner.prefix + name.slice(section.prefix!.length));
      if (claim?.option.owner === owner && claim.option.settings.env === undefined) return { ...claim, section };
    }
  }
  return undefined;
}

/** `__` may stand for any `_`. */
function claimBy(find: Find, model: Model, command: CommandModel, name: string): VariableClaim | undefined {
  const single = name.includes('__') ? name.replaceAll('__', '_') : name;
  const exact = find(command, name) ?? (single === name ? undefined : find(command, single));
  if (exact) return { ...exact, section: exact.option.owner };
  return command === model.root || command.prefix === undefined ? undefined : scopedClaim(model, command, single, find);
}

/** The option that `name` sets while `command` runs. */
export function variableClaim(model: Model, command: CommandModel, name: string): VariableClaim | undefined {
  const usual = claimBy(usualClaim, model, command, name);
  const { prefix } = model.root;
  // With no prefix, `logName` would be set by the system's LOGNAME.
  if (usual || !prefix || !name.startsWith(prefix)) return usual;
  const isControl = CONTROL_VARIABLES.some((which) => name === prefix + which);
  const claim = isControl ? undefined : claimBy(joinedClaim, model, command, name);
  if (!claim) return undefined;
  const isTaken = [...model.commands.values()].some((other) => claimBy(usualClaim, model, other, name));
  return isTaken ? undefined : { ...claim, joined: true };
}

/** The option that `name` sets under any command. */
export function claimAnywhere(model: Model, name: string): VariableClaim | undefined {
  for (const command of model.commands.values()) {
    const claim = variableClaim(model, command, name);
    if (claim) return claim;
  }
  return undefined;
}

/** Whether `name` sets an option while `command` runs, or a part of one, as `SHOP_PEERS__0__PORT` does. */
function setsValue(model: Model, command: CommandModel, name: string): boolean {
  if (variableClaim(model, command, name)) return true;
  const segments = name.split('__', MOST_SEGMENTS);
  for (let count = segments.length - 1; count > 0; count--) {
    const option = variableClaim(model, command, segments.slice(0, count).join('__'))?.option;
    if (option && option.type.form !== 'scalar') return hasPart(option, segments.slice(count));
  }
  return false;
}

const isDeclared = (model: Model, name: string): boolean =>
  [...model.commands.values()].some((command) => setsValue(model, command, name));

/** Whether `name` is the `NAME_FILE` of an option or of a part of one, under any command. Such a variable sets no key itself. */
export const namesFile = (model: Model, name: string): boolean =>
  name.endsWith('_FILE') && !isDeclared(model, name) && isDeclared(model, name.slice(0, -'_FILE'.length));

/** The variables that steer varve itself, each after the prefix. */
export const CONTROL_VARIABLES = ['CONFIG', 'PROFILE', 'DEBUG_OPTIONS'] as const;

type Control = (typeof CONTROL_VARIABLES)[number];

const controlNames = new WeakMap<Model, Map<Control, string | undefined>>();

/** The name of a control variable, unless an option has taken that name. With no prefix there are none. */
export function controlVariable(model: Model, which: Control): string | undefined {
  const names = controlNames.get(model) ?? controlNames.set(model, new Map()).get(model)!;
  const name = model.root.prefix ? model.root.prefix + which : undefined;
  if (!names.has(which)) names.set(which, name === undefined || claimAnywhere(model, name) ? undefined : name);
  return names.get(which);
}

/** The control variables that are heeded: those whose flag is among `controls`. */
export const heededVariables = (model: Model, controls: Names['controls']): string[] =>
  CONTROL_VARIABLES.filter((which) => `--${which.toLowerCase().replace('_', '-')}` in controls).flatMap(
    (which) => controlVariable(model, which) ?? [],
  );

/** The tables that sources are given while `command` runs. */
export const namesOf = (model: Model, command: CommandModel, controls: Record<string, ControlFlag>): Names => ({
  program: model.definition.name,
  root: model.root,
  parser: model.definition.parser ?? {},
  open: model.open,
  controls,
  setsOption: (name) => setsValue(model, command, name),
  isDeclared: (name) => isDeclared(model, name),
  isOfConvict: (name) => variableClaim(model, command, name)?.option.settings.sharesEnv === true,
});
