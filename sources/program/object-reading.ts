import type { Reading, Source } from '../contract/source.js';
import { isPlainObject, treeOf } from '../contract/tree.js';
import { say } from '../text/messages.js';
import { spell } from '../text/phrase.js';

/** The reading of a program's own object. Its strings are plain text unless `expand` is set. */
export function objectReading(
  { kind, name }: Pick<Source, 'kind' | 'name'>,
  object: unknown,
  expand = false,
  secret = false,
): Reading {
  if (!isPlainObject(object)) throw new TypeError(spell(say('source.not-object')));
  return {
    layers: [{ form: 'tree', kind, name, tree: treeOf(object), literal: !expand, secret }],
    faults: [],
    lookups: [{ kind, name, found: true }],
  };
}
