// The keys of one table of a config file, as JSON Schema. An editor offers `properties`; patterns take other spellings.
import { foldKey } from '../../../sources/text/spelling.js';
import type { Shape } from '../../schema/option-type.js';
import { anyCase, escapePattern } from './patterns.js';
import type { JsonSchema } from './drafting.js';

export interface Key {
  /** Matches all its spellings, with no anchors. */
  readonly pattern: string;
  /** The spelling to offer. A hidden key and an alias have none. */
  readonly name?: string;
  readonly schema: JsonSchema;
  readonly required?: boolean;
}

/** Every spelling of `key`: in any letter case, and with `-`, `_` or `.` between its letters. */
export function spelled(key: string): string {
  const letters = [...foldKey(key).replaceAll('.', '')];
  return `[-_]*${letters.map((letter) => anyCase(letter)).join('[-_.]*')}[-_]*`;
}

/** The schema of a key under a name that it once had. `description` says what it is called now. */
export const renamed = (schema: JsonSchema, description?: string): JsonSchema => ({
  ...schema,
  deprecated: true,
  ...(description !== undefined && { description }),
});

/** Two commands may each have an option of one name, and a value is good if it suits either. */
function either(keys: readonly Key[]): JsonSchema {
  const schemas = [...new Map(keys.map(({ schema }) => [JSON.stringify(schema), schema])).values()];
  return schemas.length === 1 ? schemas[0]! : { anyOf: schemas };
}

/** An object of `keys`. With `open` it takes any other key too. */
export function keysSchema(keys: readonly Key[], open = false): JsonSchema {
  const byPattern = new Map<string, Key[]>();
  for (const key of keys) byPattern.set(key.pattern, [...(byPattern.get(key.pattern) ?? []), key]);

  const properties: [string, JsonSchema][] = [];
  const patterns: [string, JsonSchema][] = [];
  const needed: JsonSchema[] = [];
  for (const [pattern, same] of byPattern) {
    const names = [...new Set(same.flatMap(({ name }) => name ?? []))];
    for (const name of names) properties.push([name, either(same)]);
    // A key that matched both would be reported twice.
    const others = names.length > 0 ? `(?!(?:${names.map(escapePattern).join('|')})$)` : '';
    patterns.push([`^${others}${pattern}$`, either(same)]);
    if (!same.some(({ required }) => required)) continue;
    const inSomeSpelling = { not: { propertyNames: { not: { type: 'string', pattern: `^${pattern}$` } } } };
    needed.push({ anyOf: [...names.map((name) => ({ required: [name] })), inSomeSpelling] });
  }
  return {
    type: 'object',
    properties: Object.fromEntries(properties),
    patternProperties: Object.fromEntries(patterns),
    additionalProperties: open,
    ...(needed.length > 0 && { allOf: needed }),
  };
}

/** Whether the group at `path` takes keys that it does not name, as a loose object of another library does. */
export function isLoose({ type }: Shape, [key, ...below]: readonly string[]): boolean {
  if (type.form !== 'object') return false;
  const field = key === undefined ? undefined : type.fields.get(foldKey(key));
  return field ? isLoose(field, below) : key === undefined && type.isLoose === true;
}
