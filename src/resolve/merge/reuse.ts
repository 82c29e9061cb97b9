// The one rule by which a reload spares work: a slot is kept, with all below it, if its candidates are the very same and
// it read nothing else.
import { isSameCandidate, type Candidate } from '../state/candidate.js';
import { lastsOnly, slotsDownTo, type Bound, type Slot } from '../state/slot.js';
import type { MergeState } from '../state/state.js';

function areSame<Item>(a: readonly Item[], b: readonly Item[], isSame: (a: Item, b: Item) => boolean): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (!isSame(a[index]!, b[index]!)) return false;
  return true;
}

const isSameBound = (a: Bound, b: Bound): boolean =>
  isSameCandidate(a.candidate, b.candidate) && a.isPlain === b.isPlain && areSame(a.to, b.to, Object.is);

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

/** Puts the slots of an earlier resolution in the place of those new children of `slot` that would come out the same. */
export function reuseChildren(slot: Slot, { root, mustLast }: NonNullable<MergeState['earlier']>): void {
  const way = slotsDownTo(slot);
  if (slot.isList || isSchemas(slot) || way.some((step) => goesByNeighbour(step) || isSchemas(step))) return;
  const before = way.reduce<Slot | undefined>((twin, { key }) => twin?.children?.get(key), root)?.children;
  if (!before) return;
  for (const child of slot.children!.values()) {
    const old = before.get(child.key);
    if (old?.status !== 'done' || old.lasts < mustLast || goesByNeighbour(child) || !isGivenAlike(old, child)) continue;
    // Its old parent would keep all of that resolution alive.
    old.parent = slot;
    slot.children!.set(child.key, old);
    lastsOnly(slot, old.lasts);
  }
}
