// The shape of each value in the definition's `schema`: a group, an object, a list, a map, or a single value.
import { isPlainObject } from '../../../sources/contract/tree.js';
import { foldKey } from '../../../sources/text/spelling.js';
import { looksSecret } from '../../secrets/names.js';
import type { ObjectType, Shape } from '../option-type.js';
import { groupMark, readGroup, type Options } from '../option.js';
import type { Settings } from '../settings.js';
import { ANY, isGroup, listType, mapType, objectType } from '../types/structures.js';
import { isPublicAt, keysIn, kindsOf, objectsIn, placeIn, placeOf, saidOf, type Place } from './json-schema.js';
import { anyTypeOf, scalarTypeOf, settingsOf } from './leaves.js';
import type { Marks } from './marks.js';

/** What the values round a value say of it. */
interface Context {
  readonly path: readonly string[];
  readonly marks: Marks;
  readonly required?: boolean;
  readonly secret?: boolean;
  readonly public?: boolean;
  /** Another branch of a union takes its key without declaring it, so a `public` mark on it does not count. */
  readonly isAlsoLoose?: boolean;
  /** Its part of the default of the object that it is in. */
  readonly default?: unknown;
  /** Its key is the name of a variable, so the schema was written for text. */
  readonly isVariable?: boolean;
}

export const isVariableName = (key: string): boolean => /^[A-Z][A-Z\d_]*$/.test(key);
export const canBeOption = (key: string): boolean => foldKey(key) !== '' && !key.includes('.');
const canBeFields = (keys: readonly string[]): boolean =>
  keys.every(canBeOption) && new Set(keys.map(foldKey)).size === keys.length;

/** The members of an object. At the top, `namesOf` gives the names of a key that is a variable. */
export function membersOf(place: Place, outer: Context, namesOf?: (key: string) => Settings): Options {
  const members = keysIn(place).map((key) => {
    const inner = placeIn(place, ({ properties = {} }) => Object.hasOwn(properties, key) && properties[key])!;
    const context: Context = {
      path: [...outer.path, key],
      marks: outer.marks.under(key),
      required: outer.required && objectsIn(place).every(({ required }) => required?.includes(key)),
      secret: outer.secret,
      public: outer.public,
      isAlsoLoose:
        outer.isAlsoLoose || objectsIn(place).some((node) => node.additionalProperties && !node.properties?.[key]),
      default: isPlainObject(outer.default) && Object.hasOwn(outer.default, key) ? outer.default[key] : undefined,
      isVariable: namesOf && isVariableName(key),
    };
    const { type, settings, members } = shapeAt(inner, context, true);
    if (isGroup({ type, settings })) return [key, members];
    const named = ['env', 'flag', 'short']
      .map((name) => [name, saidOf(inner, name)])
      .filter(([, given]) => given !== undefined);
    const names = { ...(context.isVariable && namesOf!(key)), ...(Object.fromEntries(named) as Settings) };
    return [key, { '~shape': { type, settings: { ...settings, ...names } } }];
  });
  return Object.fromEntries(members) as Options;
}

/** An object's type less its fields. Every other key is kept for the schema to judge. */
export function objectAt(place: Place, name: 'object' | 'group', { path, secret, marks: all }: Context): ObjectType {
  const others = placeIn(place, ({ additionalProperties }) => additionalProperties);
  const marks = all.under();
  const isTyped = secret || marks.coversAny() || others?.nodes.some((node) => kindsOf(node)[0] !== 'any');
  const hasPatterns = objectsIn(place).some(({ patternProperties }) => patternProperties);
  return {
    ...objectType(name, new Map()),
    foreign: true,
    rest: isTyped ? shapeAt(others ?? placeOf([{}], place), { path, secret, marks }) : ANY,
    expectsRest: hasPatterns || objectsIn(place).some(({ additionalProperties }) => additionalProperties !== undefined),
    isLoose: hasPatterns || others !== undefined,
  };
}

function shapeAt(place: Place, outer: Context, mayBeGroup = false): Shape & { readonly members?: Options } {
  const kinds = new Set(place.nodes.flatMap(kindsOf));
  if (kinds.has('number')) kinds.delete('integer');
  const [first, other] = [...kinds].filter((one) => one !== 'null');
  const wantsText = saidOf(place, 'wantsText') === true;
  const kind = other === undefined && !wantsText ? first : undefined;
  const { marks } = outer;
  const keys = keysIn(place);
  const isMarked = outer.secret || marks.coversAll(keys);
  const described = settingsOf(place, kinds, outer.default ?? saidOf(place, 'default'));
  const isOwnMark = !outer.isAlsoLoose && isPublicAt(place);
  const isPublic = isOwnMark || (outer.public === true && !place.nodes.some((node) => node.public === false));
  const settings = { ...described, required: outer.required, secret: isMarked, public: isPublic };
  const inside = { path: outer.path, secret: isMarked, marks, isAlsoLoose: outer.isAlsoLoose };

  if (kind === 'object' && keys.length > 0 && canBeFields(keys)) {
    if (mayBeGroup && !outer.isVariable) {
      const members = membersOf(place, {
        ...inside,
        public: isPublic,
        required: outer.required,
        default: settings.default,
      });
      const group = { type: objectAt(place, 'group', inside), settings: { nullable: settings.nullable } };
      return { ...group, members: { ...members, ...groupMark(group) } };
    }
    const { fields } = readGroup(membersOf(place, { ...inside, required: true })).type;
    return { type: { ...objectAt(place, 'object', inside), fields }, settings };
  }
  const isMap = kind === 'object' && keys.length === 0;
  const isList = kind === 'array' && !saidOf(place, 'prefixItems') && !Array.isArray(saidOf(place, 'items'));
  const items =
    isMap || isList ? placeIn(place, (node) => (isMap ? node.additionalProperties : node.items)) : undefined;
  const item = items && shapeAt(items, { ...inside, marks: marks.under() });
  if (item && (isMap || item.type.form !== 'any'))
    return { type: { ...(isMap ? mapType : listType)(item), foreign: true }, settings };

  const type = scalarTypeOf(kind ?? '', place) ?? anyTypeOf(place, wantsText || outer.isVariable === true);
  // An app's schema was not written with varve's reports in mind, so a name counts unless the metadata says no.
  const isText = type.name === 'string' || (type.form === 'any' && kinds.has('string'));
  const isCleared = saidOf(place, 'secret') === false || isOwnMark;
  const isNamed = isText && !isCleared && outer.path.some(looksSecret);
  const bounds = type.form === 'any' && { min: undefined, max: undefined };
  return { type, settings: { ...settings, ...bounds, secret: isMarked || isNamed || marks.coversAny() } };
}
