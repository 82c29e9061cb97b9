// The part of the values that `select` or a resource is about: a path, or a function of all values.
import { childOf, keysOf, pathText, valueAt, withValue, type Path } from '../report/path.js';
import type { Model } from '../schema/model.js';
import { isContainer } from '../secrets/mask.js';
import type { LiveSnapshot } from './live.js';

export type Selector = Path | ((values: never) => unknown);

/** How many changes are tried one by one, to find the one that a function's result depends on. */
const TRIED = 100;

export const selected = (selector: Selector, values: unknown): unknown =>
  typeof selector === 'function' ? selector(values as never) : valueAt(values, selector);

/** What an object of a built-in class holds. The content of any other class cannot be seen. */
function contentOf(value: unknown): object | undefined {
  if (isContainer(value)) return value;
  if (value instanceof URL || value instanceof RegExp) return [String(value)];
  if (value instanceof Date) return [value.getTime()];
  return value instanceof Map || value instanceof Set || value instanceof Uint8Array ? [...value] : undefined;
}

/** A function makes its result anew each time, so results are compared by content. */
export function isSameContent(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Object(a) !== a || Object(b) !== b || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  const [one, other] = [contentOf(a), contentOf(b)];
  if (!one || !other) return false;
  const keys = Object.keys(one);
  const isSameAt = (key: string): boolean =>
    Object.hasOwn(other, key) && isSameContent(childOf(one, key), childOf(other, key));
  return keys.length === Object.keys(other).length && keys.every(isSameAt);
}

/** Whether one of two paths lies in the other. */
function overlap(a: readonly string[], b: readonly string[]): boolean {
  return a.every((key, at) => at >= b.length || key === b[at]);
}

/** Throws unless `selector` can give a value. A slip in a path would open a resource with `undefined`, and never again. */
export function checkSelector(selector: Selector, { open, commands }: Model): void {
  if (typeof selector === 'function') return;
  if (typeof selector !== 'string' && !Array.isArray(selector))
    throw new TypeError('`resource` takes a path, or a function of the values, and then its options');
  const keys = keysOf(selector);
  const isDeclared = [...commands.values()].some(({ options }) => options.some(({ path }) => overlap(path, keys)));
  if (!open && !isDeclared) throw new TypeError(`There is no setting \`${pathText(keys)}\` to open a resource with`);
}

/** The path of the first change from `before` to `next` that alters what `selector` gives. */
export function changeBehind(selector: Selector, before: LiveSnapshot, next: LiveSnapshot): string | undefined {
  const paths = next.changes.map(({ path }) => path);
  if (typeof selector !== 'function') return paths.find((path) => overlap(keysOf(path), keysOf(selector)));
  function matters(path: string): boolean {
    const values = withValue(before.values, keysOf(path), valueAt(next.values, path));
    try {
      return !isSameContent(selected(selector, before.values), selected(selector, values));
    } catch {
      return true;
    }
  }
  return paths.slice(0, TRIED).find(matters);
}
