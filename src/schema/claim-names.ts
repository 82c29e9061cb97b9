// Gives an option its flags, variables and keys, and refuses a name that another option has.
import type { FlagName, NameTable } from '../../sources/contract/names.js';
import { treeOf, type Tree } from '../../sources/contract/tree.js';
import { foldKey, kebabCase } from '../../sources/text/spelling.js';
import { faultyDefinition } from './faulty-definition.js';
import { asList, claimOn, type Claim, type CommandModel, type OptionModel } from './model.js';
import type { OptionType, Shape } from './option-type.js';
import { keysFrom, pairFor } from './parts.js';
import type { Settings } from './settings.js';
import { newSpeller, topPath, type SpelledPath } from './spelled-path.js';

/** A table to which names can be added. */
interface OpenTable<Value> extends NameTable<Value> {
  readonly added: Map<string, Value>;
}

/**
 * The flags or the variables of a command. Most are an option's usual name, which `find` works out from the table of
 * keys when it is asked for, so that a large definition need not store them all.
 */
function nameTable<Value>(find: (name: string) => Value | undefined, usualNames: () => string[]): OpenTable<Value> {
  const added = new Map<string, Value>();
  const get = (name: string): Value | undefined => added.get(name) ?? find(name);
  return {
    added,
    get,
    *[Symbol.iterator]() {
      for (const name of new Set([...usualNames(), ...added.keys()])) yield [name, get(name)!];
    },
  };
}

/** A command while its tables are being filled. */
export interface Tables extends CommandModel {
  readonly flags: OpenTable<FlagName>;
  readonly closedFlags: Map<string, string | undefined>;
  readonly variables: OpenTable<Claim>;
  readonly keys: Map<string, Claim>;
}

/** What a flag of each style stands for when it is given bare. */
const BARE: Partial<Record<FlagName['style'], Tree>> = { switch: treeOf(true), count: treeOf(1) };

const dashed = (name: string): string => (name.startsWith('-') ? name : name.length === 1 ? `-${name}` : `--${name}`);
const longFlag = (name: string): string => `--${name.replace(/^--/, '')}`;

/** A name as a flat key of a file. */
export const flatKey = (name: string): string => foldKey(name).replaceAll('.', '');

/** The flags of an option besides its main one, as help lists them: the short one, then aliases. */
export function otherFlagsOf({ settings: { flag, short, aliases = [] } }: Shape): string[] {
  if (flag === false && short !== undefined) return [];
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
  const [held, { option }] = [claimOn(command, table, name), wanted];
  if (!held) return void (table === 'keys' ? command.keys : command.variables.added).set(name, wanted);
  if (held.option === option) return;
  if (table === 'keys' || !option.settings.sharesEnv || !held.option.settings.sharesEnv)
    throw clash(option, table === 'keys' ? `the key "${name}" in a file` : `the variable ${name}`, held.option.path);
  command.variables.added.set(name, { ...held, sharers: [...(held.sharers ?? []), option] });
}

function refuseTakenFlag(
  command: Tables,
  owners: readonly CommandModel[],
  spelling: string,
  option: OptionModel,
): void {
  for (const owner of owners) {
    const other = owner.flags.get(spelling);
    if (other && (owner === command || !other.local)) throw clash(option, `the flag ${spelling}`, other.path);
  }
}

function claimFlag(command: Tables, spelling: string, flag: FlagName, option: OptionModel): void {
  refuseTakenFlag(command, command.lineage, spelling, option);
  command.flags.added.set(spelling, flag);
}

/** Within a command, two usual flags or variables that clash have one key too. Inherited ones need a look of their own. */
function refuseInheritedNames(command: Tables, parent: CommandModel, option: OptionModel): void {
  if (option.flag) refuseTakenFlag(command, parent.lineage, option.flag, option);
  for (const variable of option.variables) {
    const other = claimOn(command, 'variables', variable)?.option;
    if (other) throw clash(option, `the variable ${variable}`, other.path);
  }
}

function styleOf({ name, form }: OptionType): FlagName['style'] {
  if (name === 'boolean') return 'switch';
  if (name === 'count') return 'count';
  return form === 'scalar' || form === 'any' ? 'single' : 'many';
}

