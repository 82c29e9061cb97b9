// Types that hold other values.
import { say } from '../../messages/schema.js';
import type { AnyType, CollectionType, Field, ObjectType, Shape, StandardSchema } from '../option-type.js';

export const listType = (item: Shape): CollectionType => ({
  form: 'list',
  name: 'list',
  expected: say('type.list'),
  takes: ['min', 'max', 'separator', 'merge', 'arity', 'disjointFrom'],
  item,
});

export const mapType = (item: Shape): CollectionType => ({
  form: 'map',
  name: 'map',
  expected: say('type.map'),
  takes: ['min', 'max', 'separator', 'isolate'],
  item,
});

/** An `object` is one option, and may be absent. A `group` only gives its members a path, and is always there. */
export const objectType = (name: 'object' | 'group', fields: ReadonlyMap<string, Field>): ObjectType => ({
  form: 'object',
  name,
  expected: say(`type.${name}`),
  takes: ['rules'],
  fields,
});

/** `like` is a group whose type and settings it takes, with these fields. */
export const groupOf = (
  key: string,
  fields: ReadonlyMap<string, Field>,
  like?: Partial<Shape>,
): Field & { readonly type: ObjectType } => ({
  key,
  type: like?.type ? { ...(like.type as ObjectType), fields } : objectType('group', fields),
  settings: like?.settings ?? {},
});

export const JSON_TYPE: AnyType = { form: 'any', name: 'json', expected: say('type.json'), takes: [] };

export const schemaType = (schema: StandardSchema): AnyType => ({ ...ANY.type, name: 'schema', schema });

/** Data with no schema. */
export const ANY: Shape & { readonly type: AnyType } = {
  type: { form: 'any', name: 'any', expected: say('type.any'), takes: [] },
  settings: {},
};

export const isGroup = (shape: Shape): shape is Shape & { readonly type: ObjectType } => shape.type.name === 'group';
