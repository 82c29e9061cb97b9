// What a value must be, as part of the JSON model.
import { spell } from '../../../sources/text/phrase.js';
import { maskUrlPasswords } from '../../../sources/text/url-password.js';
import { say } from '../../messages/schema.js';
import { expectationOf } from '../../schema/decode.js';
import { describeSchema } from '../../schema/foreign/describe.js';
import { isRequired } from '../../schema/model.js';
import type { ScalarType, Shape } from '../../schema/option-type.js';
import { defined, textOf, type DocContext } from './doc-context.js';
import type { ValueDoc } from './program-doc.js';
import { shownValue } from './shown-value.js';

/** Its own default, else the one that its schema has for its input. */
const defaultOf = ({ type, settings }: Shape): unknown =>
  settings.default === undefined && !settings.compute && type.form === 'any' && type.schema && !type.foreign
    ? describeSchema(type.schema).default
    : settings.default;

function requirement(shape: Shape): ValueDoc['required'] {
  const { required, enabled, compute } = shape.settings;
  if (compute) return required ? 'conditional' : false;
  if (defaultOf(shape) !== undefined) return false;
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
    nullable: (settings.nullable && type.form !== 'any') || undefined,
    secret: settings.secret === true,
    hidden: settings.hidden === true,
    deprecated: textOf(context, settings.deprecated),
    default: shownValue(model, shape, defaultOf(shape), hidden),
    computed: settings.compute && true,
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
