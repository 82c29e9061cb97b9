// Where nconf merges otherwise than varve. It sets a table key by key if it meets a table or a null, and else whole.
// So only there is a colon in a key a step down, and an empty table leaves a null as it is.
import type { TreeLayer } from '../../../sources/contract/source.js';
import type { Table, TableEntry, Tree } from '../../../sources/contract/tree.js';
import type { Draft } from '../../../sources/file/read-bytes.js';
import { say } from '../../messages/compat.js';
import { isNull } from '../../resolve/state/candidate.js';
import { originAt } from '../read-config.js';
import { treeAt } from '../trees.js';

type Step = Omit<TableEntry, 'value'>;

const emptyAt = (at: number): Table => ({ kind: 'table', entries: [], at });

/** `tree` with `value` at the end of `steps`. A table takes the place of anything else on the way. */
function put(tree: Tree | undefined, [step, ...below]: readonly Step[], value: Tree): Tree {
  if (!step) return value;
  const table = tree?.kind === 'table' ? tree : emptyAt(step.at);
  const index = table.entries.findIndex(({ key }) => key === step.key);
  const entry = { ...step, value: put(table.entries[index]?.value, below, value) };
  return { ...table, entries: index < 0 ? [...table.entries, entry] : table.entries.with(index, entry) };
}
/** `layers` written so that varve's merge, over `beneath`, gives what `nconf.get()` does. */
export function asMerged(layers: readonly TreeLayer[], beneath: readonly TreeLayer[], draft: Draft): TreeLayer[] {
  let merged: Tree = emptyAt(-1);

  function rewrite(layer: TreeLayer): TreeLayer {
    let own: Tree = emptyAt(layer.tree.at);
    function merge(steps: readonly Step[], value: Tree): void {
      const keys = steps.map(({ key }) => key);
      const lower = treeAt(merged, keys);
      if (value.kind !== 'table' || !lower || (lower.kind !== 'table' && !isNull(lower))) {
        [merged, own] = [put(merged, steps, value), put(own, steps, value)];
        return;
      }
      if (lower.kind === 'table' && !treeAt(own, keys)) own = put(own, steps, emptyAt(value.at));
      for (const { key, at, value: inner } of value.entries) {
        if (key.includes(':')) {
          const [says, hint] = [say('compat.colon'), say('compat.colon-hint')];
          draft.faults.push({ code: 'unusual-value', says, hint, origin: originAt(layer, at) });
        }
        merge([...steps, ...key.split(':').map((part) => ({ key: part, at }))], inner);
      }
    }
    merge([], layer.tree);
    return { ...layer, tree: own };
  }
  return [...beneath, ...layers].map(rewrite).slice(beneath.length);
}
