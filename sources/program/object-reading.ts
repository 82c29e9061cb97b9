import { spell } from '../phrase.js';
import type { Reading, Source } from '../source.js';
import { isPlainObject, treeOf } from '../tree.js';
import { say } from '../words.js';

/** The reading of a program's own object. Its strings are plain text unless `expand` is set. */
export function objectReading({ kind, name }: Pick<Source, 'kind' | 'name'>, object: unknown, expand = false): Reading {
  if (!isPlainObject(object)) throw new TypeError(spell(say('source.not-object')));
  return {
    layers: [{ form: 'tree', kind, name, tree: treeOf(object), literal: !expand }],
    faults: [],
    lookups: [{ kind, name, found: true }],
  };
}
