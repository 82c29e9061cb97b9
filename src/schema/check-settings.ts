// Refuses settings that cannot work, for programs that no type checker has seen.
import {
  ANYTHING,
  either,
  firstWrong,
  FUNCTION,
  listOf,
  matching,
  must,
  OBJECT,
  oneOf,
  SWITCH,
  TEXT,
  type Requirement,
  type Requirements,
} from '../../sources/contract/requirements.js';
import { isPlainObject } from '../../sources/contract/tree.js';
import { boundOf } from './decode.js';
import { faultyDefinition } from './faulty-definition.js';
import type { Shape, StandardSchema } from './option-type.js';
import { holdsSetting, keyedParts, partsOf } from './parts.js';
import type { Settings } from './settings.js';

const NAME = matching('a name with no space or "="', /^-{0,2}[^\s=-][^\s=]*$/);
const LETTER = matching('one letter or digit', /^-?[^\s=-]$/);
const REGEXP = must('a RegExp', (given) => given instanceof RegExp);
const RULES = listOf(must('made by `rule`', (given) => isPlainObject(given) && 'paths' in given));
const CHECKS = either(FUNCTION, listOf(FUNCTION));

function isArity(given: unknown): boolean {
  const [least, most, more] = (Array.isArray(given) ? given : [given, given]) as [number, number, unknown];
  const isWhole = Number.isInteger(least) && (Number.isInteger(most) || most === Infinity);
  return isWhole && least >= 0 && most >= Math.max(least, 1) && more === undefined;
}

const COMMON = {
  default: ANYTHING,
  compute: FUNCTION,
  required: either(SWITCH, FUNCTION),
  enabled: FUNCTION,
  local: SWITCH,
  positional: SWITCH,
  transform: FUNCTION,
  validate: CHECKS,
  description: TEXT,
  secret: SWITCH,
  public: SWITCH,
  nullable: SWITCH,
  short: LETTER,
  flag: either(NAME, oneOf(false)),
  aliases: listOf(NAME),
  env: either(NAME, listOf(NAME), oneOf(false)),
  sharesEnv: SWITCH,
  expand: SWITCH,
  reload: SWITCH,
  implicit: ANYTHING,
  presets: OBJECT,
  renamedFrom: either(NAME, listOf(NAME)),
  deprecated: TEXT,
  hidden: SWITCH,
  group: TEXT,
  valueName: TEXT,
  suggest: listOf(TEXT),
  complete: FUNCTION,
  prompt: SWITCH,
};

const OPTION: Record<keyof Settings, Requirement> = {
  ...COMMON,
  min: ANYTHING,
  max: ANYTHING,
  pattern: either(TEXT, REGEXP),
  separator: either(matching('a string', /./s), REGEXP, oneOf(false)),
  merge: oneOf('replace', 'append'),
  arity: must('a whole number above 0, or the least and the most, such as [1, 3]', isArity),
  disjointFrom: TEXT,
  unit: oneOf('ms', 's', 'm', 'h', 'd'),
  protocols: listOf(TEXT),
  version: oneOf(4, 6),
  exists: oneOf('file', 'directory'),
  readable: SWITCH,
  writable: SWITCH,
  absolute: SWITCH,
  extensions: listOf(TEXT),
  nameOnly: SWITCH,
  stdio: SWITCH,
  groupFile: SWITCH,
  rules: RULES,
  isolate: SWITCH,
};

const COMMAND_BASE = {
  description: TEXT,
  options: OBJECT,
  commands: OBJECT,
  rules: RULES,
  validate: CHECKS,
  stopAtPositional: SWITCH,
  examples: listOf(either(TEXT, OBJECT)),
  header: TEXT,
  footer: TEXT,
};

export const COMMAND = {
  ...COMMAND_BASE,
  aliases: listOf(NAME),
  default: SWITCH,
  hidden: SWITCH,
  deprecated: TEXT,
  group: TEXT,
};

