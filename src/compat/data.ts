// Plain data: copying it, and changing a copy.
import { isPlainObject, setOwn } from '../../sources/contract/tree.js';
import { childOf } from '../report/path.js';

export type Data = Record<string, unknown>;

/** A copy that its taker may change. Instances of classes are shared. */
export function copyOf<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(copyOf) as Value;
  if (value instanceof Date) return new Date(value) as Value;
  if (!isPlainObject(value)) return value;
  const copy = {};
  for (const [key, member] of Object.entries(value)) setOwn(copy, key, copyOf(member));
  return copy as Value;
}

/** Six digits at most, since the places before it are filled. */
export const isIndex = (key: string): boolean => /^(?:0|[1-9]\d{0,5})$/.test(key);

/** `data` with `value` at `keys`. It copies what is on the way, and puts a table in the place of a single value. */
export function withValue(data: unknown, [key, ...below]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const copy = (Array.isArray(data) && isIndex(key) ? [...data] : isPlainObject(data) ? { ...data } : {}) as Data;
  setOwn(copy, key, withValue(childOf(data, key), below, value));
  return copy;
}

export const startsWith = (keys: readonly string[], start: readonly string[]): boolean =>
  start.every((key, index) => keys[index] === key);
