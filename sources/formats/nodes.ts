// The parts of a tree while a reader is still adding to them. All readers make them here, so each kind has one shape.
import type { Scalar, Tree } from '../contract/tree.js';
import { say } from './messages.js';
import { keyName, type Scan } from './scan.js';

export interface OpenEntry {
  readonly key: string;
  at: number;
  value: Tree;
}

export interface OpenTable {
  readonly kind: 'table';
  entries: OpenEntry[];
  at: number;
}

export interface OpenList {
  readonly kind: 'list';
  items: Tree[];
  readonly at: number;
}

export function scalar(text: string, value: unknown, at: number, end: number): Scalar {
  return { kind: 'scalar', text, value, at, end };
}

export const table = (at: number): OpenTable => ({ kind: 'table', entries: [], at });

export const list = (at: number): OpenList => ({ kind: 'list', items: [], at });

/** Frees the room that an array keeps for growing, which is most of what a small list or table takes. */
export function trimmed<Node extends OpenList | OpenTable>(node: Node): Node {
  if (node.kind === 'list') node.items = node.items.slice();
  else node.entries = node.entries.slice();
  return node;
}

/** Up to this many entries, comparing each key costs less than an index. */
const FEW = 16;

export type FindEntry = (table: OpenTable, key: string) => OpenEntry | undefined;

/** Makes a lookup that takes constant time in tables that only grow. Its indexes are freed with it. */
export function entryFinder(): FindEntry {
  const indexes = new Map<OpenTable, Map<string, OpenEntry>>();
  return (table, key) => {
    const { entries } = table;
    if (entries.length <= FEW) {
      for (let i = 0; i < entries.length; i++) if (entries[i]!.key === key) return entries[i];
      return undefined;
    }
    let index = indexes.get(table);
    if (!index) indexes.set(table, (index = new Map()));
    for (let i = index.size; i < entries.length; i++) index.set(entries[i]!.key, entries[i]!);
    return index.get(key);
  };
}

/** Adds an entry. It takes the place of an earlier one with its key, with a warning. */
export function putEntry(scan: Scan, node: OpenTable, entry: OpenEntry, find: FindEntry): void {
  const earlier = find(node, entry.key);
  if (!earlier) return void node.entries.push(entry);
  scan.warn('repeated-key', say('format.repeated-key-wins', { key: keyName(entry.key) }), entry.at);
  Object.assign(earlier, entry);
}
