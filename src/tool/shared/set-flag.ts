// `--set PATH=VALUE`.
import { provide } from '../../../sources/contract/provider.js';
import type { Source, TreeLayer } from '../../../sources/contract/source.js';
import { untyped } from '../../../sources/contract/tree.js';
import { keysOf } from '../../report/path.js';
import { say } from '../messages.js';
import { badFlag } from './errors.js';

/** The path ends at the first `=` that is not inside `["…"]`. */
const ASSIGNMENT = /^((?:\["(?:[^"\\]|\\.)*"\]|(?!\[")[^=])+)=(.*)$/s;

function layerOf(assignment: string): TreeLayer {
  const [, path = '', text = ''] = ASSIGNMENT.exec(assignment) ?? [];
  const mount = keysOf(path.trim());
  // The word is not shown, since it may be a secret whose key was forgotten.
  if (mount.length === 0) throw badFlag('--set', say('tool.bad-set'));
  return { form: 'tree', kind: 'flag', name: '--set', mount, tree: untyped(text), literal: true };
}

/** Each use acts as the option's own flag would, typed last. */
export function assignments(words: readonly string[]): Source {
  const identity = { kind: 'flag', name: '--set' } as const;
  const reading = { layers: words.map(layerOf), faults: [], lookups: [{ ...identity, found: true }] };
  return provide({ ...identity, read: () => reading });
}
