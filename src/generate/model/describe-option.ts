// An option's part of the JSON model.
import { positionalName } from '../../../sources/argv/positionals.js';
import type { ControlFlag } from '../../../sources/contract/names.js';
import { ownText, spell, type Catalog } from '../../../sources/text/phrase.js';
import { maskUrlPasswords } from '../../../sources/text/url-password.js';
import { say } from '../../messages/schema.js';
import { escapeControls } from '../../report/text.js';
import { otherFlagsOf, presetFlag } from '../../schema/claim-names.js';
import { expectationOf } from '../../schema/decode.js';
import { asList, isRequired, type CommandModel, type Model, type OptionModel } from '../../schema/model.js';
import type { ScalarType, Shape } from '../../schema/option-type.js';
import { variablesOf } from '../../schema/variables.js';
import { isBuiltin } from './builtin-commands.js';
import type { OptionDoc, ValueDoc } from './program-doc.js';
import { shownValue } from './shown-value.js';

/** What is described, and how. */
export interface DocContext {
  readonly model: Model;
  readonly catalog?: Catalog;
  /** The name of the catalog that fits best. */
  readonly language?: string;
  /** The control flags in force, by spelling. */
  readonly controls?: Readonly<Record<string, ControlFlag>>;
  /** It searches for config files in the usual places, which lie beneath variables and flags. */
  readonly searches?: boolean;
  /** As given to `run`. They say which groups of commands also run alone. */
  readonly handlers?: object;
  /** The words that start the program, where its name alone does not: `app deploy`. */
  readonly calledAs?: string;
  /** Hidden items are described too. */
  readonly hidden?: boolean;
}

/** An app's own text: translated, and with no control character but the line feed. */
export function textOf({ catalog }: DocContext, text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  const lines = maskUrlPasswords(ownText(text, catalog)).replaceAll('\t', '  ').split(/\r?\n/);
  return lines
    .map((line) => escapeControls(line).trimEnd())
    .join('\n')
    .replace(/^\n+|\n+$/g, '');
}

/** `object` less its undefined members, which JSON does not have. */
export const defined = <Data extends object>(object: Data): Data =>
  Object.fromEntries(Object.entries(object).filter(([, member]) => member !== undefined)) as Data;

function requirement(shape: Shape): ValueDoc['required'] {
  const { required, enabled, default: fallback } = shape.settings;
  if (fallback !== undefined) return false;
  const always = isRequired({ key: '', ...shape });
  return typeof required === 'function' || (always && enabled) ? 'conditional' : always;
}

/** A part of a secret, which is one too. */
export const asSecret = ({ type, settings }: Shape): Shape => ({ type, settings: { ...settings, secret: true } });

/** Its choices are secrets, so it is described as text. */
const isSecretEnum = ({ type, settings }: Shape): boolean => type.name === 'enum' && settings.secret === true;

/** An enum's choices, each with its aliases, where they may be shown. */
export const choicesOf = (shape: Shape): ScalarType['choices'] =>
  shape.type.form === 'scalar' && !isSecretEnum(shape) ? shape.type.choices : undefined;

export function describeValue(context: DocContext, shape: Shape): ValueDoc {
  const { type, settings } = shape;
  const { model, catalog, hidden } = context;
  const bound = (given: unknown): ValueDoc['min'] =>
    shownValue(model, { type, settings: { unit: settings.unit } }, given);
  const boundOf = type.form === 'scalar' ? bound : (given: unknown) => given as number | undefined;
  const inner = (part: Shape): ValueDoc => describeValue(context, settings.secret ? asSecret(part) : part);
  const choices = choicesOf(shape);
  const fields = type.form === 'object' ? [...type.fields.values()] : undefined;
  return defined({
    type: type.name,
    expected: spell(isSecretEnum(shape) ? say('type.string') : expectationOf(shape), catalog),
    description: textOf(context, settings.description),
    required: requirement(shape),
    nullable: settings.nullable || undefined,
    secret: settings.secret === true,
    hidden: settings.hidden === true,
    deprecated: textOf(context, settings.deprecated),
    default: shownValue(model, shape, settings.default, hidden),
    choices: choices && [...choices.keys()],
    suggested: settings.secret ? undefined : settings.suggest?.map(maskUrlPasswords),
    min: boundOf(settings.min),
    max: boundOf(settings.max),
    pattern: settings.pattern instanceof RegExp ? String(settings.pattern) : settings.pattern,
    item: 'item' in type ? inner(type.item) : undefined,
    fields: fields
      ?.filter((field) => hidden || !field.settings.hidden)
      .map((field) => ({ name: field.key, ...inner(field) })),
  });
}

