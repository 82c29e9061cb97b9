import { inputSchemaOf } from '../../generate/schema/json-schema.js';
import type { JsonSchema } from '../../generate/schema/drafting.js';
import type { Outcome } from '../../load/outcome.js';
import type { Slot } from '../../resolve/state/slot.js';
import type { Shape } from '../../schema/option-type.js';
import { isGroup } from '../../schema/types/structures.js';
import { isSettable } from './arguments-source.js';

/** `schema` less the fields, at any depth, that a call may not set. `group` has the values that the server has. */
function settablePart(schema: JsonSchema, { type }: Shape, group?: Slot): JsonSchema {
  if ('item' in type) {
    const keyword = type.form === 'list' ? 'items' : 'additionalProperties';
    return { ...schema, [keyword]: settablePart(schema[keyword] as JsonSchema, type.item) };
  }
  if (!('fields' in type)) return schema;
  const {
    properties,
    required = [],
    ...rest
  } = schema as { properties: Record<string, JsonSchema>; required?: string[] };
  const kept = [...type.fields.values()]
    .filter((field) => isSettable(field) && Object.hasOwn(properties, field.key))
    .map((field) => {
      const slot = group?.children?.get(field.key);
      const part = settablePart(properties[field.key]!, field, isGroup(field) ? slot : undefined);
      const isLacking = isGroup(field) ? 'required' in part : slot?.value === undefined && slot?.status !== 'failed';
      return { key: field.key, part, isNeeded: isLacking && required.includes(field.key) };
    });
  const needed = kept.filter(({ isNeeded }) => isNeeded).map(({ key }) => key);
  return {
    ...rest,
    // Another key could be another spelling of one that a call may not set.
    ...(type.isLoose && { additionalProperties: false }),
    properties: Object.fromEntries(kept.map(({ key, part }) => [key, part])),
    ...(needed.length > 0 && { required: needed }),
  };
}

/**
 * The JSON Schema of a tool's arguments, from the outcome of a call that has none. What has a value there is not
 * required, or a model would make one up and so override the real one.
 */
export const argumentsSchema = ({ plan: { model, command, catalog }, resolution }: Outcome): JsonSchema =>
  settablePart(inputSchemaOf(model, command, isSettable, catalog), command.scope, resolution.root);
