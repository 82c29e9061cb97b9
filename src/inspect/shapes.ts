// What the definition says of the value at a path.
import { isPlainObject } from '../../sources/contract/tree.js';
import { foldKey } from '../../sources/text/spelling.js';
import { keysOf } from '../report/path.js';
import type { Shape } from '../schema/option-type.js';

function shapeOfPart({ type }: Shape, key: string): Shape | undefined {
  if (type.form === 'object') return type.fields.get(foldKey(key)) ?? type.rest;
  return type.form === 'list' || type.form === 'map' ? type.item : undefined;
}

/** `top`, then the shape at each of `keys` in turn, as far as the definition goes. */
export function shapesDownTo(top: Shape, keys: readonly string[]): Shape[] {
  const part = keys.length > 0 && shapeOfPart(top, keys[0]!);
  return part ? [top, ...shapesDownTo(part, keys.slice(1))] : [top];
}

/** By type, its units from the largest. */
const UNITS: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  duration: { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 },
  size: { TiB: 2 ** 40, TB: 1e12, GiB: 2 ** 30, GB: 1e9, MiB: 2 ** 20, MB: 1e6, KiB: 2 ** 10, kB: 1e3, B: 1 },
};

/** A value as people write it: `45s` for a duration of 45000, and `2MiB` for a size. */
export function withUnits(shape: Shape | undefined, value: unknown): unknown {
  // What the program's own function made of it may be in any unit.
  if (!shape || shape.settings.transform) return value;
  if (Array.isArray(value)) return value.map((item) => withUnits(shapeOfPart(shape, '0'), item));
  if (isPlainObject(value))
    return Object.fromEntries(
      Object.entries(value).map(([key, one]) => [key, withUnits(shapeOfPart(shape, key), one)]),
    );
  if (typeof value !== 'number' || value === 0) return value;
  const units = Object.entries(UNITS[shape.type.name] ?? {});
  const [name, size] = units.find(([, size]) => value % size === 0) ?? units.at(-1) ?? [];
  return size ? `${value / size}${name}` : value;
}

/** The same for the value at `path`. */
export function asWritten(top: Shape, path: string, value: unknown): unknown {
  const keys = keysOf(path);
  return withUnits(shapesDownTo(top, keys)[keys.length], value);
}
