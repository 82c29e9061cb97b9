import type { Layer, Reading, Source } from '../contract/source.js';
import { isPlainObject, treeOf } from '../contract/tree.js';
import { reuseLayers } from '../contract/unchanged.js';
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

/** Makes such readings, each of which shares its unchanged parts with the one before. */
export function objectReader(identity: Pick<Source, 'kind' | 'name'>, expand?: boolean, secret?: boolean): (object: unknown) => Reading {
  let layers: readonly Layer[] = [];
  return (object) => {
    const reading = objectReading(identity, object, expand, secret);
    layers = reuseLayers(layers, reading.layers);
    return { ...reading, layers };
  };
}
