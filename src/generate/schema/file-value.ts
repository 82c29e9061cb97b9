// The JSON Schema of a value as a config file may write it. The plain form comes first, for editors to offer.
import { foldKey } from '../../../sources/text/spelling.js';
import { wordingOf } from '../../messages/generate.js';
import type { Field, ObjectType, ScalarType, Shape } from '../../schema/option-type.js';
import { oldKeysOf, routesIn } from '../../schema/parts.js';
import { isGroup } from '../../schema/types/structures.js';
import { asSecret } from '../model/describe-value.js';
import { keysSchema, renamed, spelled, type Key } from './file-keys.js';
import { foreignSchema } from './foreign-schema.js';
import { oneOf } from './patterns.js';
import type { Drafting, JsonSchema } from './drafting.js';
import { annotationsOf, boundsOf, scalarSchema } from './value-schema.js';

const matching = (pattern: string): JsonSchema => ({ type: 'string', pattern });

export const NULL: JsonSchema = { type: 'null' };
const PLACEHOLDER = matching('(?:^|[^$])\\$[{<][A-Za-z_]');
const OTHER_SCALARS: readonly JsonSchema[] = [{ type: 'number' }, { type: 'boolean' }];

const RADIX = '0[xX][0-9a-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+';
const whole = (sign: string): JsonSchema =>
  matching(`^\\s*${sign}?(?:${RADIX}|[0-9][0-9_]*(?:\\.0*|(?:\\.[0-9]*)?[eE]\\+?[0-9]+)?)\\s*$`);
const NUMBER = matching(`^\\s*[+-]?(?:${RADIX}|(?:[0-9][0-9_]*\\.?|\\.[0-9])[0-9_]*(?:[eE][+-]?[0-9]+)?)\\s*$`);
const BOOLEAN = matching(oneOf(['true', 'false', 'yes', 'no', 'on', 'off', '1', '0']));

/** The forms that a type takes besides its plain one. */
const ALSO: Readonly<Record<string, (shape: Shape) => readonly JsonSchema[]>> = {
  int: () => [whole('[+-]')],
  bigint: () => [whole('[+-]')],
  port: () => [whole('\\+')],
  count: () => [whole('\\+')],
  number: () => [NUMBER],
  boolean: () => [BOOLEAN, { type: 'integer', minimum: 0, maximum: 1 }],
  duration: ({ settings: { unit } }) =>
    unit
      ? [{ type: 'number', minimum: 0 }, matching('^\\s*[0-9._]+\\s*$')]
      : [{ type: 'number', minimum: 0, maximum: 0 }, matching('^\\s*0+\\s*$')],
  // The text as written counts, so `2.10` and `off` are good strings.
  string: () => OTHER_SCALARS,
  path: () => OTHER_SCALARS,
  custom: () => OTHER_SCALARS,
  regexp: () => OTHER_SCALARS,
  base64: () => OTHER_SCALARS,
  hex: () => [{ type: 'number' }],
  netmask: () => [{ type: 'integer' }],
};

const IP = '(?:[0-9]{1,3}\\.){3}[0-9]{1,3}|[0-9a-fA-F]*:[0-9a-fA-F:.]+(?:%\\S+)?';

/** The outline of each checked text. A `format` would be stricter than varve in one validator, and ignored in the next. */
const OUTLINES: Readonly<Record<string, string>> = {
  url: '(?:[A-Za-z][\\w+.:-]*:/|(?:mailto|tel|urn|data|file|sqlite|jdbc):)\\S*',
  email: '[^\\s@]+@[^\\s@]+',
  hostname: `[^\\s/:@?#]+|${IP}`,
  ip: IP,
  cidr: '[0-9a-fA-F:.]+/[0-9]{1,3}',
  netmask: '(?:[0-9]{1,3}\\.){3}[0-9]{1,3}|(?:0[xX])?[0-9a-fA-F]{8}',
  endpoint: '(?:\\[.+\\]|[^\\s:]+):[0-9]{1,5}',
  uuid: '[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}',
  date: '[0-9]{4}-[0-9]{2}-[0-9]{2}',
  dateTime: '[0-9]{4}-[0-9]{2}-[0-9]{2}[tT ][0-9]{2}:[0-9]{2}.*',
  time: '[0-9]{2}:[0-9]{2}(?::[0-9]{2}(?:\\.[0-9]+)?)?',
  base64: '[\\w+/-]+={0,2}',
  hex: '(?:[0-9a-fA-F]{2})+',
};

function scalarForms(shape: Shape, type: ScalarType, hidden: boolean): JsonSchema[] {
  const plain = Object.fromEntries(Object.entries(scalarSchema(shape, type)).filter(([name]) => name !== 'format'));
  if (type.choices && shape.settings.secret) return [plain, ...OTHER_SCALARS];
  if (type.choices) {
    const spellings = [...type.choices].flat(2);
    const typed = spellings.filter((text) => /^(?:true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?)$/.test(text));
    const bare = typed.length > 0 ? [{ enum: [...new Set(typed.map((text) => JSON.parse(text) as unknown))] }] : [];
    return [...(hidden ? [] : [plain]), matching(oneOf(spellings)), ...bare];
  }
  const outline = OUTLINES[type.name];
  return [
    outline ? { ...plain, allOf: [matching(`^\\s*(?:${outline})\\s*$`)] } : plain,
    ...(ALSO[type.name]?.(shape) ?? []),
  ];
}

