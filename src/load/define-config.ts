import { treeOf } from '../../sources/contract/tree.js';
import { refusalOf } from '../resolve/resolve.js';
import { forEachScalar } from '../resolve/state/candidate.js';
import { compile } from '../schema/compile.js';
import { decodeScalar } from '../schema/decode.js';
import type { Commands, Config, Definition } from '../schema/definition.js';
import { faultyDefinition } from '../schema/faulty-definition.js';
import type { ScopesOf } from '../schema/infer.js';
import type { Model } from '../schema/model.js';
import type { Options } from '../schema/option.js';
import { isRefusal, type Shape, type StandardSchema } from '../schema/option-type.js';
import { keyedParts } from '../schema/parts.js';
import type { Inputs } from './inputs.js';

/** A shape with none of the user's own checks, which may need a world that is not there yet. */
function unchecked({ type, settings }: Shape): Shape {
  const plain = {
    ...settings,
    default: undefined,
    compute: undefined,
    rules: undefined,
    transform: undefined,
    validate: undefined,
    enabled: undefined,
  };
  if ('item' in type) return { type: { ...type, item: unchecked(type.item) }, settings: plain };
  if (!('fields' in type)) return { type, settings: plain };
  const fields = new Map([...type.fields].map(([folded, field]) => [folded, { ...field, ...unchecked(field) }]));
  return { type: { ...type, fields }, settings: plain };
}

/** Throws unless `given`, which the definition itself holds, is a value that `shape` takes. */
function checkGiven(model: Model, path: readonly string[], shape: Shape, what: string, given: unknown): void {
  const { type, settings } = shape;
  if (given === undefined) return;
  if (type.form === 'scalar' && typeof given !== 'object') {
    if (type.name === 'string' && typeof given !== 'string') throw faultyDefinition(path, `${what} must be a string`);
    if (!isRefusal(decodeScalar(type, String(given), { settings, given }))) return;
  }
  checkByResolving(model, path, shape, what, given);
}

/** The long way, for a structure, and for the words of a refusal. A value with a placeholder cannot be judged yet. */
function checkByResolving(model: Model, path: readonly string[], shape: Shape, what: string, given: unknown): void {
  const { settings } = shape;
  const tree = treeOf(given);
  let hasPlaceholder = false;
  forEachScalar(tree, ({ text }) => (hasPlaceholder ||= /\$[{<]/.test(text) && settings.expand !== false));
  const refusal = hasPlaceholder ? undefined : refusalOf(model, unchecked(shape), what, tree);
  if (refusal !== undefined) throw faultyDefinition(path, refusal);
}

function checkValues(model: Model, path: readonly string[], shape: Shape): void {
  const { type, settings } = shape;
  if (type.foreign) return;
  checkGiven(model, path, shape, 'its default', settings.default);
  if (type.form !== 'scalar' || settings.presets || settings.implicit !== undefined) checkOthers(model, path, shape);
}

function checkOthers(model: Model, path: readonly string[], shape: Shape): void {
  const { implicit, presets } = shape.settings;
  checkGiven(model, path, shape, 'its implicit value', implicit);
  for (const name in presets) checkGiven(model, path, shape, `its preset ${name}`, presets[name]);
  for (const [key, part] of keyedParts(shape)) checkValues(model, [...path, key], part);
}

/**
 * Declares a program's options and commands. A definition that cannot work, such as one with a bad default or with two
 * options of one name, throws a TypeError here. `schema` may stand in place of `options`. With neither anywhere,
 * any key is taken.
 */
export function defineConfig<
  Own extends Options = Record<never, never>,
  Below extends Commands = Record<never, never>,
  Schema extends StandardSchema = never,
>(
  definition: Definition<Own, Below, Schema, NoInfer<Inputs<Config<ScopesOf<Own, Below, Schema>>>>>,
): NoInfer<Config<ScopesOf<Own, Below, Schema>>> {
  const model = compile(definition as unknown as Definition);
  model.commands.forEach(({ options }) => options.forEach((option) => checkValues(model, option.path, option)));
  // The model is not enumerable, so that logging a definition shows no secret default.
  return Object.freeze(Object.defineProperty({ name: definition.name }, '~model', { value: model })) as never;
}
