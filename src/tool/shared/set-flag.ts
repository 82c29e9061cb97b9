// `--set PATH=VALUE`, and `--set PATH:=JSON`.
import { DEFAULT_LIMITS } from '../../../sources/contract/limits.js';
import { provide } from '../../../sources/contract/provider.js';
import type { Source, TreeLayer } from '../../../sources/contract/source.js';
import { untyped, type Tree } from '../../../sources/contract/tree.js';
import { readDocuments } from '../../../sources/formats/read.js';
import { keysOf } from '../../report/path.js';
import { say } from '../messages.js';
import { badFlag } from './errors.js';

/** The path ends at the first `=` that is not inside `["…"]`. */
const ASSIGNMENT = /^((?:\["(?:[^"\\]|\\.)*"\]|(?!\[")[^=])+)=(.*)$/s;

const ORIGIN = { kind: 'flag', name: '--set' } as const;

function jsonTree(text: string): Tree {
  const [tree] = readDocuments(text, 'json', { origin: ORIGIN, limits: DEFAULT_LIMITS }).trees;
  if (!tree) throw badFlag('--set', say('tool.bad-set-json'));
  return tree;
}

function layerOf(assignment: string): TreeLayer {
  const [, path = '', text = ''] = ASSIGNMENT.exec(assignment) ?? [];
  const mount = keysOf(path.replace(/:$/, '').trim());
  // The word is not shown, since it may be a secret whose key was forgotten.
  if (mount.length === 0) throw badFlag('--set', say('tool.bad-set'));
  return { ...ORIGIN, form: 'tree', mount, tree: path.endsWith(':') ? jsonTree(text) : untyped(text), literal: true };
}

/** Each use acts as the option's own flag would, typed last. */
export function assignments(words: readonly string[]): Source {
  const reading = { layers: words.map(layerOf), faults: [], lookups: [{ ...ORIGIN, found: true }] };
  return provide({ ...ORIGIN, read: () => reading });
}
