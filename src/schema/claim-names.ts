// Gives an option its flags, variables and keys, and refuses a name that another option has.
import type { FlagName } from '../../sources/names.js';
import { foldKey, kebabCase } from '../../sources/spelling.js';
import { treeOf, type Tree } from '../../sources/tree.js';
import { faultyDefinition } from './faulty-definition.js';
import { asList, claimOn, type Claim, type CommandModel, type OptionModel } from './model.js';
import type { OptionType, Shape } from './option-type.js';
import { newSpeller, topPath, type SpelledPath } from './spelled-path.js';

/** A command while its tables are being filled. */
export interface Tables extends CommandModel {
  readonly flags: Map<string, FlagName>;
  readonly closedFlags: Map<string, string | undefined>;
  readonly variables: Map<string, Claim>;
  readonly keys: Map<string, Claim>;
}

/** What a flag of each style stands for when it is given bare. */
const BARE: Partial<Record<FlagName['style'], Tree>> = { switch: treeOf(true), count: treeOf(1) };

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

function styleOf({ name, form }: OptionType): FlagName['style'] {
  if (name === 'boolean') return 'switch';
  if (name === 'count') return 'count';
  return form === 'scalar' || form === 'any' ? 'single' : 'many';
}

function flagOf({ path, local, type, settings }: OptionModel): FlagName {
  const style = styleOf(type);
  const bare = settings.implicit === undefined ? BARE[style] : treeOf(settings.implicit);
  return { path, arity: bare ? 0 : (settings.arity ?? 1), bare, style, local, hidden: settings.hidden === true };
}

/** Claims the names that settings add: the short flag, aliases, presets, and those that it once had. */
function claimAddedNames(command: Tables, option: OptionModel, flag: FlagName): void {
  const { aliases = [], presets = {}, renamedFrom, positional } = option.settings;
  if (option.flag || positional) for (const other of otherFlagsOf(option)) claimFlag(command, other, flag, option);
  for (const alias of aliases) claim(command, 'keys', flatKey(alias), { option });
  for (const [preset, value] of Object.entries(presets)) {
    claimFlag(command, presetFlag(preset), { ...flag, style: 'preset', arity: 0, bare: treeOf(value) }, option);
  }
  for (const oldPath of asList(renamedFrom)) {
    const old = oldPath.split('.').reduce(newSpeller(), topPath(command.prefix));
    claim(command, 'keys', old.flat, { option, old: true });
    if (option.flag && option.flag !== old.flag) {
      claimFlag(command, old.flag, { ...flag, hidden: true, renamedTo: option.flag }, option);
    }
    if (option.variables.length > 0 && command.prefix !== undefined)
      claim(command, 'variables', old.variable, { option, old: true });
  }
}

/** Makes the model of one option, and enters its names in the tables of its command. */
export function claimNames(command: Tables, { type, settings }: Shape, usual: SpelledPath): OptionModel {
  const { env, positional } = settings;
  const exactFlag = typeof settings.flag === 'string' ? longFlag(settings.flag) : undefined;
  const option: OptionModel = {
    key: usual.keys[usual.keys.length - 1]!,
    type,
    settings,
    path: usual.keys,
    owner: command,
    flag: exactFlag ?? (settings.flag === false || positional ? undefined : usual.flag),
    variables: env === false ? [] : asList(env ?? (command.prefix === undefined ? undefined : usual.variable)),
    local: settings.local === true || positional === true,
  };

  const flag = flagOf(option);
  if (option.flag) claimFlag(command, option.flag, flag, option);
  else if (!positional) command.closedFlags.set(usual.flag, option.variables[0]);

  const current = { option };
  for (const variable of option.variables) claim(command, 'variables', variable, current);
  if (exactFlag === undefined || usual.keys.length === 1) claim(command, 'keys', usual.flat, current);
  if (exactFlag !== undefined) claim(command, 'keys', flatKey(exactFlag), current);
  if (settings.short ?? settings.aliases ?? settings.presets ?? settings.renamedFrom)
    claimAddedNames(command, option, flag);
  return option;
}
