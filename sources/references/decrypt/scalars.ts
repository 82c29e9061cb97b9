// The scalars of a file that SOPS wrote.
import type { Scalar, Tree } from '../../contract/tree.js';
import { cipherOf } from '../ciphertext.js';

const isComment = (node: Tree): boolean =>
  node.kind === 'scalar' && !!cipherOf(node.text) && node.text.endsWith('type:comment]');

/** `node` with each scalar changed, less the comments that SOPS stores as items of a list. */
export function mapScalars(node: Tree, change: (scalar: Scalar) => Scalar): Tree {
  if (node.kind === 'scalar') return change(node);
  if (node.kind === 'table')
    return { ...node, entries: node.entries.map((entry) => ({ ...entry, value: mapScalars(entry.value, change) })) };
  return { ...node, items: node.items.filter((item) => !isComment(item)).map((item) => mapScalars(item, change)) };
}

export function inWrittenOrder(trees: readonly Tree[]): Scalar[] {
  const scalars = new Set<Scalar>();
  trees.forEach((tree) => mapScalars(tree, (scalar) => (scalars.add(scalar), scalar)));
  return [...scalars].sort((a, b) => a.at - b.at);
}