/** What lies around a value. */
interface Place {
  readonly hidden?: boolean;
  readonly secret?: boolean;
  readonly literal?: boolean;
  /** No other layer adds to it, as with an item of a list. */
  readonly complete?: boolean;
  /** It cannot be null, unless it is nullable. */
  readonly isItem?: boolean;
  /** For a group in an object: the old names that lead into it. */
  readonly oldNames?: readonly OldName[];
}

interface OldName {
  readonly field: Field;
  /** The keys from the object at hand. */
  readonly keys: readonly string[];
  /** What it is called now. */
  readonly name: string;
}

const oldNamesIn = (type: ObjectType): readonly OldName[] =>
  routesIn(type).flatMap((route) =>
    oldKeysOf(route).map((keys) => ({ field: route.field, keys, name: route.keys.join('.') })),
  );

function objectKeys(drafting: Drafting, type: ObjectType, place: Place, oldNames = oldNamesIn(type)): Key[] {
  const nameOf = ({ settings }: Field, key: string): string | undefined =>
    place.hidden || (settings.hidden && !drafting.hidden) ? undefined : key;
  const current = [...type.fields].flatMap(([folded, field]): Key[] => {
    const { required, default: given, compute, renamedFrom } = field.settings;
    const inside = oldNames
      .filter(({ keys }) => foldKey(keys[0]!) === folded && keys.length > 1)
      .map((old) => ({ ...old, keys: old.keys.slice(1) }));
    return [
      {
        pattern: spelled(field.key),
        name: nameOf(field, field.key),
        schema: fileValue(drafting, field, isGroup(field) ? { ...place, oldNames: inside } : place),
        required: place.complete && required === true && given === undefined && !compute && !renamedFrom,
      },
      ...(field.type.form === 'scalar' ? [] : [{ pattern: `${spelled(field.key)}\\..+`, schema: {} }]),
    ];
  });
  const former = oldNames.flatMap(({ field, keys: [key = '', below], name }): Key[] => {
    if (type.fields.has(foldKey(key))) return [];
    const advice = nameOf(field, wordingOf(drafting.catalog)('docs.renamed', { name }));
    const schema = renamed(below === undefined ? fileValue(drafting, field, place) : {}, advice);
    const dotted = below === undefined ? [] : [{ pattern: `${spelled(key)}\\..+`, schema }];
    return [{ pattern: spelled(key), name: nameOf(field, key), schema }, ...dotted];
  });
  return [...current, ...former];
}

export function fileValue(drafting: Drafting, shape: Shape, around: Place = {}): JsonSchema {
  const { type, settings } = shape;
  const hidden = around.hidden || (settings.hidden === true && !drafting.hidden);
  const secret = around.secret || settings.secret === true;
  const masked = secret ? asSecret(shape) : shape;
  const literal = around.literal || settings.expand === false;
  const place = { hidden, secret, literal, complete: around.complete };
  const pairs = matching('=|^\\s*(?:\\{|$)');

  function forms(): JsonSchema[] {
    switch (type.form) {
      case 'scalar':
        return scalarForms(masked, type, hidden);
      case 'any':
        return [hidden ? {} : partial(foreignSchema(drafting, type.schema, secret), literal)];
      case 'list': {
        const items = fileValue(drafting, type.item, { ...place, complete: true, isItem: true });
        const bounds = settings.merge === 'append' ? {} : boundsOf(shape, 'minItems', 'maxItems');
        const indexed = { type: 'object', patternProperties: { '^[0-9]+$': items }, additionalProperties: false };
        // One text may hold several items, which JSON Schema cannot part.
        const several = matching(settings.separator === undefined ? '[,\\n]|^\\s*(?:\\[|$)' : '');
        const single = type.item.type.form === 'scalar' ? items : { type: 'string' };
        return [{ type: 'array', items, ...bounds }, { ...indexed, minProperties: 1 }, several, single];
      }
      case 'map':
        return [{ type: 'object', additionalProperties: fileValue(drafting, type.item, place) }, pairs];
      case 'object':
        return [keysSchema(objectKeys(drafting, type, place, around.oldNames), type.isLoose), pairs];
    }
  }

  const annotations = hidden ? {} : annotationsOf(drafting, masked);
  return {
    ...annotations,
    anyOf: [...forms(), ...(literal ? [] : [PLACEHOLDER]), ...(around.isItem && !settings.nullable ? [] : [NULL])],
  };
}

/** Another library's schema as one file may meet it: keys may come from elsewhere, and any value may be text. */
function partial(schema: JsonSchema, literal: boolean): JsonSchema {
  const { properties, required, ...rest } = schema;
  const kind = String(schema.type);
  if (properties) {
    const members = Object.entries(properties as Record<string, JsonSchema>).map(([key, member]) => [
      key,
      literal
        ? partial(member, literal)
        : { description: member.description, anyOf: [partial(member, literal), PLACEHOLDER] },
    ]);
    return { ...rest, properties: Object.fromEntries(members) };
  }
  if (kind === 'boolean') return { anyOf: [schema, BOOLEAN] };
  return kind === 'string' && !schema.enum && !required ? { anyOf: [schema, ...OTHER_SCALARS] } : schema;
}
