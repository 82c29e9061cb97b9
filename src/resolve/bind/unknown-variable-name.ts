// The variable that an unknown one was meant to be. A name is offered only if it would set something.
import { nearest, nearestAmong } from '../../../sources/text/nearest.js';
import { constantCase, foldKey } from '../../../sources/text/spelling.js';
import { optionsOf, type CommandModel, type Model } from '../../schema/model.js';
import type { Shape } from '../../schema/option-type.js';
import { variablesOf } from '../../schema/variables.js';

/** Longer names are nobody's slip, and the ways to part one grow fast. */
const MOST_WORDS = 16;

/** The parts of a variable's name that `words` make inside `shape`, if they lead to a single value or a list. */
function partsIn({ type }: Shape, words: readonly string[], allowSlip: boolean): string[] | undefined {
  if (words.length === 0) return type.form === 'object' || (type.form === 'map' && !allowSlip) ? undefined : [];
  if (type.form === 'scalar') return undefined;
  if (type.form === 'any') return [words.join('_')];
  for (let count = 1; count <= words.length; count++) {
    const [head, rest] = [words.slice(0, count).join('_'), words.slice(count)];
    if (type.form === 'list' && !/^\d+$/.test(head)) return undefined;
    const key = 'fields' in type && allowSlip ? nearest(head, type.fields.keys()) : foldKey(head);
    const field = 'fields' in type ? type.fields.get(key ?? '') : undefined;
    const inner = 'item' in type ? type.item : field;
    const below = inner && partsIn(inner, rest, allowSlip);
    if (below) return [field ? constantCase(field.key) : head, ...below];
  }
  return undefined;
}

/** How the variables of the parts of `shape` go on: `__<KEY>__<FIELD>`. */
function patternIn({ type }: Shape): string {
  if ('item' in type) return (type.form === 'list' ? '__<INDEX>' : '__<KEY>') + patternIn(type.item);
  return type.form === 'object' ? '__<FIELD>' : '';
}

/** The name to use, or else the form of the names that the option has. */
export type Meant = { readonly name: string } | { readonly form: string };

/** Gives what finds the meaning of an unknown variable while `command` runs. `controls` are known too. */
export function meaningsFor(
  model: Model,
  command: CommandModel,
  controls: readonly string[],
): (name: string) => Meant | undefined {
  const prefix = model.root.prefix!;
  const options = optionsOf(command).filter(({ settings }) => !settings.hidden);
  const named = options.flatMap((option) => variablesOf(model, command, option).map((name) => [name, option] as const));
  const known = named.map(([name]) => name).filter((name) => name.startsWith(prefix));
  const nearestName = nearestAmong([...known, ...controls], prefix.length);
  const holders = new Map(named.filter(([, { type }]) => type.form !== 'scalar'));

  /** The option whose variable `name` starts with, and the words that follow. */
  function holderOf(name: string): [variable: string, option: Shape, words: string[]] | undefined {
    if (holders.size === 0) return undefined;
    const ends = Array.from(name.slice(0, 200).matchAll(/_/g), ({ index }) => index);
    const end = ends.findLast((at) => holders.has(name.slice(0, at))) ?? name.indexOf('__');
    const head = name.slice(0, end);
    const variable = end < 0 ? '' : holders.has(head) ? head : (nearestName(head) ?? '');
    const words = name.slice(end).match(/[^_]+/g) ?? [];
    return holders.has(variable) && words.length <= MOST_WORDS ? [variable, holders.get(variable)!, words] : undefined;
  }

  function nameFor(name: string, allowSlip: boolean): string | undefined {
    const [variable, option, words] = holderOf(name) ?? [];
    const parts = option && partsIn(option, words!, allowSlip);
    return parts ? [variable, ...parts].join('__') : allowSlip ? nearestName(name) : undefined;
  }

  function withFile(name: string, allowSlip: boolean): string | undefined {
    const plain = nameFor(name, allowSlip);
    const meant = plain === undefined && name.endsWith('_FILE') && nameFor(name.slice(0, -'_FILE'.length), allowSlip);
    return meant && !controls.includes(meant) ? `${meant}_FILE` : plain;
  }

  return (typed) => {
    const name = withFile(typed, false) ?? withFile(typed, true);
    if (name !== undefined) return { name };
    const [variable, option] = holderOf(typed) ?? [];
    return option && { form: variable + patternIn(option) };
  };
}