function flagOf({ path, local, type, settings }: OptionModel): FlagName {
  const style = styleOf(type);
  const bare = settings.implicit === undefined ? BARE[style] : treeOf(settings.implicit);
  const [arity = 1, mostWords] = bare
    ? [0, type.form === 'scalar' && type.takesWord ? 1 : undefined]
    : asList(settings.arity);
  const flag = { path, arity, mostWords, bare, style, local, hidden: settings.hidden === true };
  return style === 'many' ? { ...flag, pairFor: (keys) => pairFor({ type, settings }, keys) } : flag;
}

/** The empty tables of a command whose options will be `options`. */
export function newTables(
  options: readonly OptionModel[],
  prefix = '',
): Pick<Tables, 'flags' | 'closedFlags' | 'variables' | 'keys'> {
  const keys = new Map<string, Claim>();
  function findFlag(name: string): FlagName | undefined {
    const option = keys.get(flatKey(name))?.option;
    return option?.flag === name && name.startsWith('--') ? flagOf(option) : undefined;
  }
  function findVariable(name: string): Claim | undefined {
    const option = name.startsWith(prefix) ? keys.get(foldKey(name.slice(prefix.length)))?.option : undefined;
    return option?.variables.includes(name) ? { option } : undefined;
  }
  return {
    keys,
    closedFlags: new Map(),
    flags: nameTable(findFlag, () => options.flatMap(({ flag }) => flag ?? [])),
    variables: nameTable(findVariable, () => options.flatMap(({ variables }) => variables)),
  };
}

/**
 * Claims the names that cannot be worked out from a key: exact variables, the short flag, aliases, presets, and those
 * that it once had. It is called once all usual names are in, so that it meets each of them.
 */
export function claimAddedNames(command: Tables, option: OptionModel): void {
  const { aliases = [], presets = {}, renamedFrom, positional } = option.settings;
  const flag = flagOf(option);
  for (const variable of option.variables) claim(command, 'variables', variable, { option });
  if (option.flag && option.settings.flag === false) claimFlag(command, option.flag, flag, option);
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

/** `settings` with each old name as a full path. */
function withOldPaths(settings: Settings, path: readonly string[]): Settings {
  const renamedFrom = asList(settings.renamedFrom).map((old) => {
    const keys = keysFrom(path, old);
    if (!keys) throw faultyDefinition(path, `its old name ${old} would lie above the top level`);
    if (old.startsWith('.') && keys.includes('')) throw faultyDefinition(path, `its old name ${old} lacks a key`);
    return keys.join('.');
  });
  return { ...settings, renamedFrom };
}

/** Its main flag, where its settings have a word on that. */
function ownFlag({ flag, short, positional }: Settings, usual: SpelledPath): string | undefined {
  if (typeof flag === 'string') return longFlag(flag);
  if (flag === false) return short === undefined ? undefined : dashed(short);
  return positional ? undefined : usual.flag;
}

/** Claims the keys of an option whose flag is not the usual one, or whose usual key is taken. */
function claimKeys(command: Tables, option: OptionModel, usual: SpelledPath): void {
  const isExact = typeof option.settings.flag === 'string';
  if (!option.flag && !option.settings.positional) command.closedFlags.set(usual.flag, option.variables[0]);
  if (!isExact || usual.keys.length === 1) claim(command, 'keys', usual.flat, { option });
  if (isExact) claim(command, 'keys', flatKey(option.flag!), { option });
}

/** Makes the model of one option, and claims its usual names. One that has others too is put in `withAddedNames`. */
export function claimNames(
  command: Tables,
  { type, settings }: Shape,
  usual: SpelledPath,
  withAddedNames: OptionModel[],
): OptionModel {
  const { env, flag, positional, renamedFrom } = settings;
  const option: OptionModel = {
    key: usual.keys[usual.keys.length - 1]!,
    type,
    settings: renamedFrom === undefined ? settings : withOldPaths(settings, usual.keys),
    path: usual.keys,
    owner: command,
    flag: (flag ?? positional) === undefined ? usual.flag : ownFlag(settings, usual),
    variables: env !== undefined ? asList(env || undefined) : command.prefix === undefined ? [] : [usual.variable],
    local: settings.local === true || positional === true,
  };

  if (command.parent) refuseInheritedNames(command, command.parent, option);
  if (flag !== undefined || command.parent || command.keys.has(usual.flat)) claimKeys(command, option, usual);
  else command.keys.set(usual.flat, { option });
  const added = env ?? (flag || undefined) ?? settings.short ?? settings.aliases ?? settings.presets ?? renamedFrom;
  if (added !== undefined || !usual.isPlain) withAddedNames.push(option);
  return option;
}
