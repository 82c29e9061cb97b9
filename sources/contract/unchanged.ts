// The resolver keeps its work on what is the very same object as before. So what is equal to before is made the same.
import type { Layer, Variable } from './source.js';
import type { List, Scalar, Table, TableEntry, Tree } from './tree.js';

export const isSameList = <Item>(
  a: readonly Item[],
  b: readonly Item[],
  isSame: (one: Item, other: Item) => boolean = Object.is,
): boolean => a === b || (a.length === b.length && a.every((item, index) => isSame(item, b[index]!)));

/** An object of the program's may have been changed in place, so it never counts as the same. */
const isSameScalar = (a: Scalar, b: Scalar): boolean =>
  a.text === b.text &&
  Object.is(a.value, b.value) &&
  (typeof a.value !== 'object' || a.value === null) &&
  a.at === b.at &&
  a.end === b.end &&
  a.name === b.name &&
  a.literal === b.literal &&
  a.secret === b.secret &&
  a.fromCode === b.fromCode &&
  a.unknown === b.unknown &&
  (a.undecrypted === b.undecrypted || JSON.stringify(a.undecrypted) === JSON.stringify(b.undecrypted));

function reuseList(before: List, list: List): List {
  const items = list.items.map((item, index) => reuseTree(before.items[index], item));
  const isSame = before.at === list.at && before.appends === list.appends && isSameList(before.items, items);
  return isSame ? before : { ...list, items };
}

/** Finds an entry of `table` by its key. It is most often at the index where it was. */
export function entryLookup({ entries }: Table): (key: string, index: number) => TableEntry | undefined {
  let byKey: Map<string, TableEntry> | undefined;
  return (key, index) =>
    entries[index]?.key === key ? entries[index] : (byKey ??= new Map(entries.map((one) => [one.key, one]))).get(key);
}

function reuseTable(before: Table, table: Table): Table {
  const oldOf = entryLookup(before);
  const entries = table.entries.map((entry, index) => {
    const old = oldOf(entry.key, index);
    const value = reuseTree(old?.value, entry.value);
    if (old?.value === value && old.at === entry.at) return old;
    return value === entry.value ? entry : { ...entry, value };
  });
  return before.at === table.at && isSameList(before.entries, entries) ? before : { ...table, entries };
}

/** `tree`, with each part that equals the same part of `before` taken from there. */
function reuseTree(before: Tree | undefined, tree: Tree): Tree {
  if (before === tree || before?.kind !== tree.kind) return tree;
  if (tree.kind === 'scalar') return isSameScalar(before as Scalar, tree) ? before : tree;
  return tree.kind === 'list' ? reuseList(before as List, tree) : reuseTable(before as Table, tree);
}

const isSameVariable = (a: Variable, b: Variable): boolean => a.name === b.name && isSameScalar(a.value, b.value);

/** Whether two layers agree in all but their values. */
function isSamePlace(a: Layer, b: Layer): boolean {
  const [left, right] = [a, b] as unknown as [Record<string, unknown>, Record<string, unknown>];
  return Object.keys({ ...a, ...b }).every((key) => {
    if (left[key] === right[key] || key === 'tree' || key === 'variables') return true;
    if (key === 'source') return a.source?.text === b.source?.text;
    return Array.isArray(left[key]) && Array.isArray(right[key]) && isSameList(left[key], right[key]);
  });
}

/** No part is taken from another text: its strings would keep that whole text in memory. */
function reuseLayer(before: Layer | undefined, layer: Layer): Layer {
  if (!before || before === layer || !isSamePlace(before, layer)) return layer;
  if (before.form === 'tree' && layer.form === 'tree') {
    const tree = reuseTree(before.tree, layer.tree);
    return tree === before.tree ? before : { ...layer, tree };
  }
  if (before.form !== 'variables' || layer.form !== 'variables') return layer;
  return isSameList(before.variables, layer.variables, isSameVariable) ? before : layer;
}

/** `layers`, with each that equals one of `before` taken from there, and likewise the parts of a program's own data. */
export function reuseLayers(before: readonly Layer[], layers: readonly Layer[]): Layer[] {
  const byName = new Map<string, Layer[]>();
  for (const layer of before.filter((old, at) => old !== layers[at]).reverse()) {
    if (!byName.has(layer.name)) byName.set(layer.name, []);
    byName.get(layer.name)!.push(layer);
  }
  return layers.map((layer, at) => (layer === before[at] ? layer : reuseLayer(byName.get(layer.name)?.pop(), layer)));
}
