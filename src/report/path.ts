import { isPlainObject, setOwn } from '../../sources/contract/tree.js';

export { pathText } from '../../sources/text/spelling.js';

/** A path to a value: `'a.0.b'`, `'a["x.y"]'` or `['a', 'x.y']`. */
export type Path = string | readonly (string | number)[];

export function keysOf(path: Path): string[] {
  if (typeof path !== 'string') return path.map(String);
  const steps = path.matchAll(/\[("(?:[ !#-[\]-\uffff]|\\["\\bfnrt]|\\u[\da-f]{4})*")\]|\[(\d+)\]|[^.][^.[]*/g);
  return Array.from(steps, ([plain, quoted, index]) => (quoted ? (JSON.parse(quoted) as string) : (index ?? plain)));
}

/** What `value` itself holds under `key`. A list's `length` is not data. */
export function childOf(value: unknown, key: string): unknown {
  const holds = typeof value === 'object' && value !== null && Object.prototype.propertyIsEnumerable.call(value, key);
  return holds ? (value as Record<string, unknown>)[key] : undefined;
}

/** The keys of `path` in `value`, where a dotted path may also reach a key that holds dots. */
export function keysIn(value: unknown, path: Path): string[] {
  const [keys, found] = [keysOf(path), [] as string[]];
  while (keys.length > 0) {
    const length = keys.findIndex((_, last) => childOf(value, keys.slice(0, last + 1).join('.')) !== undefined) + 1;
    found.push(keys.splice(0, typeof path === 'string' && length > 0 ? length : 1).join('.'));
    value = childOf(value, found.at(-1)!);
  }
  return found;
}

export const valueAt = (value: unknown, path: Path): unknown => keysIn(value, path).reduce(childOf, value);

/** `data` with `value` at `keys`, which may lead through lists. */
export function withValue(data: unknown, [key, ...below]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const copy = (Array.isArray(data) ? [...data] : isPlainObject(data) ? { ...data } : {}) as Record<string, unknown>;
  setOwn(copy, key, withValue(childOf(data, key), below, value));
  return copy;
}
