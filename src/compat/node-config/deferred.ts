// Values that node-config settles once all is merged: `defer(…)`, `raw(…)`, getters, and `undefined`, which takes a key
// away.
import { messageOf } from '../../../sources/contract/provider.js';
import type { SourceContext, TreeLayer } from '../../../sources/contract/source.js';
import { isPlainObject, nestedAt, setOwn, treeOf, type Table, type Tree } from '../../../sources/contract/tree.js';
import type { Draft } from '../../../sources/file/read-bytes.js';
import { ScanError } from '../../../sources/formats/scan.js';
import { plainData } from '../../../sources/formats/infer.js';
import { say } from '../../messages/compat.js';
import { pathText } from '../../report/path.js';
import { forEachScalar } from '../../resolve/state/candidate.js';
import { isContainer } from '../../secrets/mask.js';
import type { Data } from '../data.js';
import { boundedTrees, inEnvironment, limitFault, type ModuleReader } from '../run-module.js';
import { mapScalars, without } from '../trees.js';
import { HIDDEN, mayBeSet, mayFail, orUnknown, unknownScalar } from '../unseen.js';
import { DATA_UTIL } from './util.js';

class Deferred {
  constructor(
    /** `original` is what lower layers have there, and `holder` the merged object that has its key. */
    readonly compute: (config: Data, original: unknown, holder: Data) => unknown,
    /** The text of the script's function, which a diff compares if the value is unknown. */
    readonly code = '',
  ) {}
}

/** It is taken whole: it replaces what lies beneath, and a table above it changes nothing. */
class Raw extends Deferred {}

const raw = (value: unknown): Raw => new Raw(() => value);

/** A value that takes its key away. */
export const absent = (): Tree => treeOf(new Deferred(() => undefined));

/** What `config/defer` makes. */
interface TheirDeferred {
  prepare(config: Data, holder: object, key: string): unknown;
}

function adopt(theirs: TheirDeferred): Deferred {
  return new Deferred((config, original) => {
    const holder = { value: Object.assign(theirs, { _original: original }) };
    theirs.prepare(config, holder, 'value');
    return holder.value;
  });
}

function memberOf(holder: Data, key: string): unknown {
  const getter = Object.getOwnPropertyDescriptor(holder, key)?.get;
  if (getter) return new Deferred((_, __, merged) => getter.call(merged), String(getter));
  const value = holder[key];
  const kind = isContainer(value) ? undefined : (value as object | null | undefined)?.constructor?.name;
  if (kind === 'RawConfig') return raw((value as { resolve(): unknown }).resolve());
  if (kind === 'DeferredConfig') return adopt(value as TheirDeferred);
  return value === undefined && !Array.isArray(holder) ? new Deferred(() => undefined) : value;
}

/** A config file may export a function, which is given these. */
const TOOLS = {
  defer: (compute: (config: Data, original: unknown) => unknown) =>
    new Deferred((config, original) => compute.call(config, config, original), String(compute)),
  raw,
  // In node-config it is a class, with these as its static methods.
  util: Object.assign(class Util {}, DATA_UTIL),
};

export const MODULE_READER: ModuleReader = {
  format: 'module',
  dataOf: (exported) => (typeof exported === 'function' ? exported(TOOLS) : exported) ?? null,
  memberOf,
};

/** Merges `from` into `into`, and notes what each deferred value covers. */
function merge(into: Data, from: Data, originals: Map<Deferred, unknown>): Data {
  for (const [key, value] of Object.entries(from)) {
    const lower = Object.hasOwn(into, key) ? into[key] : undefined;
    if (lower instanceof Raw && isPlainObject(value)) continue;
    if (value instanceof Deferred) originals.set(value, lower instanceof Deferred ? originals.get(lower) : lower);
    setOwn(into, key, isPlainObject(value) && isPlainObject(lower) ? merge(lower, value, originals) : value);
  }
  return into;
}

