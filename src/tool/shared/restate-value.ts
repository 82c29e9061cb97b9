// What an option must be given to come to the value that it has, which need not be that value itself.
import { setOwn, type Scalar } from '../../../sources/contract/tree.js';
import { winnerOf, type Slot } from '../../resolve/state/slot.js';
import { decodeScalar } from '../../schema/decode.js';
import type { Endpoint } from '../../schema/opt-signatures.js';
import type { Disk, ScalarType } from '../../schema/option-type.js';

/** The types whose value is not written as it is read. */
const WRITERS: Readonly<Record<string, (value: never) => string>> = {
  duration: (milliseconds: number) => `${milliseconds}ms`,
  endpoint: ({ host, port }: Endpoint) => `${host.includes(':') ? `[${host}]` : host}:${port}`,
};

/** The value of a single option before its `transform`. */
function decoded(slot: Slot, type: ScalarType, disk: Disk | undefined): unknown {
  const { settings } = slot.shape;
  const { node, layer, expanded } = winnerOf(slot)!;
  if (!settings.transform || node.kind !== 'scalar') return slot.value;
  const given = node.fromCode && !expanded ? node.value : undefined;
  return decodeScalar(type, slot.input as string, { settings, given, folder: layer.folder, disk });
}

export function restateValue(slot: Slot, disk: Disk | undefined): unknown {
  const { type } = slot.shape;
  // The definition's schema is given it again. The default of a key whose object is absent would bring that object in.
  if (type.foreign)
    return slot.value === undefined && winnerOf(slot)?.layer.kind === 'default' ? undefined : slot.input;
  if (slot.value === undefined || slot.value === null) return slot.value;
  if (slot.children) {
    const parts = (slot.isList ? [] : {}) as Record<string, unknown>;
    for (const [key, child] of slot.children) setOwn(parts, key, restateValue(child, disk));
    return parts;
  }
  if (type.form !== 'scalar') return slot.input;
  const { kind, value } = winnerOf(slot)!.node as Scalar;
  // Only its own parser knows what a custom type's text means.
  if (type.name === 'custom' && kind === 'scalar' && !type.adopts!(value)) return slot.input;
  const plain = decoded(slot, type, disk);
  return WRITERS[type.name]?.(plain as never) ?? plain;
}
