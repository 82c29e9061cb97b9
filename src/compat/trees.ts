// Looking into trees, and changing copies of them.
import type { TreeLayer } from '../../sources/contract/source.js';
import type { Scalar, Table, TableEntry, Tree } from '../../sources/contract/tree.js';

/** What lies at exactly `keys`, through tables. */
export const treeAt = (tree: Tree | undefined, keys: readonly string[]): Tree | undefined =>
  keys.reduce(
    (outer, key) => (outer?.kind === 'table' ? outer.entries.find((entry) => entry.key === key)?.value : undefined),
    tree,
  );

/** `table` less the key that `keys` lead to. */
export function without(table: Table, [key, ...below]: readonly string[]): Table {
  const entries = table.entries.flatMap((entry) => {
    if (entry.key !== key) return [entry];
    if (below.length === 0) return [];
    return [entry.value.kind === 'table' ? { ...entry, value: without(entry.value, below) } : entry];
  });
  return { ...table, entries };
}

/** `tree` with `change` applied to each scalar. A key for which that gives nothing is left out. */
export function mapScalars(
  tree: Tree,
  change: (scalar: Scalar, keys: readonly string[]) => Tree | undefined,
  keys: readonly string[] = [],
): Tree | undefined {
  if (tree.kind === 'scalar') return change(tree, keys);
  if (tree.kind === 'list') {
    const items = tree.items.flatMap((item, index) => mapScalars(item, change, [...keys, String(index)]) ?? []);
    return { ...tree, items };
  }
  const entries = tree.entries.flatMap((entry) => {
    const value = mapScalars(entry.value, change, [...keys, entry.key]);
    return value ? [{ ...entry, value }] : [];
  });
  return { ...tree, entries };
}

/** `tree` with each key as `rename` gives it. */
export function mapKeys(tree: Tree, rename: (entry: TableEntry) => string): Tree {
  if (tree.kind === 'scalar') return tree;
  if (tree.kind === 'list') return { ...tree, items: tree.items.map((item) => mapKeys(item, rename)) };
  const entries = tree.entries.map((entry) => ({ ...entry, key: rename(entry), value: mapKeys(entry.value, rename) }));
  return { ...tree, entries };
}

/** A flat table with each dot in a key as a step down. Where a key is both a value and a table, the later wins. */
export function nestDots(flat: Table): Table {
  const heads = new Map<string, TableEntry>();
  for (const entry of flat.entries) {
    const [key = '', ...below] = entry.key.split('.');
    const earlier = heads.get(key)?.value;
    const entries = [...(earlier?.kind === 'table' ? earlier.entries : []), { ...entry, key: below.join('.') }];
    heads.set(key, below.length > 0 ? { ...entry, key, value: { kind: 'table', entries, at: entry.at } } : entry);
  }
  const entries = Array.from(heads.values(), (entry) =>
    entry.value.kind === 'table' ? { ...entry, value: nestDots(entry.value) } : entry,
  );
  return { ...flat, entries };
}

/** For layers that are merged with each other before they meet the rest: what a higher one replaces hides nothing. */
export function mergedFirst(layers: readonly TreeLayer[]): TreeLayer[] {
  function beneath(lower: Tree, higher: Tree): Tree {
    if (lower.kind !== 'table') return lower;
    const entries = lower.entries.flatMap((entry) => {
      const over = treeAt(higher, [entry.key]);
      if (!over || over.kind === 'scalar') return entry;
      return over.kind === entry.value.kind ? { ...entry, value: beneath(entry.value, over) } : [];
    });
    return { ...lower, entries };
  }
  return layers.map((layer, index) => ({
    ...layer,
    tree: layers.slice(index + 1).reduce((tree, higher) => beneath(tree, higher.tree), layer.tree),
  }));
}

/** `tree` with all its parts at the place of `written`, the one text that it was read from. */
export function placedAt(tree: Tree, written: Scalar): Tree {
  const { at, end } = written;
  if (tree.kind === 'scalar') return { ...tree, at, end };
  if (tree.kind === 'list') return { ...tree, at, items: tree.items.map((item) => placedAt(item, written)) };
  return { ...tree, at, entries: tree.entries.map(({ key, value }) => ({ key, at, value: placedAt(value, written) })) };
}
