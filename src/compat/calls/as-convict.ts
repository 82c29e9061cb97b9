import { isPlainObject, setOwn } from '../../../sources/contract/tree.js';
import { outcomeOf, type PathIn } from '../../load/snapshot.js';
import { childOf } from '../../report/path.js';
import type { ValueAt } from '../../schema/infer.js';
import type { Field, Shape } from '../../schema/option-type.js';
import { isGroup } from '../../schema/types/structures.js';
import { INSPECT, maskData } from '../../secrets/mask.js';
import type { ConvictType } from '../convict/formats.js';
import { copyAt, readerOf } from '../convict/paths.js';
import type { Data } from '../data.js';
import { follow, refusing, type Changeable, type PathIfNamed, type PathIfOpen, type Settings } from './settings.js';
import { scopeOf, writable, type Written } from './writable.js';

/** What `convict(schema)` gives, less the calls that load. */
export interface Convict<V> {
  /** A copy of the value at a dotted path. It throws if there is no such setting. */
  get<T = never>(path: PathIfNamed<NoInfer<T>>): NoInfer<T>;
  get<T = unknown>(path: PathIfOpen<V>): T;
  get<const P extends PathIn<V>>(path: P): Changeable<ValueAt<V, P>>;
  get<P extends string>(path: string extends P ? P : never): unknown;
  get(): Changeable<V>;
  has(path: PathIn<V> | (string & {})): boolean;
  /** The default as the schema has it. */
  default<const P extends PathIn<V>>(path: P): Changeable<ValueAt<V, P>>;
  /** Lays a value over every source, also after a reload. It throws a `ConfigError` if the value is refused. */
  set<T = never>(path: PathIfNamed<NoInfer<T>>, value: NoInfer<T>): this;
  set<const P extends PathIn<V>>(path: P, value: ValueAt<V, P>): this;
  /** A copy of all values. */
  getProperties(): Changeable<V>;
  /** All values as JSON, with each secret as `[Sensitive]`. */
  toString(): string;
  /** The load has checked every value. This tells of keys that the schema lacks: with `'strict'`, it throws. */
  validate(options?: { readonly allowed?: 'strict' | 'warn'; readonly output?: (text: string) => void }): this;
  getSchema(): { _cvtProperties: Record<string, unknown> };
  getSchemaString(): string;
  getEnv(): Readonly<Record<string, string | undefined>>;
  getArgs(): readonly string[];
}

const fieldsOf = ({ type }: Shape): Field[] => (type.form === 'object' ? [...type.fields.values()] : []);

const BUILT_IN = ['Object', 'Array', 'String', 'Number', 'Boolean', 'RegExp'];

/** The schema in the form in which convict keeps it. An option that `opt` declared has only its default there. */
function schemaOf(shape: Shape): Data {
  if (isGroup(shape))
    return { _cvtProperties: Object.fromEntries(fieldsOf(shape).map((field) => [field.key, schemaOf(field)])) };
  const { property = { default: shape.settings.default } } = shape.type as ConvictType;
  const name = BUILT_IN.find((one) => [one, Reflect.get(globalThis, one)].includes(property.format));
  return name ? { ...property, format: name.toLowerCase() } : { ...property };
}

/** `values` as convict holds them: a setting with no value still has its key. `leaf` gives each option's value. */
function withEveryKey(
  group: Shape,
  values: unknown,
  leaf: (value: unknown, keys: readonly string[], field?: Field) => unknown,
  above: readonly string[] = [],
): Data {
  const all: Data = {};
  for (const field of fieldsOf(group)) {
    const [value, keys] = [childOf(values, field.key), [...above, field.key]];
    setOwn(all, field.key, isGroup(field) ? withEveryKey(field, value, leaf, keys) : leaf(value, keys, field));
  }
  for (const [key, value] of Object.entries(isPlainObject(values) ? values : {}))
    if (!Object.hasOwn(all, key)) setOwn(all, key, leaf(value, [...above, key]));
  return all;
}

/** As in convict, a sensitive setting is masked even if it has no value. */
function shownOf({ snapshot, values }: Written): Data {
  return withEveryKey(scopeOf(outcomeOf(snapshot)!), values, (value, keys, field) => {
    if (field?.settings.secret) return '[Sensitive]';
    return keys.reduce(childOf, snapshot.masked as unknown) ?? maskData(value, true, keys.at(-1));
  });
}

/**
 * The settings behind convict's reading calls and its `set`, so that `config.get('a.b')` needs no edit. Over a `Live`,
 * each call gives the current value.
 */
export function asConvict<V extends object>(settings: Settings<V>): Convict<V> {
  const current = follow('asConvict', settings);
  const { now, set } = writable(current);
  const { context } = outcomeOf(current())!.plan;
  const scope = scopeOf(outcomeOf(current())!);
  const schema = (): Data => (isGroup(scope) ? schemaOf(scope) : { _cvtProperties: {} });

  let last: { readonly of: Written; readonly values: Data } | undefined;
  function values(): Data {
    if (last?.of !== now()) last = { of: now(), values: withEveryKey(scope, now().values, (value) => value) };
    return last.values;
  }

  const config = {
    ...readerOf(values),
    getProperties: () => copyAt(values()),
    default: (path: string) => copyAt(schema()._cvtProperties, `${path.replaceAll('.', '._cvtProperties.')}.default`),
    set: (path: string, value: unknown) => (set(path.split('.'), value), config),
    validate({ allowed = 'warn', output = console.log }: Parameters<Convict<V>['validate']>[0] & {} = {}) {
      const unknown = now().snapshot.warnings.filter(({ code }) => code === 'unknown-key');
      const lines = new Set(unknown.map(({ path }) => `configuration param '${path}' not declared in the schema`));
      if (lines.size > 0 && allowed === 'strict') throw new Error([...lines].join('\n'));
      if (lines.size > 0 && allowed === 'warn') output(`Warning: ${[...lines].join('\n')}`);
      return config;
    },
    toString: () => JSON.stringify(shownOf(now()), (_, item) => (typeof item === 'bigint' ? String(item) : item), 2),
    getSchema: () => JSON.parse(JSON.stringify(schema())),
    getSchemaString: () => JSON.stringify(schema(), null, 2),
    getEnv: () => context.env,
    getArgs: () => context.argv,
    ...refusing('config.', {
      load: 'Give the values to the load, in the input `overrides` or as a memory() source, or call set() for each.',
      loadFile: 'Name the files in the input `files` of the load.',
      reset: 'Write config.set(path, config.default(path)).',
    }),
  };
  return Object.defineProperty(config, INSPECT, { value: () => shownOf(now()) }) as unknown as Convict<V>;
}
