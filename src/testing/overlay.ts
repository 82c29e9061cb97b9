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
