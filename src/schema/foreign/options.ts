// Makes options of the keys of the definition's `schema`.
import { attempt } from '../../../sources/contract/attempt.js';
import type { Definition } from '../definition.js';
import type { Shape, StandardSchema } from '../option-type.js';
import { groupMark, type Options } from '../option.js';
import type { Settings } from '../settings.js';
import { schemaType } from '../types/structures.js';
import { readSchema } from './describe.js';
import { isPublicAt, keysIn, placeOf, saidOf, type Place } from './json-schema.js';
import type { Marks } from './marks.js';
import { canBeOption, isVariableName, membersOf, objectAt } from './shapes.js';

function topOf(schema: StandardSchema): { place: Place; marks: Marks } {
  const { document, marks } = readSchema(schema);
  return { place: placeOf([document], { document, followed: ['#'] }), marks: marks() };
}

/** Whether any node of a JSON Schema is marked `public`. Sample values are not nodes. */
const mentionsPublic = (node: unknown): boolean =>
  Object(node) === node &&
  Object.entries(node as object).some(([key, part]) =>
    key === 'public' && part === true
      ? true
      : !['default', 'examples', 'const', 'enum'].includes(key) && mentionsPublic(part),
  );

/** The one option that a schema makes, with what its metadata says. With a secret in it, all of it is one. */
export function shapeOfSchema(schema: StandardSchema): Shape {
  const type = schemaType(schema);
  try {
    const { place, marks } = topOf(schema);
    const description = saidOf(place, 'description');
    const isPublic = isPublicAt(place);
    return {
      type: { ...type, hasPublicPart: !isPublic && mentionsPublic(place.document) },
      settings: {
        ...(typeof description === 'string' && { description }),
        ...(marks.coversAny() && { secret: true }),
        ...(isPublic && { public: true }),
      },
    };
  } catch {
    // It is no schema, which `defineConfig` reports, or it refers to one that is not made yet and may be marked.
    return { type, settings: { secret: true } };
  }
}

/** Whether `given` is a function that `schema` takes as a value, and so no computed default. */
export function takesFunction(schema: StandardSchema, given: unknown): boolean {
  const result = typeof given === 'function' ? attempt(() => schema['~standard'].validate(given)) : undefined;
  if (result instanceof Promise) result.catch(() => undefined);
  return !!result && 'value' in result && !result.issues && typeof result.value === 'function';
}

/** The options of `schema`, or nothing if its keys cannot be known and any key is to be taken. */
export function optionsOfSchema(
  { schema, envPrefix }: Definition,
  prefix: string | undefined,
  mayBeOpen: boolean,
): Options | undefined {
  const { place, marks } = topOf(schema!);
  const keys = keysIn(place);
  const isKnown = keys.length > 0 && keys.every(canBeOption);
  if (!isKnown && mayBeOpen && !marks.coversAny()) return undefined;

  const isFlat = keys.every(isVariableName);
  /** A key in capitals is a variable that is deployed already, so it is taken as it is spelled. */
  function namesOf(key: string): Settings {
    const prefixed = (prefix ?? '') + key;
    const isAlone = isFlat || keys.includes(prefixed);
    const env = envPrefix !== undefined ? prefixed : isAlone ? key : [key, prefixed];
    return { env, flag: key.toLowerCase().replaceAll('_', '-') };
  }
  const top = {
    path: [],
    required: true,
    marks,
    secret: marks.coversAll(keys.filter(canBeOption)),
    public: isPublicAt(place),
  };
  const type = objectAt(place, 'group', top);
  const group = { type: isKnown ? type : { ...type, expectsRest: true, isLoose: true }, settings: {} };
  return { ...membersOf(place, top, namesOf), ...groupMark(group) };
}