function valueNameOf({ type, settings }: Shape): string {
  if (settings.valueName !== undefined) return settings.valueName.replace(/^<(.*)>$/, '$1');
  if (type.form === 'list') return valueNameOf(type.item);
  if (type.form === 'map') return `key=${valueNameOf(type.item)}`;
  const plainer: Record<string, string> = { enum: 'choice', custom: 'value', schema: 'value', object: 'key=value' };
  return plainer[type.name] ?? type.name;
}

/** Short flags first, as help has them. */
export const flagList = (flags: readonly string[]): string =>
  flags.toSorted((a, b) => Number(a.startsWith('--')) - Number(b.startsWith('--'))).join(', ');

/** `<n> <n> [n]` for a flag that takes two or three words. Many more are `...`. */
function valueWords(valueName: string, arity: Shape['settings']['arity']): string {
  const [least = 1, most = least] = asList<number>(arity);
  const [needed, optional] = [` <${valueName}>`.repeat(least), ` [${valueName}]`];
  return most - least > 2 ? `${needed || optional}...` : needed + optional.repeat(most - least);
}

function flagTerm({ type, settings }: OptionModel, flags: readonly string[], valueName: string): string {
  if (type.name === 'count') return flagList(flags);
  if (type.name === 'boolean') {
    const isNegatable = (flag: string, index: number): boolean => index === 0 && /^--(?!no-)/.test(flag);
    const negated = flags.map((flag, index) => (isNegatable(flag, index) ? `--no-${flag.slice(2)}` : undefined));
    return flagList(settings.default === true && negated[0] ? [...flags, negated[0]] : flags);
  }
  const value = settings.implicit === undefined ? valueWords(valueName, settings.arity) : `[=<${valueName}>]`;
  return flagList(flags) + value;
}

/** `option` as it is under `command`. */
export function describeOption(context: DocContext, command: CommandModel, option: OptionModel): OptionDoc {
  const { type, settings, path, owner, flag } = option;
  const value = describeValue(context, option);
  const positional = settings.positional === true;
  const flags = [...(flag ? [flag] : []), ...(flag || positional ? otherFlagsOf(option) : [])];
  const variables = variablesOf(context.model, command, option);
  const key = [...owner.lineage.slice(1).map(({ name }) => name), ...path].join('.');
  const isCollection = type.form === 'list' || type.form === 'map';
  const isNamedByPath = positional && settings.valueName === undefined;
  const valueName = isNamedByPath ? positionalName(path).slice(1, -1) : textOf(context, valueNameOf(option))!;
  const argument = (value.required === true ? `<${valueName}>` : `[${valueName}]`) + (isCollection ? '...' : '');
  const shown = (given: unknown): ValueDoc['default'] => shownValue(context.model, option, given, context.hidden);
  return defined({
    path: path.join('.'),
    key: isBuiltin(owner) ? undefined : key,
    command: owner.path,
    term: positional ? argument : flag ? flagTerm(option, flags, valueName) : (option.variables[0] ?? key),
    ...value,
    flags,
    variables,
    positional,
    repeatable: positional ? isCollection : flag !== undefined && (isCollection || type.name === 'count'),
    local: option.local,
    valueName,
    group: textOf(context, settings.group),
    implicit: shown(settings.implicit),
    presets: Object.entries(settings.presets ?? {}).map(([name, given]) => ({
      flag: presetFlag(name),
      value: shown(given) ?? null,
    })),
  });
}
