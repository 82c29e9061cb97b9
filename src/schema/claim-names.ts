// Gives an option its flags, variables and keys, and refuses a name that another option has.
import type { FlagName } from '../../sources/names.js';
import { constantCase, foldKey, kebabCase } from '../../sources/spelling.js';
import { treeOf } from '../../sources/tree.js';
import { faultyDefinition } from './faulty-definition.js';
import { asList, claimOn, type Claim, type CommandModel, type OptionModel } from './model.js';
import type { Shape } from './option-type.js';

/** A command while its tables are being filled. */
export interface Tables extends CommandModel {
  readonly flags: Map<string, FlagName>;
  readonly closedFlags: Map<string, string | undefined>;
  readonly variables: Map<string, Claim>;
  readonly keys: Map<string, Claim>;
}

const [TRUE, ONE] = [treeOf(true), treeOf(1)];

const dashed = (name: string): string => (name.startsWith('-') ? name : name.length === 1 ? `-${name}` : `--${name}`);
const longFlag = (name: string): string => `--${name.replace(/^--/, '')}`;

/** A name as a flat key of a file. */
export const flatKey = (name: string): string => foldKey(name).replaceAll('.', '');

/** The flags of an option besides its main one, as help lists them: the short one, then aliases. */
export function otherFlagsOf({ settings: { short, aliases = [] } }: Shape): string[] {
  return (short === undefined ? aliases : [short, ...aliases]).map(dashed);
}

/** The flag of a preset. */
export const presetFlag = (name: string): string => dashed(name.length === 1 ? name : kebabCase(name));

function clash(option: OptionModel, what: string, otherPath: readonly string[]): TypeError {
  const other = otherPath === option.path ? 'it twice' : `${otherPath.join('.')} too`;
  return faultyDefinition(
    option.path,
    `${what} would name ${other}. Rename one, or give it its own \`flag\` and \`env\``,
  );
}

function claim(command: Tables, table: 'variables' | 'keys', name: string, wanted: Claim): void {
  const other = claimOn(command, table, name)?.option;
  if (!other) command[table].set(name, wanted);
  else if (other !== wanted.option) {
    throw clash(wanted.option, table === 'keys' ? `the key "${name}" in a file` : `the variable ${name}`, other.path);
  }
}

function claimFlag(command: Tables, spelling: string, flag: FlagName, option: OptionModel): void {
  for (const owner of command.lineage) {
    const other = owner.flags.get(spelling);
    if (other && (owner === command || !other.local)) throw clash(option, `the flag ${spelling}`, other.path);
  }
  command.flags.set(spelling, flag);
}

function flagOf({ path, local, type, settings }: OptionModel): FlagName {
  const style =
    type.name === 'boolean'
      ? 'switch'
      : type.name === 'count'
        ? 'count'
        : type.form === 'scalar' || type.form === 'any'
          ? 'single'
          : 'many';
  const bare =
    settings.implicit !== undefined
      ? treeOf(settings.implicit)
      : style === 'switch'
        ? TRUE
        : style === 'count'
          ? ONE
          : undefined;
  return { path, arity: bare ? 0 : (settings.arity ?? 1), bare, style, local, hidden: settings.hidden === true };
}

function claimOldNames(command: Tables, option: OptionModel, flag: FlagName): void {
  for (const oldPath of asList(option.settings.renamedFrom)) {
    const name = oldPath.split('.').map(kebabCase).join('-');
    claim(command, 'keys', flatKey(name), { option, old: true });
    if (option.flag && option.flag !== `--${name}`) {
      claimFlag(command, `--${name}`, { ...flag, hidden: true, renamedTo: option.flag }, option);
    }
    if (option.variables.length > 0 && command.prefix !== undefined) {
      claim(command, 'variables', command.prefix + constantCase(name), { option, old: true });
    }
  }
}

/** Makes the model of one option, and enters its names in the tables of its command. */
export function claimNames(
  command: Tables,
  { type, settings }: Shape,
  path: readonly string[],
  name: string,
): OptionModel {
  const { env, positional } = settings;
  const exactFlag = typeof settings.flag === 'string' ? settings.flag : undefined;
  const hasFlag = exactFlag !== undefined || (settings.flag !== false && !positional);
  const usualVariable =
    command.prefix === undefined ? undefined : command.prefix + name.toUpperCase().replace(/[^A-Z\d]/g, '_');
  const option: OptionModel = {
    key: path.at(-1)!,
    type,
    settings,
    path,
    owner: command,
    flag: hasFlag ? (exactFlag === undefined ? `--${name}` : longFlag(exactFlag)) : undefined,
    variables: env === false ? [] : asList(env ?? usualVariable),
    local: settings.local === true || positional === true,
  };

  const flag = flagOf(option);
  if (option.flag) claimFlag(command, option.flag, flag, option);
  else if (!positional) command.closedFlags.set(`--${name}`, option.variables[0]);
  if (option.flag || positional) for (const other of otherFlagsOf(option)) claimFlag(command, other, flag, option);
  for (const [preset, value] of settings.presets ? Object.entries(settings.presets) : []) {
    claimFlag(command, presetFlag(preset), { ...flag, style: 'preset', arity: 0, bare: treeOf(value) }, option);
  }

  const current = { option };
  for (const variable of option.variables) claim(command, 'variables', variable, current);
  if (exactFlag === undefined || path.length === 1) claim(command, 'keys', flatKey(name), current);
  if (exactFlag !== undefined) claim(command, 'keys', flatKey(exactFlag), current);
  for (const alias of settings.aliases ?? []) claim(command, 'keys', flatKey(alias), current);
  claimOldNames(command, option, flag);
  return option;
}
