// The keys of a prefix as one tree, which a change of a few keys alters only along their paths.
import { builtin } from '../../contract/host.js';
import type { Limits } from '../../contract/limits.js';
import type { Fault, Layer, ProblemCode, Reading, TreeLayer } from '../../contract/source.js';
import type { Scalar, Table, TableEntry, Tree } from '../../contract/tree.js';
import { reuseLayers } from '../../contract/unchanged.js';
import type { Phrase } from '../../text/phrase.js';
import { say } from '../messages.js';
import { refuseExtends } from '../remote.js';
import type { KeyValue } from './gateway.js';

/** As it is kept in a cache. */
export interface Entry {
  readonly key: string;
  readonly value: string;
  /** The part that was not UTF-8, and whose text is only good for a message. */
  readonly damaged?: 'key' | 'value';
}

export interface Change {
  readonly entry: Entry;
  readonly isDeleted: boolean;
}

/** The keys at one moment. */
export interface Keys {
  readonly reading: Reading;
  /** For a cache, which is given only a reading that has no fault. */
  toJSON(): Entry[];
}

/** How the keys of one source are read in one load or watch. */
export interface Layout {
  /** It ends in a slash. */
  readonly prefix: string;
  readonly limits: Limits;
  readonly name: string;
  /** Placeholders in the values are plain text. */
  readonly literal: boolean;
  /** The latest good layers, whose parts a fresh read takes over. */
  latest: readonly Layer[];
}

export function entryOf(pair: KeyValue): Entry {
  const key = Buffer.from(pair.key, 'base64');
  const value = Buffer.from(pair.value ?? '', 'base64');
  const { isUtf8 } = builtin('buffer');
  const damaged = !isUtf8(key) ? 'key' : !isUtf8(value) ? 'value' : undefined;
  return { key: key.toString(), value: value.toString(), damaged };
}

const scalarOf = ({ key, value }: Entry): Scalar => ({
  kind: 'scalar',
  text: value,
  value: undefined,
  at: -1,
  end: -1,
  name: key,
});

const tableOf = (entries: TableEntry[]): Table => ({ kind: 'table', entries, at: -1 });

const entriesIn = (tree: Tree): Entry[] =>
  tree.kind === 'scalar'
    ? [{ key: tree.name!, value: tree.text }]
    : (tree as Table).entries.flatMap(({ value }) => entriesIn(value));

/** Some tools mark a folder with an empty key that ends in a slash. */
const isMarker = ({ key, value }: Entry): boolean => key.endsWith('/') && value === '';

const faultAt = ({ key }: Entry, says: Phrase, code: ProblemCode = 'syntax', hint?: Phrase): Fault => ({
  code,
  says,
  hint,
  origin: { kind: 'remote', name: key },
});

function faultOf(entry: Entry, names: readonly string[], { depth }: Limits): Fault | undefined {
  if (entry.damaged) return faultAt(entry, say(`remote.${entry.damaged}-not-text`));
  if (names.includes('')) return faultAt(entry, say('remote.empty-name'));
  return names.length > depth ? faultAt(entry, say('remote.too-deep', { depth }), 'limit') : undefined;
}

const layerOf = (tree: Table, { name, literal }: Layout): TreeLayer => ({
  kind: 'remote',
  name,
  form: 'tree',
  tree,
  literal,
});

function keysWith(layers: readonly Layer[], faults: Fault[], count: number, layout: Layout): Keys {
  if (faults.length === 0) layout.latest = layers;
  return {
    reading: { layers, faults, lookups: [{ kind: 'remote', name: layout.name, found: count > 0 }] },
    toJSON: () => layers.flatMap((layer) => entriesIn((layer as TreeLayer).tree)),
  };
}

type Folder = Map<string, Folder | Entry>;

const treeOf = (folder: Folder): Table =>
  tableOf(
    Array.from(folder, ([key, item]) => ({ key, at: -1, value: item instanceof Map ? treeOf(item) : scalarOf(item) })),
  );

