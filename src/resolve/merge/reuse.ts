// The one rule by which a reload spares work: a slot is kept, with all below it, if its candidates are the very same and
// it read nothing else.
import { foldKey } from '../../../sources/text/spelling.js';
import { isSameCandidate, type Candidate } from '../state/candidate.js';
import { keysOfSlot, lastsOnly, slotAt, slotsDownTo, type Bound, type Slot } from '../state/slot.js';
import type { MergeState } from '../state/state.js';

function areSame<Item>(a: readonly Item[], b: readonly Item[], isSame: (a: Item, b: Item) => boolean): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (!isSame(a[index]!, b[index]!)) return false;
  return true;
}

const isSameBound = (a: Bound, b: Bound): boolean =>
  a === b || (isSameCandidate(a.candidate, b.candidate) && a.isPlain === b.isPlain && areSame(a.to, b.to, Object.is));

const NONE: readonly never[] = [];

const isGivenAlike = (a: Slot, b: Slot): boolean =>
  a.shape === b.shape &&
  a.secret === b.secret &&
  areSame<Candidate>(a.given, b.given, isSameCandidate) &&
  areSame(a.bound ?? NONE, b.bound ?? NONE, isSameBound);

/** With no schema, a `value` is masked by the `name` beside it, and an item of a list by the item before it. */
const goesByNeighbour = ({ key, parent, shape }: Slot): boolean =>
  parent!.isList || (key === 'value' && shape.type.form === 'any');

/** A Standard Schema judges the parts of a value together, and may change them. */
const isSchemas = ({ shape: { type } }: Slot): boolean => type.foreign === true || type.name === 'schema';

/** The items of two lists that differ from the one at the same place in the other. */
function unlike<Item>(a: readonly Item[], b: readonly Item[], isSame: (a: Item, b: Item) => boolean): Item[] {
  const differs = (index: number): boolean => !a[index] || !b[index] || !isSame(a[index], b[index]);
  return [a, b].flatMap((items) => items.filter((_, index) => differs(index)));
}

/** The keys of the children that a new, changed or withdrawn candidate of `slot` speaks of. */
function touchedKeys(slot: Slot, twin: Slot, depth: number): Set<string> {
  const { type } = slot.shape;
  const keys = new Set<string>();
  function touch({ node }: Candidate): void {
    if (node.kind !== 'table') return;
    for (const { key } of node.entries) keys.add('fields' in type ? type.fields.get(foldKey(key))!.key : key);
  }
  unlike(slot.taken!, twin.taken!, isSameCandidate).forEach(touch);
  for (const { to, candidate } of unlike(slot.bound ?? NONE, twin.bound ?? NONE, isSameBound)) {
    if (to.length > depth) keys.add(to[depth]!);
    else touch(candidate);
  }
  return keys;
}

/** What an earlier resolution offers to a slot that is being opened. Both give a slot that is its child from now on. */
export interface Reuse {
  /** The child of that key, if no change speaks of it. This spares a wide table the making of its candidates. */
  untouched(key: string): Slot | undefined;
  /** The child that was given the same candidates as this new one. */
  sameAs(child: Slot): Slot | undefined;
}

export function reuseFor(slot: Slot, { root, mustLast }: NonNullable<MergeState['earlier']>): Reuse | undefined {
  const way = slotsDownTo(slot);
  if (slot.isList || isSchemas(slot) || way.some((step) => goesByNeighbour(step) || isSchemas(step))) return undefined;
  const twin = slotAt(root, keysOfSlot(slot));
  if (!twin?.children || twin.isList || twin.secret !== slot.secret) return undefined;
  // The keys of an object may be dotted, old or unknown, so they do not say which field they are for.
  const goesByKey = slot.shape.type.name !== 'object' && twin.shape === slot.shape;
  const touched = goesByKey ? touchedKeys(slot, twin, way.length) : undefined;

  function adopt(old: Slot | undefined, child?: Slot): Slot | undefined {
    if (old?.status !== 'done' || old.lasts < mustLast || goesByNeighbour(old)) return undefined;
    if (child && !isGivenAlike(old, child)) return undefined;
    // Its old parent would keep all of that resolution alive.
    old.parent = slot;
    lastsOnly(slot, old.lasts);
    return old;
  }
  return {
    untouched: (key) => (touched && !touched.has(key) ? adopt(twin.children!.get(key)) : undefined),
    sameAs: (child) => adopt(twin.children!.get(child.key), child),
  };
}
