// The parts of an option's value: the fields of an object, and the items of a list or map.
import { foldKey } from '../../sources/text/spelling.js';
import { asList } from './model.js';
import type { Field, ObjectType, Shape } from './option-type.js';
import type { Settings } from './settings.js';
import { isGroup } from './types/structures.js';

/** The fields of an object, or the item of a list or map. */
export const partsOf = ({ type }: Shape): Shape[] =>
  'item' in type ? [type.item] : 'fields' in type ? [...type.fields.values()] : [];

/** Each of them under its key, which for an item is `*`. */
export const keyedParts = (shape: Shape): [key: string, part: Shape][] =>
  partsOf(shape).map((part) => ['item' in shape.type ? '*' : (part as Field).key, part]);

/** Whether a shape, or any part of it, has this setting turned on. */
export const holdsSetting = (shape: Shape, name: keyof Settings): boolean =>
  shape.settings[name] === true || partsOf(shape).some((part) => holdsSetting(part, name));

/** The keys that a name with leading dots stands for, seen from the option at `keys`. None if it goes above the top. */
export function keysFrom(keys: readonly string[], name: string): string[] | undefined {
  const dots = /^\.*/.exec(name)![0].length;
  return dots > keys.length ? undefined : [...keys.slice(0, dots > 0 ? -dots : 0), ...name.slice(dots).split('.')];
}

/** A field with the keys that lead to it from its object. */
export interface Route {
  readonly field: Field;
  readonly keys: readonly string[];
}

/** Each field of an object, through its groups. */
export function routesIn({ fields }: ObjectType, above: readonly string[] = []): Route[] {
  return [...fields.values()].flatMap((field) =>
    isGroup(field) ? routesIn(field.type, [...above, field.key]) : [{ field, keys: [...above, field.key] }],
  );
}

/** The keys that a field once had in its object. */
export const oldKeysOf = ({ field, keys }: Route): string[][] =>
  asList(field.settings.renamedFrom)
    .map((old) => (old.startsWith('.') ? keysFrom(keys, old) : undefined))
    .filter((old) => old !== undefined);

/** Whether `keys`, in any spelling or under an old name, lead to a part that `shape` has room for. */
export function hasPart({ type }: Shape, keys: readonly string[]): boolean {
  const [key, ...below] = keys;
  if (key === undefined || type.form === 'any') return true;
  if ('item' in type) return (type.form === 'map' || /^\d+$/.test(key)) && hasPart(type.item, below);
  if (type.form !== 'object') return false;
  const field = type.fields.get(foldKey(key));
  if (field) return hasPart(field, below);
  const leadsOn = (route: Route): boolean =>
    oldKeysOf(route).some(
      (old) =>
        old.every((one, at) => foldKey(one) === foldKey(keys[at] ?? '')) &&
        hasPart(route.field, keys.slice(old.length)),
    );
  return type.isLoose === true || routesIn(type).some(leadsOn);
}

/** How the text of a flag starts, to set the part at `keys` of a map or object: `acme=plan=`. */
export function pairFor(shape: Shape, keys: readonly string[]): string | undefined {
  const { type } = shape;
  if (keys.length === 0) return '';
  if (type.form === 'object') return hasPart(shape, keys) ? `${keys.join('.')}=` : undefined;
  if (type.form !== 'map') return undefined;
  // The key of a single value may hold dots.
  if (type.item.type.form === 'scalar') return `${keys.join('.')}=`;
  const inner = pairFor(type.item, keys.slice(1));
  return inner === undefined ? undefined : `${keys[0]}=${inner}`;
}
