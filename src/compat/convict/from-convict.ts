import { checkOptions, unchecked } from '../../../sources/contract/requirements.js';
import { isPlainObject, setOwn } from '../../../sources/contract/tree.js';
import { spell } from '../../../sources/text/phrase.js';
import { decodeScalar } from '../../schema/decode.js';
import { faultyDefinition } from '../../schema/faulty-definition.js';
import { isRefusal, type Shape } from '../../schema/option-type.js';
import type { Option, Options } from '../../schema/option.js';
import { shapeFor, type ConvictFormat, type ConvictType, type Property } from './formats.js';
import type { ConvictOptions } from './infer.js';

export type { ConvictFormat };

export interface ConvictSettings {
  /** The formats that the program gave `convict.addFormats`, by name. */
  readonly formats?: Readonly<Record<string, ConvictFormat>>;
}

/** convict asks for a value by a default that its format refuses, such as null for a string. */
function defaultOf(
  { type, settings }: Shape,
  { default: given, nullable }: Property,
  path: readonly string[],
): Shape['settings'] {
  if (given === undefined) return {};
  if (type.name === 'any' || (given === null && nullable)) return { default: given };
  if (given === null) return { required: true };
  if (type.form !== 'scalar') return { default: given };
  const value = decodeScalar(type, String(given), { settings, given });
  if (isRefusal(value) && type.name === 'duration' && value.hint)
    throw faultyDefinition(path, `its default is "${String(given)}". ${spell(value.hint)}`);
  const isUnfit = isRefusal(value) || (type.name === 'string' && typeof given !== 'string');
  return isUnfit ? { required: true } : { default: given };
}

function optionOf(property: Property, path: readonly string[], { formats = {} }: ConvictSettings): Option {
  const shape = shapeFor(property, path.join('.'), formats);
  if (!shape)
    throw faultyDefinition(
      path,
      `its format "${String(property.format)}" must be among the \`formats\` of fromConvict()`,
    );
  const { doc, env, arg, sensitive, nullable } = property;
  const settings: Shape['settings'] = {
    ...shape.settings,
    ...defaultOf(shape, property, path),
    ...(arg?.length === 1 ? { short: arg } : { flag: arg }),
    description: doc,
    env: env || false,
    sharesEnv: true,
    secret: sensitive,
    nullable,
    expand: false,
  };
  const type: ConvictType = { ...shape.type, property };
  return { '~shape': { type, settings } };
}

function optionsOf(schema: object, above: readonly string[], settings: ConvictSettings): Options {
  const options = {};
  for (const [key, node] of Object.entries(schema) as [string, unknown][]) {
    const path = [...above, key];
    // A bare value stands for a setting with that default.
    const isTable = isPlainObject(node) && Object.keys(node).length > 0;
    if (isTable && !('default' in node)) setOwn(options, key, optionsOf(node, path, settings));
    else setOwn(options, key, optionOf(isTable ? (node as unknown as Property) : { default: node }, path, settings));
  }
  return options;
}

/**
 * The options of a convict schema, with its defaults, formats, variables and arguments. Name the files that `loadFile`
 * was given in the input `files`.
 */
export function fromConvict<const Schema extends object>(
  schema: Schema,
  settings: ConvictSettings = {},
): ConvictOptions<Schema> {
  checkOptions(settings, unchecked(['formats']), { caller: 'fromConvict' });
  if (!isPlainObject(schema))
    throw new TypeError('fromConvict() takes the schema that convict() is given, as an object');
  return optionsOf(schema, [], settings) as ConvictOptions<Schema>;
}
