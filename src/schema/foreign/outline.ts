// What valibot, zod/mini and older zod say of a schema in their own fields, since they offer no JSON Schema.
import type { JsonSchema } from './json-schema.js';

/** The fields of a schema, a pipe's action or a zod definition that an outline is made from. */
export interface Parts {
  readonly [field: string]: unknown;
  readonly _def?: Parts;
  readonly def?: Parts;
  readonly entries?: Readonly<Record<string, Parts>>;
  readonly shape?: Readonly<Record<string, Parts>>;
  readonly pipe?: unknown;
}

const NULLABLE = ['nullable', 'nullish'];
const OPTIONAL = ['optional', 'exact_optional', 'nullish', 'default', 'prefault', 'catch'];

/** The metadata and description that stand anywhere in a valibot pipe, after a transform too. */
export function notesOf({ pipe, metadata, description }: Parts): JsonSchema {
  const inner = Array.isArray(pipe) ? pipe.map(notesOf) : [];
  return Object.assign({}, ...inner, metadata, typeof description === 'string' && { description }) as JsonSchema;
}

/** zod keeps metadata in a registry, which a schema of zod/mini has no method to ask. */
export function zodMetadata(schema: Parts | undefined): object | undefined {
  const { __zod_globalRegistry: registry } = globalThis as { __zod_globalRegistry?: WeakMap<object, object> };
  if (!schema?._zod) return undefined;
  return typeof schema.meta === 'function' ? (schema.meta as () => object)() : registry?.get(schema);
}

function structureOf(schema: Parts, def: Parts, kind: string, outline: (part: unknown) => JsonSchema): JsonSchema {
  const inner = def.wrapped ?? def.innerType ?? def.schema ?? def.in;
  const members = kind.includes('object') ? (schema.entries ?? schema.shape) : undefined;
  const { options } = schema;
  if (inner) {
    const wrapped = outline(inner);
    const given = def.default ?? def.defaultValue;
    return {
      anyOf: NULLABLE.includes(kind) ? [wrapped, { type: 'null' }] : [wrapped],
      default: typeof given === 'function' ? (given as () => unknown)() : given,
      optional: OPTIONAL.includes(kind) || wrapped.optional,
      wantsText:
        (def.effect as Parts | undefined)?.type === 'preprocess' ||
        (inner as Parts).def?.type === 'transform' ||
        undefined,
    };
  }
  if (members) {
    const properties = Object.entries(members).map(([key, member]) => [key, outline(member)] as const);
    const rest = def.rest ?? schema.def?.catchall ?? (kind === 'loose_object' || def.unknownKeys === 'passthrough');
    return {
      type: 'object',
      properties: Object.fromEntries(properties),
      required: properties.flatMap(([key, { optional }]) => (optional ? [] : key)),
      additionalProperties: rest
        ? outline(rest)
        : kind === 'strict_object' || def.unknownKeys === 'strict'
          ? false
          : undefined,
    };
  }
  if (Array.isArray(options))
    return typeof options[0] === 'object' ? { anyOf: options.map(outline) } : { enum: options };
  if (kind === 'array') return { type: kind, items: outline(def.item ?? schema.element ?? def.element) };
  if (kind === 'record') return { type: 'object', additionalProperties: outline(def.value ?? def.valueType) };
  if (kind === 'tuple') return { prefixItems: [def.items].flat().map(outline) };
  return ['string', 'number', 'boolean', 'null'].includes(kind) ? { type: kind } : {};
}

/** A schema that is not understood stands for any value. */
export function outlineOf(schema: Parts, above: readonly Parts[] = []): JsonSchema {
  if (typeof schema !== 'object' || above.includes(schema)) return {};
  const def = schema._def ?? schema.def ?? schema;
  const kind = String(def.typeName ?? def.type)
    .replace(/^Zod/, '')
    .toLowerCase();
  const outline = (part: unknown): JsonSchema => outlineOf(part as Parts, [...above, schema]);
  return {
    ...structureOf(schema, def, kind, outline),
    ...notesOf(schema),
    ...zodMetadata(def.out as Parts),
    ...zodMetadata(schema),
  };
}

export const hasOutline = (vendor: string): boolean => vendor === 'zod' || vendor === 'valibot';
