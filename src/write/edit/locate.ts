// Finds the place in a file that a path means.
import type { Table, Tree } from '../../../sources/contract/tree.js';
import { splitConditions } from '../../../sources/formats/profile-documents.js';
import { foldKey } from '../../../sources/text/spelling.js';
import type { Path } from '../data.js';
import { refusal, type Step, type Target } from './edit.js';

export const childrenOf = (node: Tree): readonly Step[] =>
  node.kind === 'table'
    ? node.entries.map(({ key, at, value }) => ({ key, at, node: value }))
    : node.kind === 'list'
      ? node.items.map((item, index) => ({ key: String(index), at: item.at, node: item }))
      : [];

interface Match {
  readonly steps: readonly Step[];
  readonly used: number;
  /** The number of keys that are spelled otherwise than in the path. */
  readonly respelled: number;
}

/** Every way down `node` that follows a start of `path`. A dotted key stands for several of its names. */
function matches(node: Tree, path: Path, exactFrom: number, above: Match): Match[] {
  const { steps, used, respelled } = above;
  const below = childrenOf(node).flatMap((step) => {
    for (let end = used + 1; end <= path.length; end++) {
      const name = path.slice(used, end).join('.');
      const isExact = step.key === name;
      if (isExact || (node.kind === 'table' && end <= exactFrom && foldKey(step.key) === foldKey(name))) {
        const match = { steps: [...steps, step], used: end, respelled: respelled + (isExact ? 0 : 1) };
        return matches(step.node, path, exactFrom, match);
      }
      if (!step.key.includes('.')) break;
    }
    return [];
  });
  return [above, ...below];
}

const spelling = ({ steps }: Match): string => steps.map(({ key }) => key).join('.');

function locateIn(root: Tree, path: Path, exactFrom: number): Target {
  const [best, second] = matches(root, path, exactFrom, { steps: [], used: 0, respelled: 0 }).sort(
    (a, b) => b.used - a.used || a.respelled - b.respelled || b.steps.at(-1)!.at - a.steps.at(-1)!.at,
  ) as [Match, Match?];
  if (second?.used === best.used && second.respelled === best.respelled && spelling(second) !== spelling(best)) {
    throw refusal(path, 'edit.ambiguous', { first: spelling(second), second: spelling(best) });
  }
  return { root, steps: best.steps, node: best.steps.at(-1)?.node ?? root, rest: path.slice(best.used) };
}

const NOTHING: Table = { kind: 'table', entries: [], at: 0 };

/**
 * The place in the last document that has most of the path, of those that count in every profile if there are any. From
 * `exactFrom` on, names must match to the letter.
 */
export function locate(trees: readonly Tree[], path: Path, exactFrom: number): Target {
  const filled = trees.filter((tree) => tree.kind !== 'scalar');
  const general = filled.filter((tree) => splitConditions(tree).conditions.length === 0);
  const documents = [general, filled].find(({ length }) => length > 0) ?? [trees.at(-1) ?? NOTHING];
  const targets = documents.map((tree) => locateIn(tree, path, exactFrom));
  return targets.reduce((best, target) => (target.rest.length <= best.rest.length ? target : best));
}

/** Whether an alias gives the target's node a second place in its document. */
export function isShared({ root, node }: Target): boolean {
  const count = (tree: Tree): number =>
    tree === node ? 1 : childrenOf(tree).reduce((sum, child) => sum + count(child.node), 0);
  return count(root) > 1;
}
