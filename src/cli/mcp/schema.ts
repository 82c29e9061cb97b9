import type { Catalog } from '../../../sources/phrase.js';
import { inputSchemaOf, type JsonSchema } from '../../generate/json-schema.js';
import type { CommandModel, Model } from '../../schema/model.js';
import type { Shape } from '../../schema/option-type.js';
import { isSettable } from './arguments.js';

/** `schema` less the fields, at any depth, that a call may not set. */
function settablePart(schema: JsonSchema, { type }: Shape): JsonSchema {
  if ('item' in type) {
    const keyword = type.form === 'list' ? 'items' : 'additionalProperties';
    return { ...schema, [keyword]: settablePart(schema[keyword] as JsonSchema, type.item) };
  }
  if (!('fields' in type)) return schema;
  const { properties, required } = schema as { properties: Record<string, JsonSchema>; required?: string[] };
  const kept = [...type.fields.values()].filter((field) => isSettable(field) && Object.hasOwn(properties, field.key));
  return {
    ...schema,
    properties: Object.fromEntries(kept.map((field) => [field.key, settablePart(properties[field.key]!, field)])),
    ...(required && { required: required.filter((key) => kept.some((field) => field.key === key)) }),
  };
}

/** The JSON Schema of a tool's arguments. */
export const argumentsSchema = (model: Model, command: CommandModel, catalog: Catalog): JsonSchema =>
  settablePart(inputSchemaOf(model, command, isSettable, catalog), command.scope);
