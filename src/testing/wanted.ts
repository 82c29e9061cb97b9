// What a value must be, in the same terms for an option of varve's and for a part of an app's schema.
import { boundOf } from '../schema/decode.js';
import { describeSchema } from '../schema/foreign/describe.js';
import { choicesOf, kindsOf, placeIn, placeOf, type JsonSchema, type Place } from '../schema/foreign/json-schema.js';
import type { Shape, StandardSchema } from '../schema/option-type.js';
import type { Settings } from '../schema/settings.js';

export interface Wanted {
  /** The name of a type in `opt`, or a type or format of JSON Schema. */
  readonly kind: string;
  /** Values that the definition itself names. */
  readonly offered: readonly unknown[];
  /** Of a number, of the length of a text, or of the count of items. */
  readonly min?: number | bigint;
  readonly max?: number | bigint;
  readonly step?: number;
  readonly patterns: readonly (string | RegExp)[];
  readonly settings: Settings;
  /** The keys that an object cannot be without. */
  readonly required: readonly string[];
  /** What the keys of a map must be. */
  readonly keys?: Wanted;
  /** What a member or an item may be. There are several for a union. */
  at(key: string): Wanted[];
}

const numberIn = (nodes: readonly JsonSchema[], keywords: readonly string[]): number | undefined =>
  keywords.flatMap((keyword) => nodes.map((node) => node[keyword])).find((one) => typeof one === 'number');

function memberOf({ properties = {}, prefixItems, items, additionalProperties }: JsonSchema, key: string): unknown {
  if (Object.hasOwn(properties, key)) return properties[key];
  return (prefixItems as unknown[] | undefined)?.[Number(key)] ?? items ?? additionalProperties;
}

function ofNode(node: JsonSchema, kind: string, place: Place): Wanted {
  const nodes = [node, ...(node.allOf ?? [])];
  const names = placeIn({ ...place, nodes }, ({ propertyNames }) => propertyNames);
  const count = (node.prefixItems as unknown[] | undefined)?.length;
  return {
    kind: typeof node.format === 'string' && kind === 'string' ? node.format : kind,
    offered: [...(choicesOf(node) ?? []), ...place.nodes.flatMap(({ examples }) => examples ?? [])],
    min: count ?? numberIn(nodes, ['exclusiveMinimum', 'minimum', 'minLength', 'minItems', 'minProperties']),
    max: numberIn(nodes, ['exclusiveMaximum', 'maximum', 'maxLength', 'maxItems']),
    step: numberIn(nodes, ['multipleOf']),
    patterns: nodes.flatMap(({ pattern }) => (typeof pattern === 'string' ? pattern : [])),
    settings: {},
    required: node.required ?? [],
    keys: names && ofPlace(names)[0],
    at(key) {
      const member = placeIn({ ...place, nodes }, (one) => memberOf(one, key));
      return member ? ofPlace(member) : [];
    },
  };
}

/** Null comes last, since the code under test can do least with it. */
const ofPlace = (place: Place): Wanted[] =>
  place.nodes
    .flatMap((node) => kindsOf(node).map((kind) => ofNode(node, kind, place)))
    .sort((a, b) => Number(a.kind === 'null') - Number(b.kind === 'null'));

function ofSchema(schema: StandardSchema): Wanted[] {
  const document = describeSchema(schema);
  return ofPlace(placeOf([document], { document, followed: ['#'] }));
}

/** `schema` is that of the definition, where `shape` is its top. */
export function wantedOf(shape: Shape, schema?: StandardSchema): Wanted[] {
  const { type, settings } = shape;
  if (type.form === 'any' && type.schema) return ofSchema(type.schema);
  const fields = type.form === 'object' ? [...type.fields.values()] : [];
  function at(key: string): Wanted[] {
    const member = 'item' in type ? type.item : fields.find((field) => field.key === key);
    if (schema && (!member || member.type.foreign)) return ofSchema(schema).flatMap((one) => one.at(key));
    return member ? wantedOf(member) : [];
  }
  return [
    {
      kind: type.name,
      offered: [...((type.form === 'scalar' && type.choices?.keys()) || []), ...(settings.suggest ?? [])],
      min: boundOf(shape, 'min'),
      max: boundOf(shape, 'max'),
      patterns: settings.pattern === undefined ? [] : [settings.pattern],
      settings,
      // The resolver says which fields are missing, since only it knows their defaults and conditions.
      required: [],
      at,
    },
  ];
}
