// Finds the keys that a variable or flag means, where no declaration spells them out.
import type { Table, TableEntry, Tree } from '../../../sources/contract/tree.js';
import { foldKey } from '../../../sources/text/spelling.js';

const fold = (name: string): string => foldKey(name).replace(/[^a-z\d\u0080-\uffff]/g, '');

const indexes = new WeakMap<Table, Map<string, TableEntry>>();

function entryFor(node: Tree, name: string): Pick<TableEntry, 'key' | 'value'> | undefined {
  if (node.kind === 'scalar') return undefined;
  if (node.kind === 'list')
    return /^\d+$/.test(name) && node.items[+name] ? { key: name, value: node.items[+name]! } : undefined;
  if (!indexes.has(node)) {
    // An exact spelling wins over a folded one.
    const byName = (spell: (key: string) => string): [string, TableEntry][] =>
      node.entries.map((entry) => [spell(entry.key), entry]);
    indexes.set(node, new Map([...byName(fold), ...byName(String)]));
  }
  return indexes.get(node)!.get(name) ?? indexes.get(node)!.get(fold(name));
}

/** The path in `node` that `name` spells, where `_`, `-` or `.` may part two keys or lie inside one. */
export function pathIn(node: Tree, name: string): string[] | undefined {
  const whole = entryFor(node, name);
  if (whole) return [whole.key];
  for (const { index } of name.matchAll(/[-_.]/g)) {
    const head = entryFor(node, name.slice(0, index));
    const tail = head && pathIn(head.value, name.slice(index + 1));
    if (tail) return [head.key, ...tail];
  }
  return undefined;
}

/** The keys that `segments` mean: those that one of `trees` has, and from there on what `newKey` makes. */
export function matchKeys(
  segments: readonly string[],
  trees: readonly Tree[],
  newKey: (segment: string) => string,
): string[] {
  for (let count = segments.length; count > 0; count--) {
    const name = segments.slice(0, count).join('.');
    for (let index = trees.length - 1; index >= 0; index--) {
      const found = pathIn(trees[index]!, name);
      if (found) return [...found, ...segments.slice(count).map(newKey)];
    }
  }
  return segments.map(newKey);
}
