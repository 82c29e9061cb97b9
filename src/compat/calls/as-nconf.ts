import { outcomeOf, type PathIn } from '../../load/snapshot.js';
import type { ValueAt } from '../../schema/infer.js';
import { INSPECT } from '../../secrets/mask.js';
import { copyOf, type Data } from '../data.js';
import {
  follow,
  refusing,
  variableOf,
  type Changeable,
  type PathIfNamed,
  type PathIfOpen,
  type Settings,
} from './settings.js';
import { writable } from './writable.js';

type Replaced<Text, From extends string, To extends string> = Text extends `${infer Head}${From}${infer Tail}`
  ? `${Head}${To}${Replaced<Tail, From, To>}`
  : Text & string;

/** The paths into some values, with colons between the keys. */
type Key<V> = Replaced<PathIn<V>, '.', ':'>;
type At<V, K> = ValueAt<V, Replaced<K, ':', '.'>>;

type Callback<Result> = (error: Error | null | undefined, result: Result) => void;

/** What `require('nconf')` gives, less the calls that load or save. */
export interface Nconf<V> {
  /** A copy of the value at a key such as `database:host`, or undefined. */
  get<T = never>(key: PathIfNamed<NoInfer<T>>): NoInfer<T>;
  get<T = unknown>(key: PathIfOpen<V>): T;
  get<const K extends Key<V>>(key: K): Changeable<At<V, K>>;
  get<const K extends Key<V>>(key: K, callback: Callback<Changeable<At<V, K>>>): void;
  get<P extends string>(key: string extends P ? P : never): unknown;
  get(): Changeable<V>;
  /** The first of these values that is truthy, or else null. */
  any<const K extends Key<V>>(keys: readonly K[]): Changeable<NonNullable<At<V, K>>> | null;
  any<const K extends Key<V>[]>(...keys: K): Changeable<NonNullable<At<V, K[number]>>> | null;
  /** It throws unless each key has a value. */
  required(keys: readonly (Key<V> | (string & {}))[]): true;
  /** Lays a value over every source, also after a reload. It throws a `ConfigError` if the value is refused. */
  set<T = never>(key: PathIfNamed<NoInfer<T>>, value: NoInfer<T>): true;
  set<const K extends Key<V>>(key: K, value: At<V, K>): true;
  set<const K extends Key<V>>(key: K, value: At<V, K>, callback: Callback<void>): void;
  /** All values, as `get()` gives them. */
  load(): Changeable<V>;
  key(...keys: string[]): string;
  path(key: string): string[];
}

const pathOf = (key?: string | null): string[] => (key === null || key === undefined ? [] : key.split(':'));

const member = (holder: unknown, key: string): unknown =>
  typeof holder === 'object' && holder !== null && Object.hasOwn(holder, key) ? (holder as Data)[key] : undefined;

/** In nconf, a function as the last argument gets the result at once, unless it is among the first `needed`. */
function withCallback(call: (...given: never[]) => unknown, needed = 0): (...given: unknown[]) => unknown {
  return (...given) => {
    const hasCallback = given.length > needed && typeof given.at(-1) === 'function';
    const callback = hasCallback ? (given.pop() as Callback<unknown>) : undefined;
    if (!callback) return call(...(given as never[]));
    let result: unknown;
    try {
      result = call(...(given as never[]));
    } catch (error) {
      return void callback(error as Error, undefined);
    }
    return void callback(null, result);
  };
}

const STORES = 'Name the files, variables, defaults and overrides in nconf({ … }), which gives the inputs of the load.';

/**
 * The settings behind nconf's reading calls and its `set`, so that `nconf.get('a:b')` needs no edit. Over a `Live`, each
 * call gives the current value.
 */
export function asNconf<V extends object>(settings: Settings<V>): Nconf<V> {
  const current = follow('asNconf', settings);
  const written = writable(current);

  function get(key?: string | null): unknown {
    const value = pathOf(key).reduce(member, written.now().values);
    // nconf holds the whole environment, of which only a part is settings.
    return value === undefined ? variableOf(outcomeOf(current())!, 'nconf', key!) : copyOf(value);
  }

  function set(key: string, value: unknown): true {
    if (typeof key !== 'string') throw new TypeError('nconf.set() needs a key. Set each key of the whole by itself.');
    written.set(pathOf(key), value);
    return true;
  }

  function required(keys: readonly string[]): true {
    if (!Array.isArray(keys)) throw new Error('Incorrect parameter, array expected');
    const missing = keys.filter((key) => get(key) === undefined);
    if (missing.length > 0) throw new Error(`Missing required keys: ${missing.join(', ')}`);
    return true;
  }

  const stores = ['use', 'add', 'remove', 'file', 'env', 'argv', 'defaults', 'overrides', 'init'];
  const nconf = {
    get: withCallback(get),
    any: withCallback((...keys: string[]) => keys.flat().map(get).find(Boolean) ?? null),
    set: withCallback(set, 2),
    load: withCallback(() => get()),
    required,
    key: (...keys: string[]) => keys.join(':'),
    path: pathOf,
    ...refusing('nconf.', {
      ...Object.fromEntries(stores.map((name) => [name, STORES])),
      merge: 'Call set() for each key.',
      clear: 'Call set(key, undefined).',
      reset: 'Call asNconf() again, for settings on which nothing was set.',
      save: 'To change a file, run `varve set`.',
    }),
  };
  return Object.defineProperty(nconf, INSPECT, { value: () => written.now().snapshot.masked }) as unknown as Nconf<V>;
}