/** For each deferred value that wins, the function that gives it. They may read each other, in any order. */
function gettersOf(trees: readonly Tree[]): Map<Deferred, () => unknown> {
  const originals = new Map<Deferred, unknown>();
  const config = trees.reduce((into, tree) => merge(into, plainData(tree) as Data, originals), {});
  const getters = new Map<Deferred, () => unknown>();
  (function install(holder: Data): void {
    for (const [key, value] of Object.entries(holder)) {
      if (isContainer(value)) install(value as Data);
      if (!(value instanceof Deferred)) continue;
      let result: { readonly value: unknown } | undefined;
      const get = (): unknown => (result ??= { value: value.compute(config, originals.get(value), holder) }).value;
      Object.defineProperty(holder, key, { get });
      getters.set(value, get);
    }
  })(config);
  return getters;
}

function holdsDeferred({ tree }: TreeLayer): boolean {
  let found = false;
  forEachScalar(tree, ({ value }) => (found ||= value instanceof Deferred));
  return found;
}

/** In a preflight, reading a value that cannot be seen throws this. */
class Unseen extends Error {}

const unseen = (name: string): Tree =>
  treeOf(
    new Deferred(() => {
      throw new Unseen(name);
    }),
  );

/** A variable, and the keys that it sets. */
interface Mapped {
  readonly name: string;
  readonly path: readonly string[];
}

/** `layers` with each deferred value worked out. Nothing beneath one is merged with it. */
export function settle(
  layers: readonly TreeLayer[],
  mappings: readonly Mapped[],
  context: SourceContext,
  draft: Draft,
): readonly TreeLayer[] {
  if (!layers.some(holdsDeferred)) return layers;
  const trees = layers.map(({ name, tree }) =>
    HIDDEN in context.env ? mapScalars(tree, (scalar) => (scalar.unknown ? unseen(name) : scalar))! : tree,
  );
  const awaited = mappings.flatMap(({ name, path }) => (mayBeSet(context, name) ? nestedAt(path, unseen(name)) : []));
  const getters = gettersOf([...awaited, ...trees]);
  /** Adds to `reads` a variable that may yet replace something which a deferred value reads. */
  function noteAwaited(deferred: Deferred, reads: Set<string>): void {
    try {
      if (awaited.length > 0) inEnvironment(context, reads, gettersOf([...trees, ...awaited]).get(deferred)!);
    } catch (error) {
      if (error instanceof Unseen) reads.add(error.message);
    }
  }
  const rawPaths: (readonly string[])[] = [];
  let settled: TreeLayer[] = [];
  for (const layer of layers) {
    const origin = { kind: layer.kind, name: layer.name };
    const treeOfResult = boundedTrees(context.limits);
    const tree = mapScalars(rawPaths.reduce(without, layer.tree as Table), (scalar, keys) => {
      if (!(scalar.value instanceof Deferred)) return scalar;
      settled = settled.map((lower) => ({ ...lower, tree: without(lower.tree as Table, keys) }));
      const [get, isRaw] = [getters.get(scalar.value), scalar.value instanceof Raw];
      if (get && isRaw) rawPaths.push(keys);
      const path = pathText(keys);
      const reads = new Set<string>();
      try {
        const value = get && inEnvironment(context, reads, get);
        if (value === undefined) return reads.size > 0 ? unknownScalar(scalar.value.code) : undefined;
        if (isRaw || !(value instanceof Promise)) {
          const result = treeOfResult(value);
          return reads.size > 0 ? mapScalars(result, (part) => orUnknown(part, reads)) : result;
        }
        draft.faults.push({ code: 'bad-value', says: say('compat.promise', { path }), origin });
      } catch (error) {
        if (error instanceof Unseen) return unknownScalar(scalar.value.code);
        const says = say('compat.defer-failed', { path, reason: messageOf(error) });
        noteAwaited(scalar.value, reads);
        if (reads.size > 0) return (draft.faults.push(mayFail(says, reads, origin)), unknownScalar(scalar.value.code));
        draft.faults.push(error instanceof ScanError ? limitFault(error, origin) : { code: 'bad-value', says, origin });
      }
      return undefined;
    })!;
    settled.push({ ...layer, tree });
  }
  return settled;
}