/** Puts `entry` at `names`. If a value is in the way, it gives that. */
function insert(root: Folder, names: readonly string[], entry: Entry): Entry | undefined {
  let folder = root;
  for (const name of names.slice(0, -1)) {
    const inner = folder.get(name) ?? new Map();
    if (!(inner instanceof Map)) return inner;
    folder.set(name, inner);
    folder = inner;
  }
  folder.set(names.at(-1)!, entry);
  return undefined;
}

/** All of the keys, made anew. */
export function keysOf(entries: Iterable<Entry>, layout: Layout): Keys {
  const { prefix, limits } = layout;
  // In this order a value comes before the keys beneath it.
  const sorted = [...entries].sort((a, b) => (a.key < b.key ? -1 : 1));
  const root: Folder = new Map();
  const faults: Fault[] = [];
  for (const entry of sorted) {
    if (isMarker(entry)) continue;
    const names = entry.key.slice(prefix.length).split('/');
    const fault = faultOf(entry, names, limits);
    const rival = fault ? undefined : insert(root, names, entry);
    if (fault) faults.push(fault);
    else if (rival && faults.at(-1)?.origin?.name !== rival.key) {
      const says = say('remote.value-and-folder', { other: entry.key });
      faults.push(faultAt(rival, says, 'syntax', say('remote.value-and-folder-hint')));
    }
  }
  const tree = treeOf(root);
  faults.push(...refuseExtends(tree, `${prefix}$extends`));
  const layers = faults.length > 0 ? [] : reuseLayers(layout.latest, [layerOf(tree, layout)]);
  return keysWith(layers, faults, sorted.length, layout);
}

/** A table's entries are in the order of their whole keys, in which a folder's name is followed by a slash. */
const rankOf = ({ key, value }: TableEntry): string => (value.kind === 'table' ? `${key}/` : key);

function search({ entries }: Table, rank: string): { index: number; found?: Tree } {
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rankOf(entries[middle]!) < rank) low = middle + 1;
    else high = middle;
  }
  const entry = entries[low];
  return { index: low, found: entry && rankOf(entry) === rank ? entry.value : undefined };
}

const EMPTY = tableOf([]);

/** `table` with `leaf` at `names`, or without what is there. Nothing if a name would be both a value and a folder. */
function withLeaf(table: Table, [key, ...rest]: readonly string[], leaf: Scalar | undefined): Table | undefined {
  const isFolder = rest.length > 0;
  if (search(table, isFolder ? key! : `${key}/`).found) return undefined;
  const { index, found } = search(table, isFolder ? `${key}/` : key!);
  const value = isFolder ? withLeaf((found as Table | undefined) ?? EMPTY, rest, leaf) : leaf;
  if (isFolder && !value) return undefined;
  const isGone = !value || (value.kind === 'table' && value.entries.length === 0);
  return tableOf(table.entries.toSpliced(index, found ? 1 : 0, ...(isGone ? [] : [{ key: key!, at: -1, value }])));
}

/** Each change copies the lists on its path, so beyond this many it is cheaper to start again. */
const MOST_CHANGES = 256;

/** `before` after one transaction, whose result is `entries`. Whatever is or was at fault is left to `keysOf`. */
export function keysAfter(
  before: Keys,
  changes: readonly Change[],
  entries: ReadonlyMap<string, Entry>,
  layout: Layout,
): Keys {
  let tree =
    changes.length > MOST_CHANGES
      ? undefined
      : ((before.reading.layers[0] as TreeLayer | undefined)?.tree as Table | undefined);
  for (const { entry, isDeleted } of changes) {
    const names = entry.key.slice(layout.prefix.length).split('/');
    const isPlain = !faultOf(entry, names, layout.limits) && names[0] !== '$extends';
    tree = tree && isPlain ? withLeaf(tree, names, isDeleted ? undefined : scalarOf(entry)) : undefined;
  }
  return tree ? keysWith([layerOf(tree, layout)], [], entries.size, layout) : keysOf(entries.values(), layout);
}