export const PROGRAM = {
  ...COMMAND_BASE,
  name: matching('a name that a file can have, with no space or slash', /^[^\s/\\]+$/),
  schema: must(
    'a Standard Schema',
    (given) => typeof (given as StandardSchema)?.['~standard']?.validate === 'function',
  ),
  envPrefix: either(matching('the start of a variable name', /^\w*$/), oneOf(false)),
  sections: oneOf('exact', 'cascade'),
  parser: OBJECT,
  version: TEXT,
  versionShort: LETTER,
  build: OBJECT,
  author: TEXT,
  bugs: TEXT,
  license: TEXT,
  seeAlso: listOf(TEXT),
  catalogs: OBJECT,
  inputs: OBJECT,
  profiles: listOf(matching('a name with no space, comma or slash', /^[^\s,/\\]+$/)),
};

export const PARSER = {
  unknownFlags: oneOf('error', 'rest'),
  afterDashes: oneOf('rest', 'positionals'),
  ignoreCase: SWITCH,
  repeatedFlags: oneOf('last', 'error'),
};

/** Throws unless each setting in `given` is one of `known`, and is what that asks for. */
export function checkSettings(where: string | readonly string[], given: object, known: Requirements): void {
  if (typeof given !== 'object' || given === null) throw faultyDefinition(where, 'its settings must be an object');
  const unmet = firstWrong(given, known);
  if (!unmet) return;
  const { name, requirement, meant } = unmet;
  if (requirement) throw faultyDefinition(where, `\`${name}\` must be ${requirement.wanted}`);
  throw faultyDefinition(where, `there is no setting \`${name}\`${meant ? `. Did you mean \`${meant}\`?` : ''}`);
}

export const checkGroupSettings = (where: string, given: object): void =>
  checkSettings(where, given, { description: TEXT, rules: RULES, validate: CHECKS });

function wrongBounds(shape: Shape): string | undefined {
  const fits = (boundOf(shape, 'min') ?? -Infinity) <= (boundOf(shape, 'max') ?? Infinity);
  return fits ? undefined : '`min` and `max` must be values of its kind, and `min` not the greater';
}

function wrongArgument({ type }: Shape): string | undefined {
  if (type.form === 'scalar') return type.choices?.size === 0 ? 'opt.enum needs a choice' : undefined;
  if (type.form === 'any' && type.name === 'schema' && !type.schema?.['~standard'])
    return 'opt.schema needs a Standard Schema';
  if ('item' in type && !type.item) return `opt.${type.name} needs the type of its items first, such as opt.string()`;
  return undefined;
}

function wrongCombination(shape: Shape): string | undefined {
  const { type, settings } = shape;
  for (const name in settings) {
    if (!(name in COMMON) && !type.takes.includes(name as keyof Settings))
      return `opt.${type.name} takes no \`${name}\``;
  }
  if (settings.arity !== undefined && settings.implicit !== undefined)
    return 'it cannot have both `arity` and `implicit`';
  const ofBounds = (settings.min ?? settings.max) === undefined ? undefined : wrongBounds(shape);
  return ofBounds ?? (type.form === 'scalar' && !type.choices ? undefined : wrongArgument(shape));
}

function refusePublicSecret(path: readonly string[], shape: Shape): void {
  const { secret, public: isPublic } = shape.settings;
  if (!secret && !isPublic) return partsOf(shape).forEach((part) => refusePublicSecret(path, part));
  if (!holdsSetting(shape, isPublic ? 'secret' : 'public')) return;
  const rule = shape.type.foreign ? '. Text that is named like a password is secret unless its metadata says no' : '';
  throw faultyDefinition(path, `nothing in it can be both \`public\` and \`secret\`${rule}`);
}

/** Checks the settings of an option, and of all that it holds. */
export function checkShape(path: readonly string[], shape: Shape): void {
  checkSettings(path, shape.settings, OPTION);
  if (shape.type.foreign) return refusePublicSecret(path, shape);
  const wrong = wrongCombination(shape);
  if (wrong) throw faultyDefinition(path, wrong);
  if (shape.type.form !== 'scalar') for (const [key, part] of keyedParts(shape)) checkShape([...path, key], part);
  if (shape.settings.public || shape.settings.secret) refusePublicSecret(path, shape);
}
