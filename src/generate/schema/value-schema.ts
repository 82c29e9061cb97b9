// The JSON Schema of one value in its plainest form: a number as a number, a list as an array.
import { boundOf } from '../../schema/decode.js';
import type { Field, ObjectType, ScalarType, Shape } from '../../schema/option-type.js';
import { isGroup } from '../../schema/types/structures.js';
import { asSecret, choicesOf, describeValue } from '../model/describe-value.js';
import { defined, textOf } from '../model/doc-context.js';
import { isMasked } from '../model/shown-value.js';
import type { Drafting, JsonSchema } from './drafting.js';
import { foreignSchema } from './foreign-schema.js';
import { DURATION_TEXT, patternOf, SIZE_TEXT } from './patterns.js';

const text = (more?: JsonSchema): JsonSchema => ({ type: 'string', ...more });

const SCALARS: Readonly<Record<string, JsonSchema>> = {
  int: { type: 'integer' },
  bigint: { type: 'integer' },
  count: { type: 'integer', minimum: 0 },
  port: { type: 'integer', minimum: 0, maximum: 65_535 },
  number: { type: 'number' },
  boolean: { type: 'boolean' },
  duration: text({ pattern: DURATION_TEXT }),
  size: { anyOf: [{ type: 'integer', minimum: 0 }, text({ pattern: SIZE_TEXT })] },
  url: text({ format: 'uri' }),
  email: text({ format: 'email' }),
  uuid: text({ format: 'uuid' }),
  date: text({ format: 'date' }),
  regexp: text({ format: 'regex' }),
};

/** The bounds of `shape` under the two keywords that fit its type. */
export function boundsOf(shape: Shape, low: string, high: string): JsonSchema {
  const [min, max] = [boundOf(shape, 'min'), boundOf(shape, 'max')].map(Number);
  return { ...(Number.isFinite(min) && { [low]: min }), ...(Number.isFinite(max) && { [high]: max }) };
}

export function scalarSchema(shape: Shape, type: ScalarType): JsonSchema {
  const choices = choicesOf(shape);
  if (choices) return text({ enum: [...choices.keys()] });
  const plain = SCALARS[type.name] ?? text();
  if (plain.type === 'integer' || plain.type === 'number')
    return { ...plain, ...boundsOf(shape, 'minimum', 'maximum') };
  if (!type.takes.includes('pattern')) return plain;
  return defined({
    ...plain,
    ...boundsOf(shape, 'minLength', 'maxLength'),
    pattern: patternOf(shape.settings.pattern),
  });
}

/** What an editor or agent is told of a value, besides what is valid. A masked default is left out. */
export function annotationsOf(drafting: Drafting, shape: Shape): JsonSchema {
  const doc = describeValue(drafting, shape);
  return defined({
    description: doc.description,
    default: doc.default === undefined || isMasked(doc.default) ? undefined : doc.default,
    examples: doc.suggested && (shape.type.form === 'list' ? [doc.suggested] : doc.suggested),
    deprecated: doc.deprecated === undefined ? undefined : true,
    writeOnly: doc.secret || undefined,
  });
}

/** An object of `fields`. `schemaOf` gives nothing for one to leave out. A group is required if a member is. */
export function objectSchema(
  drafting: Drafting,
  { fields, isLoose = false }: ObjectType,
  schemaOf: (field: Field) => JsonSchema | undefined,
): JsonSchema {
  const properties: [string, JsonSchema][] = [];
  const required: string[] = [];
  for (const field of fields.values()) {
    const schema = isGroup(field) ? objectSchema(drafting, field.type, schemaOf) : schemaOf(field);
    if (!schema || (isGroup(field) && Object.keys(schema.properties!).length === 0)) continue;
    const description = isGroup(field) ? textOf(drafting, field.settings.description) : undefined;
    properties.push([field.key, description ? { description, ...schema } : schema]);
    if (isGroup(field) ? schema.required : describeValue(drafting, field).required === true) required.push(field.key);
  }
  return {
    type: 'object',
    properties: Object.fromEntries(properties),
    ...(required.length > 0 && { required }),
    additionalProperties: isLoose,
  };
}

/** `schema` with `null` as one more value. It stays flat where it can, for those who read its `items` or `properties`. */
function orNull(schema: JsonSchema): JsonSchema {
  if (typeof schema.type !== 'string' || 'const' in schema) return { anyOf: [schema, { type: 'null' }] };
  const choices = schema.enum as readonly unknown[] | undefined;
  return { ...schema, type: [schema.type, 'null'], ...(choices && { enum: [...choices, null] }) };
}

export function valueSchema(drafting: Drafting, shape: Shape): JsonSchema {
  const { type, settings } = shape;
  const isSecret = settings.secret === true;
  const inner = (part: Shape): JsonSchema => valueSchema(drafting, isSecret ? asSecret(part) : part);

  function validation(): JsonSchema {
    switch (type.form) {
      case 'scalar':
        return scalarSchema(shape, type);
      case 'any':
        return foreignSchema(drafting, type.schema, isSecret);
      case 'list':
        return { type: 'array', items: inner(type.item), ...boundsOf(shape, 'minItems', 'maxItems') };
      case 'map':
        return {
          type: 'object',
          additionalProperties: inner(type.item),
          ...boundsOf(shape, 'minProperties', 'maxProperties'),
        };
      case 'object':
        return objectSchema(drafting, type, (field) =>
          field.settings.hidden && !drafting.hidden ? undefined : inner(field),
        );
    }
  }
  const valid = validation();
  const schema: JsonSchema = {
    ...(settings.nullable && type.form !== 'any' ? orNull(valid) : valid),
    ...annotationsOf(drafting, shape),
  };
  // Text in the place of a number or a list, such as a placeholder, would not pass its own schema.
  const misfits = typeof schema.default === 'string' && valid.type !== undefined && valid.type !== 'string';
  return misfits ? defined({ ...schema, default: undefined }) : schema;
}
