import type { TreeLayer } from '../../../sources/contract/source.js';
import { isPlainObject } from '../../../sources/contract/tree.js';
import { builtin } from '../../../sources/contract/host.js';
import { plainData } from '../../../sources/formats/infer.js';
import type { Outcome } from '../../load/outcome.js';
import { outcomeOf, type PathIn } from '../../load/snapshot.js';
import type { ValueAt } from '../../schema/infer.js';
import { INSPECT } from '../../secrets/mask.js';
import type { Data } from '../data.js';
import { DATA_UTIL, getPath, type DataUtil } from '../node-config/util.js';
import { follow, refusing, variableOf, type PathIfNamed, type PathIfOpen, type Settings } from './settings.js';

/** What `config.util` has. */
export interface NodeConfigUtil<V> extends DataUtil {
  /** All values, or `data`, as JSON gives them back. */
  toObject(): V;
  toObject<T>(data: T): T;
  /** What steered the load, such as `NODE_ENV` or `NODE_CONFIG_DIR`. */
  getEnv(name: string): string | undefined;
  /** Each file and variable that was read, lowest first. Secrets are not masked. */
  getConfigSources(): { name: string; original?: string; parsed: unknown }[];
  /** The settings are immutable already, so this does nothing. */
  makeImmutable(): unknown;
}

/** As in node-config, a table has `get` and `has` of its own. */
type Part<V> = V extends Readonly<Record<string, unknown>> ? NodeConfig<V> : V;

/** The reading calls of node-config. */
export interface NodeConfigCalls<V> {
  /** The value at a dotted path. It throws if there is none. */
  get<T = never>(path: PathIfNamed<NoInfer<T>>): NoInfer<T>;
  get<T = unknown>(path: PathIfOpen<V>): T;
  get<const P extends PathIn<V> | readonly string[]>(path: P): Part<Exclude<ValueAt<V, P>, undefined>>;
  get<P extends string>(path: string extends P ? P : never): unknown;
  /** Whether there is a value at a dotted path. `null` is one. */
  has(path: PathIn<V> | (string & {}) | readonly string[]): boolean;
  readonly util: NodeConfigUtil<V>;
}

/** What `require('config')` gives: the values, with `get`, `has` and `util`. */
export type NodeConfig<V> = NodeConfigCalls<V> & V;

const OVERRIDE = 'Give the value to the load, in the input `overrides`. In a test, use testLoad() of varve/testing.';
const DEFAULTS = "Put these values in config/default.json, or in the definition's defaults.";

/** A trap for a write, which throws also in code that is not strict. */
const refusal =
  (above: readonly string[]) =>
  (_: Data, key: string | symbol): never => {
    throw new TypeError(`The setting "${[...above, String(key)].join('.')}" cannot be changed. ${OVERRIDE}`);
  };

function sourcesOf({ readings, plan }: Outcome): ReturnType<NodeConfigUtil<unknown>['getConfigSources']> {
  const layers = readings.own.flatMap((reading) => reading.layers).filter((layer) => layer.form === 'tree');
  const nameOf = ({ kind, name }: TreeLayer): string =>
    kind === 'file' ? builtin('path').resolve(plan.context.cwd, name) : kind === 'env' ? `$${name}` : name;
  return layers.map((layer) => ({
    name: nameOf(layer),
    parsed: plainData(layer.tree),
    ...(layer.kind === 'file' && layer.source && { original: layer.source.text }),
  }));
}

/**
 * The settings behind node-config's reading calls, so that `config.get('a.b')` needs no edit. Over a `Live`, each call
 * gives the current value. A write throws.
 */
export function asNodeConfig<V extends object>(settings: Settings<V>): NodeConfig<V> {
  const current = follow('asNodeConfig', settings);
  const util = {
    ...DATA_UTIL,
    toObject: (data: unknown = current().values) => DATA_UTIL.toObject(data),
    getEnv: (name: string) => variableOf(outcomeOf(current())!, 'node-config', name),
    getConfigSources: () => sourcesOf(outcomeOf(current())!),
    makeImmutable: (data: unknown = config) => (data === config ? config : Object.freeze(data)),
    ...refusing('config.util.', {
      setModuleDefaults: DEFAULTS,
      withModuleDefaults: DEFAULTS,
      makeHidden: 'Give the option `secret: true`, and log `masked` of the snapshot.',
      loadFileConfigs: 'Load that folder by itself: loadSync(definition, nodeConfig({ dir })).values',
    }),
  };

  /** An object that holds the calls for the table at `keys`, where a test can replace them. */
  function callsAt(keys: readonly string[], shown: () => unknown): Data {
    const find = (path: string): unknown => getPath(keys.length > 0 ? getPath(top(), keys) : top(), path);
    function get(path: string): unknown {
      if (path === null || path === undefined) throw new Error('Calling config.get with null or undefined argument');
      const value = find(path);
      if (value === undefined) throw new Error(`Configuration property "${path}" is not defined`);
      return value;
    }
    const has = (path: string): boolean => path !== null && path !== undefined && find(path) !== undefined;
    const hidden = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true });
    return Object.create(Object.prototype, {
      get: hidden(get),
      has: hidden(has),
      util: hidden(util),
      [INSPECT]: hidden(shown),
    });
  }

  // A table that a reload left alone is the same object, and so keeps its view.
  const views = new WeakMap<object, Data>();
  function viewOf(value: unknown, keys: readonly string[]): unknown {
    if (!isPlainObject(value)) return value;
    if (!views.has(value)) {
      const table = callsAt(keys, () => value);
      for (const [key, member] of Object.entries(value))
        Object.defineProperty(table, key, { value: viewOf(member, [...keys, key]), enumerable: true });
      views.set(value, new Proxy(Object.freeze(table), { set: refusal(keys), deleteProperty: refusal(keys) }));
    }
    return views.get(value);
  }
  const top = (): Data => viewOf(current().values, []) as Data;

  const calls = callsAt([], () => current().values);
  const isCall = (key: string | symbol): boolean => typeof key === 'symbol' || ['get', 'has', 'util'].includes(key);
  const holderOf = (key: string | symbol): Data => (isCall(key) ? calls : top());
  const refuse = refusal([]);
  const config: Data = new Proxy(calls, {
    get: (_, key) => Reflect.get(holderOf(key), key),
    has: (_, key) => key in holderOf(key),
    ownKeys: () => [...new Set([...Object.keys(top()), ...Reflect.ownKeys(calls)])],
    getOwnPropertyDescriptor(_, key) {
      const own = Reflect.getOwnPropertyDescriptor(holderOf(key), key);
      return own && { ...own, configurable: true };
    },
    set: (_, key, value) => (isCall(key) ? Reflect.set(calls, key, value) : refuse(calls, key)),
    defineProperty: (_, key, own) => (isCall(key) ? Reflect.defineProperty(calls, key, own) : refuse(calls, key)),
    deleteProperty: (_, key) => (isCall(key) ? Reflect.deleteProperty(calls, key) : refuse(calls, key)),
    // Its keys follow the settings, which they could not once it was frozen.
    preventExtensions: () => false,
  });
  return config as NodeConfig<V>;
}
