// The `renamedFrom` of an object's fields. That of an option has a flag and a variable too, and is seen to in binding.
import type { TableEntry, Tree } from '../../../sources/contract/tree.js';
import { foldKey, safeKey } from '../../../sources/text/spelling.js';
import { say } from '../../messages/load.js';
import { pathText } from '../../report/path.js';
import type { ObjectType } from '../../schema/option-type.js';
import { oldKeysOf, routesIn } from '../../schema/parts.js';
import { isGroup } from '../../schema/types/structures.js';
import { originOf, patchAt, within, type Candidate } from '../state/candidate.js';
import { report } from '../state/report.js';
import { labelOf, type Slot } from '../state/slot.js';
import type { State } from '../state/state.js';

/** Both paths count from the object. */
interface Move {
  readonly from: readonly string[];
  readonly to: readonly string[];
}

const movesIn = (type: ObjectType): Move[] =>
  routesIn(type).flatMap((route) => oldKeysOf(route).map((from) => ({ from, to: route.keys })));

const moves = new WeakMap<ObjectType, readonly Move[]>();

/** The entry at `keys`, which may be written nested or dotted, and what is left of `node` without it. */
function takeOut(node: Tree, keys: readonly string[]): [TableEntry, Tree] | undefined {
  if (node.kind !== 'table') return undefined;
  for (const [index, entry] of node.entries.entries()) {
    const steps = entry.key.split('.');
    if (!steps.every((step, depth) => depth < keys.length && foldKey(step) === foldKey(keys[depth]!))) continue;
    const [found, value] =
      steps.length === keys.length ? [entry] : (takeOut(entry.value, keys.slice(steps.length)) ?? []);
    const left = value?.kind === 'table' && value.entries.length > 0 ? [{ ...entry, value }] : [];
    if (found) return [found, { ...node, entries: node.entries.toSpliced(index, 1, ...left) }];
  }
  return undefined;
}

/** A table for an object, with each old key moved to a candidate of its own beneath it, and a warning for each. */
export function withNewKeys(state: State, slot: Slot, candidate: Candidate): Candidate[] {
  const type = slot.shape.type as ObjectType;
  if (isGroup(slot.shape)) return [candidate];
  if (!moves.has(type)) moves.set(type, movesIn(type));
  const moved: Candidate[] = [];
  for (const { from, to } of moves.get(type)!) {
    const [entry, node] = takeOut(candidate.node, from) ?? [];
    if (!entry || !node) continue;
    const old = within(candidate, entry.value, entry, Math.max(candidate.patch - from.length, 0));
    const [key, name] = [from.map(safeKey), to].map((keys) => `${labelOf(slot)}.${pathText(keys)}`) as [string, string];
    report(
      state,
      { code: 'renamed', says: say('key.renamed', { key, name }), path: name, origin: originOf(old, entry.at) },
      old,
    );
    moved.unshift({ ...patchAt(old, to), patch: old.patch + to.length });
    candidate = { ...candidate, node };
  }
  return [...moved, candidate];
}
