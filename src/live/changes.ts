// What differs between two sets of values.
import { isPlainObject, setOwn } from '../../sources/contract/tree.js';
import { MASK } from '../../sources/text/url-password.js';
import { childOf, pathText } from '../report/path.js';
import { isSameValue } from '../resolve/decode/seal.js';
import { isRemade, type Slot } from '../resolve/state/slot.js';
import { isContainer } from '../secrets/mask.js';
import type { Change } from './live.js';

/** A value, and the same with its secrets masked. */
interface Side {
  readonly value: unknown;
  readonly shown: unknown;
  /** Where the resolver made it, if that is known. */
  readonly slot?: Slot | undefined;
}

type Table = Readonly<Record<string, unknown>>;

/** A copy to keep for long. V8 stores a part of a text as a pointer into it, so one short value can keep its file alive. */
export function detached<Value>(value: Value): Value {
  // V8 copies a part that is shorter than 13 characters.
  if (typeof value === 'string') return value.length < 13 ? value : (JSON.parse(JSON.stringify(value)) as Value);
  if (!isContainer(value)) return value;
  const copy = (Array.isArray(value) ? [] : {}) as Record<string, unknown>;
  for (const [key, member] of Object.entries(value)) setOwn(copy, key, detached(member));
  return Object.freeze(copy) as Value;
}

/** Its members, if they may be shown and each can change by itself. */
function tableOf({ value, shown }: Side): Table | undefined {
  if (value === undefined) return {};
  return isPlainObject(value) && shown !== MASK ? (value as Table) : undefined;
}

/** The slots of its members, unless the program's own code has made it anew from them. */
const slotsOf = ({ slot }: Side): Slot['children'] => (slot && !isRemade(slot) ? slot.children : undefined);

/** The keys whose slots are not the very same. Beside a wide table's keys, they are many times faster to walk. */
export function changedSlots(old: ReadonlyMap<string, Slot>, now: ReadonlyMap<string, Slot>): string[] {
  const changed: string[] = [];
  const inOrder = old.values();
  let kept = 0;
  now.forEach((slot, key) => {
    const before = inOrder.next().value === slot ? slot : old.get(key);
    if (before) kept += 1;
    if (before !== slot) changed.push(key);
  });
  return kept === old.size ? changed : changed.concat([...old.keys()].filter((key) => !now.has(key)));
}

/** The keys under which two tables may differ. Nothing if they can only be compared whole. */
function changedKeys(from: Side, to: Side): string[] | undefined {
  const [old, now] = [tableOf(from), tableOf(to)];
  if (!old || !now) return undefined;
  const [oldSlots, slots] = [slotsOf(from), slotsOf(to)];
  if (from.value && to.value && oldSlots && slots) return changedSlots(oldSlots, slots);
  const keys = [...new Set([...Object.keys(now), ...Object.keys(old)])];
  return keys.length > 0 ? keys : undefined;
}

const partOf = (side: Side, key: string): Side => ({
  value: childOf(side.value, key),
  shown: childOf(side.shown, key),
  slot: slotsOf(side)?.get(key),
});

/** Compares the real values and lists the masked ones, so that a rotated secret is a change and is not shown. */
export function changesBetween(from: Side, to: Side, keys: readonly string[] = []): Change[] {
  if (Object.is(from.value, to.value)) return [];
  const changed = changedKeys(from, to);
  if (changed) return changed.flatMap((key) => changesBetween(partOf(from, key), partOf(to, key), [...keys, key]));
  if (isSameValue(from.value, to.value)) return [];
  return [Object.freeze({ path: detached(pathText(keys)), from: detached(from.shown), to: detached(to.shown) })];
}
