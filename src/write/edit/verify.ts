// The check that an edit did what was asked and nothing else.
import type { Tree } from '../../../sources/contract/tree.js';
import { scalarValue } from '../../../sources/formats/infer.js';
import { dateOf } from '../../../sources/formats/toml/scalars.js';
import { isLeaf, plainLeaf, type Data, type Path } from '../data.js';
import { childrenOf } from './locate.js';

/** Whether a tree is the one that is wanted. */
type Check = (tree: Tree) => boolean;

function hasChildren(kind: Tree['kind'], checks: ReadonlyMap<string, Check>): Check {
  return (tree) => {
    const children = childrenOf(tree);
    return (
      tree.kind === kind &&
      children.length === checks.size &&
      children.every(({ key, node }) => checks.get(key)?.(node))
    );
  };
}

const keptChildren = (old: Tree): Map<string, Check> =>
  new Map(childrenOf(old).map(({ key, node }) => [key, isKept(node)]));

export function isKept(old: Tree): Check {
  if (old.kind !== 'scalar') return (tree) => hasChildren(old.kind, keptChildren(old))(tree);
  return (tree) => tree.kind === 'scalar' && tree.text === old.text && Object.is(tree.value, old.value);
}

export function holds(data: Data): Check {
  if (!isLeaf(data)) {
    const checks = new Map(Object.entries(data).map(([key, item]) => [key, holds(item)]));
    return hasChildren(Array.isArray(data) ? 'list' : 'table', checks);
  }
  return (tree) => {
    if (tree.kind !== 'scalar') return false;
    const value = scalarValue(tree);
    // A TOML date is text in a spelling of its own, and a large number may come back in the other numeric type.
    if (typeof data === 'string')
      return typeof value === 'string' && (tree.text === data || tree.text === dateOf(data));
    return typeof value !== 'string' && String(value) === String(plainLeaf(data));
  };
}

/** Whether a tree is `old`, but for passing `check` at `path`, of which only the last key may be new. */
export function isChanged(old: Tree, path: Path, check: Check): Check {
  const [key, ...below] = path;
  if (key === undefined) return check;
  const child = childrenOf(old).find((step) => step.key === key);
  return hasChildren(old.kind, keptChildren(old).set(key, child ? isChanged(child.node, below, check) : check));
}
