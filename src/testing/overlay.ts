// Plain data laid over plain data. Neither is changed.
import { isPlainObject, setOwn } from '../../sources/contract/tree.js';
import { childOf } from '../report/path.js';

/** Objects are merged key by key. Anything else in `upper` replaces what lies beneath, unless it is undefined. */
export function overlay(lower: unknown, upper: unknown): unknown {
  if (Array.isArray(upper)) return upper.map((item) => overlay(undefined, item));
  if (!isPlainObject(upper)) return upper === undefined ? lower : upper;
  const merged = isPlainObject(lower) ? { ...lower } : {};
  for (const [key, value] of Object.entries(upper)) setOwn(merged, key, overlay(childOf(merged, key), value));
  return merged;
}

/** `data` with `value` at `keys`, which may lead through lists. */
export function withValue(data: unknown, [key, ...below]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const copy = (Array.isArray(data) ? [...data] : isPlainObject(data) ? { ...data } : {}) as Record<string, unknown>;
  setOwn(copy, key, withValue(childOf(data, key), below, value));
  return copy;
}
