// An option's part of the JSON model.
import { positionalName } from '../../../sources/argv/positionals.js';
import { otherFlagsOf, presetFlag } from '../../schema/claim-names.js';
import { asList, type CommandModel, type OptionModel } from '../../schema/model.js';
import type { Shape } from '../../schema/option-type.js';
import { variablesOf } from '../../schema/variables.js';
import { isBuiltin } from './builtin-commands.js';
import { describeValue } from './describe-value.js';
import { defined, textOf, type DocContext } from './doc-context.js';
import type { OptionDoc, ValueDoc } from './program-doc.js';
import { shownValue } from './shown-value.js';

function valueNameOf({ type, settings }: Shape): string {
  if (settings.valueName !== undefined) return settings.valueName.replace(/^<(.*)>$/, '$1');
  if (type.form === 'list') return valueNameOf(type.item);
  // Pairs inside pairs are easier to write as JSON.
  if (type.form === 'map') return /=/.test(valueNameOf(type.item)) ? 'json' : `key=${valueNameOf(type.item)}`;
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
  const { type, settings, path, owner } = option;
  const { unread } = context;
  const flag = unread?.flags ? undefined : option.flag;
  const value = describeValue(context, option);
  const positional = settings.positional === true && !unread?.flags;
  const flags = [...(flag ? [flag] : []), ...(flag || positional ? otherFlagsOf(option) : [])];
  // With no source of variables, only those that the definition asks for can be meant, as under `varve/compat`.
  const isAskedFor = (settings.env ?? context.model.definition.envPrefix) !== undefined;
  const variables = unread?.variables && !isAskedFor ? [] : variablesOf(context.model, command, option);
  const key = [...owner.lineage.slice(1).map(({ name }) => name), ...path].join('.');
  const isCollection = type.form === 'list' || type.form === 'map';
  const isNamedByPath = positional && settings.valueName === undefined;
  const valueName = isNamedByPath ? positionalName(path).slice(1, -1) : textOf(context, valueNameOf(option))!;
  const argument = (value.required === true ? `<${valueName}>` : `[${valueName}]`) + (isCollection ? '...' : '');
  const shown = (given: unknown): ValueDoc['default'] => shownValue(context.model, option, given, context.hidden);
  return defined({
    path: path.join('.'),
    key: isBuiltin(owner) || unread?.keys ? undefined : key,
    command: owner.path,
    term: positional
      ? argument
      : flag
        ? flagTerm(option, flags, valueName)
        : ((variables[0] && option.variables[0]) ?? key),
    ...value,
    flags,
    variables,
    positional,
    repeatable: positional ? isCollection : flag !== undefined && (isCollection || type.name === 'count'),
    local: option.local,
    valueName,
    group: textOf(context, settings.group),
    implicit: shown(settings.implicit),
    presets: Object.entries((!unread?.flags && settings.presets) || {}).map(([name, given]) => ({
      flag: presetFlag(name),
      value: shown(given) ?? null,
    })),
  });
}
