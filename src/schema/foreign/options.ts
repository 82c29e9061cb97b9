// Makes options of the keys of the definition's `schema`.
import { attempt } from '../../../sources/contract/attempt.js';
import type { Definition } from '../definition.js';
import type { StandardSchema } from '../option-type.js';
import { groupMark, type Options } from '../option.js';
import type { Settings } from '../settings.js';
import { readSchema } from './describe.js';
import { keysIn, placeOf, saidOf, type Place } from './json-schema.js';
import type { Marks } from './marks.js';
import { canBeOption, isVariableName, membersOf, objectAt } from './shapes.js';

function topOf(schema: StandardSchema): { place: Place; marks: Marks } {
  const { document, marks } = readSchema(schema);
  return { place: placeOf([document], { document, followed: ['#'] }), marks };
}

/** What the metadata of a schema says of the one option that it makes. With a secret in it, all of it is one. */
export function settingsOfSchema(schema: StandardSchema): Settings {
  try {
    const { place, marks } = topOf(schema);
    const description = saidOf(place, 'description');
    return {
      ...(typeof description === 'string' && { description }),
      ...(marks.coversAny() && { secret: true }),
      ...(saidOf(place, 'public') === true && { public: true }),
    };
  } catch {
    // It is no schema, which `defineConfig` reports, or it refers to one that is not made yet and may be marked.
    return { secret: true };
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
    public: saidOf(place, 'public') === true,
  };
  const type = objectAt(place, 'group', top);
  const group = { type: isKnown ? type : { ...type, expectsRest: true, isLoose: true }, settings: {} };
  return { ...membersOf(place, top, namesOf), ...groupMark(group) };
}
