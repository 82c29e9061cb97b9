// node-config's helpers for plain data. A config file that is a function gets them, and `config.util` has them.
import { isPlainObject, setOwn } from '../../../sources/contract/tree.js';
import { childOf } from '../../report/path.js';
import { isSameValue } from '../../resolve/decode/seal.js';
import { copyOf, type Data } from '../data.js';

type Path = string | readonly string[];

const keysOf = (path: Path): readonly string[] => (Array.isArray(path) ? path : (path as string).split('.'));

const isObject = (value: unknown): value is Data =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** As in node-config, a step may be any property, such as the `length` of a list. */
export function getPath(data: unknown, path: Path): unknown {
  const keys = keysOf(path);
  const step = (holder: unknown, key: string): unknown =>
    typeof holder === 'object' && holder !== null ? (holder as Data)[key] : undefined;
  return keys.length > 0 ? keys.reduce(step, data) : undefined;
}

function setPath(data: object, path: Path, value: unknown): unknown {
  const [key, ...below] = keysOf(path);
  if (key === undefined || value === null) return undefined;
  if (below.length === 0) return (setOwn(data as Data, key, value), value);
  if (!Object.hasOwn(data, key)) setOwn(data as Data, key, {});
  return setPath(childOf(data, key) as object, below, value);
}

/** A number after the objects is node-config's bound on depth, which has nothing to copy. */
function extendDeep<Into extends object>(into: Into, ...others: unknown[]): Into {
  for (const [key, value] of others.filter(isObject).flatMap((other) => Object.entries(other))) {
    const lower = childOf(into, key);
    if (isPlainObject(lower) && isPlainObject(value)) extendDeep(lower, value);
    else setOwn(into as Data, key, copyOf(value));
  }
  return into;
}

/** node-config's helpers that work on any data. */
export interface DataUtil {
  cloneDeep<Value>(value: Value): Value;
  extendDeep<Into extends object>(into: Into, ...others: unknown[]): Into;
  equalsDeep(a: unknown, b: unknown): boolean;
  getPath(data: unknown, path: Path): unknown;
  setPath(data: object, path: Path, value: unknown): unknown;
  getOption(options: object | undefined, name: string, fallback?: unknown): unknown;
  isObject(value: unknown): boolean;
  isPromise(value: unknown): boolean;
  toObject(data: unknown): unknown;
}

export const DATA_UTIL: DataUtil = {
  cloneDeep: copyOf,
  extendDeep,
  equalsDeep: (a, b) => !!a && isSameValue(a, b, true),
  getPath,
  setPath,
  getOption: (options, name, fallback) =>
    getPath(options, [name]) === undefined ? fallback : getPath(options, [name]),
  isObject,
  isPromise: (value) => value instanceof Promise,
  toObject: (data) => JSON.parse(JSON.stringify(data)),
};
