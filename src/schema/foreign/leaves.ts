// The type and settings of one value of the definition's `schema`. They read text and feed help, and refuse nothing.
import { isRefusal, type AnyType, type ScalarType } from '../option-type.js';
import type { Settings } from '../settings.js';
import { enumType } from '../types/choice.js';
import { BOOLEAN, INT, NUMBER } from '../types/numbers.js';
import { schemaType } from '../types/structures.js';
import { STRING } from '../types/text.js';
import { choicesOf, kindOf, kindsOf, saidOf, type Place } from './json-schema.js';

/** What `type` cannot read goes to the schema as it was given. */
const lenient = (type: ScalarType, decode = type.decode): ScalarType => ({
  ...type,
  foreign: true,
  adopts: (given) => typeof given === 'object',
  decode(text, decoding) {
    const value = decode(text, decoding);
    if (!isRefusal(value)) return value;
    return text === 'null' && decoding.settings.nullable ? null : (decoding.given ?? text);
  },
});

const SCALARS: Readonly<Record<string, ScalarType>> = {
  string: STRING,
  number: NUMBER,
  integer: INT,
  boolean: BOOLEAN,
};

export function scalarTypeOf(kind: string, { nodes }: Place): ScalarType | undefined {
  const choices = nodes.filter((node) => kindsOf(node).includes('string')).map(choicesOf);
  if (kind === 'string' && choices.every(Boolean))
    return lenient(enumType([...new Set(choices.flat())].filter((choice) => typeof choice === 'string')));
  const type = SCALARS[kind];
  return type && lenient(type, kind === 'integer' ? NUMBER.decode : type.decode);
}

/** A value of several types or of none. Its text is offered to the schema in each way that it could be meant. */
export function anyTypeOf({ nodes, document }: Place, keepsText: boolean): AnyType {
  const branches = nodes.filter((node) => kindsOf(node).length > 0 && node.$ref === undefined);
  const isPlain = !JSON.stringify(branches).includes('"$ref"') && !branches.includes(document);
  const jsonSchema = { input: () => (isPlain ? { anyOf: branches } : {}) };
  const standard = { version: 1, vendor: 'varve', validate: (value: unknown) => ({ value }), jsonSchema } as const;
  return { ...schemaType({ '~standard': standard }), foreign: true, keepsText };
}

/** The default, if it is of a kind that the input may be, and holds nothing that would be taken for a placeholder. */
function defaultOf(given: unknown, kinds: ReadonlySet<string>): unknown {
  const kind = kindOf(given);
  const fits = kinds.has(kind) || kinds.has('any') || (kind === 'number' && kinds.has('integer'));
  const text = JSON.stringify(given, (_, part: unknown) => (typeof part === 'bigint' ? 0 : part));
  return fits && text !== undefined && !/\$[\w{<$]/.test(text) ? given : undefined;
}

/** A bound that holds for the value whichever branch it takes. zod gives each integer those of a safe one. */
function boundOf({ nodes }: Place, keywords: readonly string[]): number | undefined {
  const [node, other] = nodes.filter((one) => kindsOf(one).some((kind) => kind !== 'null'));
  const bound = other ? undefined : keywords.map((keyword) => node?.[keyword]).find((one) => typeof one === 'number');
  return Math.abs(bound!) < Number.MAX_SAFE_INTEGER ? bound : undefined;
}

export function settingsOf(place: Place, kinds: ReadonlySet<string>, given: unknown): Settings {
  const description = saidOf(place, 'description');
  return {
    default: defaultOf(given, kinds),
    description: typeof description === 'string' ? description : undefined,
    nullable: kinds.has('null') || kinds.has('any'),
    min: boundOf(place, ['minimum', 'minLength', 'minItems']),
    max: boundOf(place, ['maximum', 'maxLength', 'maxItems']),
  };
}
