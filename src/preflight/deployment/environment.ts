// A container's variables and words as the inputs of a load, and the load's layers with the manifest's lines put back.
import { resolve } from 'node:path';
import type { SourceText } from '../../../sources/contract/position.js';
import type { Layer, TreeLayer, Variable, VariablesLayer } from '../../../sources/contract/source.js';
import { untyped, type Scalar, type Tree } from '../../../sources/contract/tree.js';
import { HIDDEN } from '../../compat/unseen.js';
import { UNKNOWN } from '../../compat/variables.js';
import type { Model } from '../../schema/model.js';
import { claimAnywhere } from '../../schema/variables.js';
import type { View } from '../view.js';
import type { Container, Given, GivenVariable, Place } from './container.js';

export interface Environment {
  /** The variable that counts, by name. */
  readonly winners: ReadonlyMap<string, GivenVariable>;
  /** The input `env`. */
  readonly record: Readonly<Record<string, string>>;
  /** The layers that stand for one which was made from `record`. */
  place(layer: Layer): Layer[];
}

/** A text whose offset `index` is at `places[index]`. The origin names the variable or flag that is there. */
function pointingAt(places: readonly (readonly [Place | undefined, string])[]): SourceText {
  function positionOf(index: number): ReturnType<SourceText['positionOf']> {
    const [place, via] = places[index] ?? [];
    const position = { line: place?.line ?? 1, column: place?.column ?? 1, variables: [via] };
    return position;
  }
  return { text: '', positionOf };
}

function mapScalars(tree: Tree, change: (scalar: Scalar) => Scalar): Tree {
  if (tree.kind === 'scalar') return change({ ...tree, at: 0, end: 0, name: undefined });
  if (tree.kind === 'list') return { ...tree, at: 0, items: tree.items.map((item) => mapScalars(item, change)) };
  const entries = tree.entries.map(({ key, value }) => ({ key, at: 0, value: mapScalars(value, change) }));
  return { ...tree, at: 0, entries };
}

/** A layer that came from one variable or flag, as coming from its line. */
function placedTree(layer: TreeLayer, { place }: Given, change: (scalar: Scalar) => Scalar): Layer {
  return {
    ...layer,
    name: place.name,
    source: pointingAt([[place, layer.name]]),
    tree: mapScalars(layer.tree, change),
  };
}

/** A `NAME_FILE` whose file is not at hand gives a `NAME` that is unknown. */
function withUnknownFiles(container: Container, model: Model, view: View, cwd: string): GivenVariable[] {
  const names = new Set(container.variables.map(({ name }) => name));
  return container.variables.map((variable) => {
    const name = variable.name.replace(/_FILE$/, '');
    if (names.has(name) || !claimAnywhere(model, name) || claimAnywhere(model, variable.name)) return variable;
    return variable.unknown || view.isWithheld(resolve(cwd, variable.text))
      ? { ...variable, name, unknown: true, secret: true }
      : variable;
  });
}

/** A variable that holds all that the shell gives to a secret option is a secret too. */
function withSharedSecrets(variables: readonly GivenVariable[], model: Model): GivenVariable[] {
  const secrets = variables.filter(
    ({ name, needs }) => needs?.length && claimAnywhere(model, name)?.option.settings.secret,
  );
  return variables.map((one) => (secrets.some(({ text }) => one.text.includes(text)) ? { ...one, secret: true } : one));
}

export function environmentOf(container: Container, model: Model, view: View, cwd: string): Environment {
  const variables = withSharedSecrets(withUnknownFiles(container, model, view, cwd), model);
  const winners = new Map(variables.map((variable) => [variable.name, variable]));
  const [known, unknown] = [true, false].map((isKnown) =>
    [...winners.values()].filter((one) => !one.unknown === isKnown),
  );
  const scalarOf = ({ text, unknown, secret }: Given): Scalar => ({ ...untyped(text), unknown, secret });
  const variableOf = (given: GivenVariable): Variable => ({ name: given.name, value: scalarOf(given) });
  const record = Object.fromEntries(known!.map(({ name, text }) => [name, text]));
  // A layout that maps variables to keys finds the unknown ones here.
  Object.assign(record, {
    [UNKNOWN]: new Map(unknown!.map((one) => [one.name, scalarOf(one)])),
    [HIDDEN]: container.hidden.map(({ prefix }) => prefix),
  });

  function placed(
    layer: VariablesLayer,
    members: readonly Variable[],
    givens: readonly (GivenVariable | undefined)[],
  ): Layer {
    const moved = members.map(({ name, value }, at): Variable => {
      const given = givens[at];
      const there = { at, end: at, name: given?.place.name, secret: value.secret || given?.secret };
      return { name, value: given ? { ...value, ...there } : value };
    });
    return { ...layer, variables: moved, source: pointingAt(givens.map((given) => [given?.place, given?.name ?? ''])) };
  }

  // The process never sees these. They are shown as shadowed, where they cannot merge with the value that won.
  const shadowed = variables.filter(
    (one) =>
      winners.get(one.name) !== one &&
      winners.get(one.name)!.text !== '' &&
      claimAnywhere(model, one.name)?.option.type.form === 'scalar',
  );

  function place(layer: Layer): Layer[] {
    if (layer.kind !== 'env' || layer.form === 'defaults') return [layer];
    if (layer.form === 'tree') {
      const given = winners.get(layer.name);
      return [given ? placedTree(layer, given, (scalar) => ({ ...scalar, secret: given.secret })) : layer];
    }
    // The secrets that each NAME_FILE gave are named after that variable.
    const own = layer.secret ? layer.variables : [...layer.variables, ...unknown!.map(variableOf)];
    const top = placed(
      layer,
      own,
      own.map(({ name, value }) => winners.get(value.name ?? name)),
    );
    if (layer.secret) return [top];
    const hiding = container.hidden.map(({ prefix, place: { name } }) => ({
      ...layer,
      name,
      variables: [],
      hides: prefix,
    }));
    return [...hiding, ...shadowed.map((one) => placed(layer, [variableOf(one)], [one])), top];
  }
  return { winners, record, place };
}

/** A word as the command line gets it. What is secret or unknown goes in afterwards, so that no message quotes it. */
export const wordText = ({ text, written = text, secret, unknown }: Given): string =>
  secret || unknown ? written : text;

/** The last of `words` that is this flag, alone, with a value or among other short ones. */
export function wordOfFlag(words: readonly Given[], flag: string): Given | undefined {
  const isShort = /^-[^-]$/.test(flag);
  const has = (text: string): boolean =>
    isShort ? /^-[^-]/.test(text) && text.includes(flag[1]!) : text.split('=')[0] === flag;
  return words.findLast((word) => has(wordText(word)));
}

/** A layer of the command line at its line, with the real text of its secret and unknown words. */
export function placeFlag(layer: TreeLayer, words: readonly Given[], used: Set<Given>): Layer {
  const { tree } = layer;
  const whole = tree.kind === 'scalar' ? words.findLast((word) => wordText(word) === tree.text) : undefined;
  const word = wordOfFlag(words, layer.name) ?? whole ?? words[0];
  if (!word) return layer;
  return placedTree(layer, word, (scalar) => {
    const isVeiled = (other: Given): boolean =>
      !!(other.secret || other.unknown) && scalar.text.includes('$') && wordText(other).endsWith(scalar.text);
    const source = words.findLast(isVeiled);
    if (!source) return scalar;
    used.add(source);
    const text = source.text.slice(wordText(source).length - scalar.text.length);
    return { ...scalar, text, unknown: source.unknown, secret: source.secret };
  });
}
