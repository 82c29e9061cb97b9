// A program's own objects as readings.
import type { Reading, Source, TreeLayer } from '../contract/source.js';
import { isPlainObject, treeOf, type Tree } from '../contract/tree.js';
import { entryLookup } from '../contract/unchanged.js';
import { say } from '../text/messages.js';
import { spell } from '../text/phrase.js';

type Identity = Pick<Source, 'kind' | 'name'>;

/** Whether `tree` is the tree of `value`. An object of a class may have been changed in place, so it never is. */
function isTreeOf(tree: Tree, value: unknown): boolean {
  if (tree.kind === 'scalar') return Object.is(tree.value, value) && (typeof value !== 'object' || value === null);
  if (tree.kind === 'list') {
    const isAsLong = Array.isArray(value) && value.length === tree.items.length;
    return isAsLong && tree.items.every((item, index) => isTreeOf(item, value[index] ?? null));
  }
  if (!isPlainObject(value)) return false;
  let count = 0;
  for (const key of Object.keys(value)) {
    const item = value[key];
    if (item === undefined) continue;
    const entry = tree.entries[count++];
    if (entry?.key !== key || !isTreeOf(entry.value, item)) return false;
  }
  return count === tree.entries.length;
}

/** The tree of `value`, which shares with `before` what is equal. Only the rest is built. */
function treeAfter(before: Tree | undefined, value: unknown): Tree {
  if (before && isTreeOf(before, value)) return before;
  if (before?.kind === 'list' && Array.isArray(value))
    return { ...before, items: Array.from(value, (item, index) => treeAfter(before.items[index], item ?? null)) };
  if (before?.kind !== 'table' || !isPlainObject(value)) return treeOf(value);

  const oldOf = entryLookup(before);
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  const entries = keys.map((key, index) => {
    const old = oldOf(key, index);
    const tree = treeAfter(old?.value, value[key]);
    return old?.value === tree ? old : { key, at: -1, value: tree };
  });
  return { ...before, entries };
}

/**
 * Makes the readings of one source, each of which shares its unchanged parts with the one before. Strings are plain text
 * unless `expand` is set.
 */
export function objectReader({ kind, name }: Identity, expand = false, secret = false): (object: unknown) => Reading {
  let layer: TreeLayer | undefined;
  return (object) => {
    if (!isPlainObject(object)) throw new TypeError(spell(say('source.not-object')));
    const tree = treeAfter(layer?.tree, object);
    if (tree !== layer?.tree) layer = { form: 'tree', kind, name, tree, literal: !expand, secret };
    return { layers: [layer], faults: [], lookups: [{ kind, name, found: true }] };
  };
}

/** The reading of one object. */
export const objectReading = (identity: Identity, object: unknown): Reading => objectReader(identity)(object);
