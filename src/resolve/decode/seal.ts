// The last step of a value: masked for showing, frozen, and the same object as before if it has not changed.
import { setOwn, type Scalar } from '../../../sources/contract/tree.js';
import { MASK } from '../../../sources/text/url-password.js';
import { childOf } from '../../report/path.js';
import { INSPECT, isContainer, mapMembers, maskData, maskOf, mayBeSecret } from '../../secrets/mask.js';
import { originOf } from '../state/candidate.js';
import { isSecretByType, isSecretValue } from '../state/secret-flow.js';
import { isDeclaredSecret, maskGuesses } from '../state/shown-leaf.js';
import { isRemade, keysOfSlot, labelOf, lastsOnly, slotAt, winnerOf, type Slot } from '../state/slot.js';
import type { DecodeState } from '../state/state.js';

/** Whether two values are the same data. Instances of classes can be compared only by how they print. */
export function isSameValue(a: unknown, b: unknown, trustPrint = false): boolean {
  if (Object.is(a, b)) return true;
  if (Object(a) !== a || Object(b) !== b || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (!isContainer(a)) return trustPrint && String(a) === String(b);
  const keys = Object.keys(a);
  const isSameAt = (key: string): boolean =>
    Object.hasOwn(b as object, key) && isSameValue(childOf(a, key), childOf(b, key), trustPrint);
  return keys.length === Object.keys(b as object).length && keys.every(isSameAt);
}

/** Freezes a container, and has `console.log` print `shown` in its place. */
function freeze(value: object, shown: unknown): object {
  if (shown !== value) Object.defineProperty(value, INSPECT, { value: () => shown });
  return Object.freeze(value);
}

/** A frozen copy of plain data that the user's code made, and may still hold. */
function frozenCopy(value: object, shown: unknown): object {
  const copy = (Array.isArray(value) ? [] : {}) as Record<string, unknown>;
  for (const [key, member] of Object.entries(value))
    setOwn(copy, key, isContainer(member) ? frozenCopy(member, shown === MASK ? MASK : childOf(shown, key)) : member);
  return freeze(copy, shown === value ? copy : shown);
}

const hasMaskedChild = (slot: Slot): boolean => {
  for (const { value, shown } of slot.children?.values() ?? []) if (!Object.is(value, shown)) return true;
  return false;
};

function shownOfChildren({ children, isList }: Slot, value: object): unknown {
  const container = (isList ? [] : {}) as Record<string, unknown>;
  for (const key of Object.keys(value)) setOwn(container, key, children!.get(key)!.shown);
  return Object.freeze(container);
}

/** Where a secret went through the user's code, it can be found again only if it is still in its place. */
function shownOfRemade({ shape, children }: Slot, value: unknown): unknown {
  const staysPut = [...children!].every(
    ([key, child]) => Object.is(child.value, child.shown) || isSameValue(child.value, childOf(value, key)),
  );
  if (shape.settings.transform || !staysPut || !isContainer(value)) return MASK;
  return mapMembers(value, (member, key) => {
    const child = children!.get(key);
    return child && !Object.is(child.value, child.shown) ? child.shown : maskData(member, true);
  });
}

function shownOf(state: DecodeState, slot: Slot, value: unknown): unknown {
  const { type } = slot.shape;
  const winner = winnerOf(slot);
  const isUntyped = type.name === 'any';
  if (slot.children && !isRemade(slot)) {
    if (slot.secret && !isUntyped) return MASK;
    return hasMaskedChild(slot) ? shownOfChildren(slot, value as object) : value;
  }
  const isSecret =
    (isUntyped ? isDeclaredSecret(slot) : slot.secret) ||
    (!slot.children && winner !== undefined && (isSecretValue(state, winner) || isSecretByType(slot, winner)));
  const isMarked = winner?.layer.secret || (winner?.node as Scalar | undefined)?.secret;
  if (isSecret && (!isUntyped || mayBeSecret(value) || isMarked)) return maskOf(value);
  if (hasMaskedChild(slot)) return shownOfRemade(slot, value);
  // A parsed URL keeps its password in a field of its own, where it cannot be told.
  const hidesPassword =
    Object(value) === value && !(value instanceof URL) && maskData(slot.input, false) !== slot.input;
  return hidesPassword ? MASK : maskGuesses(state, slot, winner, value);
}

/** The children have kept what they could, so one that is not the very same has changed. */
function hasChangedChild({ children }: Slot, before: Slot): boolean {
  for (const { key, value } of children!.values()) if (!Object.is(before.children?.get(key)?.value, value)) return true;
  return false;
}

/** Keeps the value of the snapshot before where it is the same, or where the option must not change. */
function keepPrevious(state: DecodeState, slot: Slot, isOwn: boolean): void {
  const before = slotAt(state.previous, keysOfSlot(slot));
  const mayChange = slot.shape.settings.reload !== false;
  if (!before || (mayChange && isOwn && !slot.shape.type.foreign && hasChangedChild(slot, before))) return;
  const trustPrint = isSameValue(before.input, slot.input);
  if (isSameValue(before.value, slot.value, trustPrint)) {
    const isMaskedAlike = Object.is(before.value, before.shown) === Object.is(slot.value, slot.shown);
    if (isMaskedAlike && isSameValue(before.shown, slot.shown, trustPrint))
      [slot.value, slot.shown] = [before.value, before.shown];
  } else if (!mayChange) {
    const winner = winnerOf(slot);
    state.waiting.push({ path: labelOf(slot), value: slot.shown, origin: winner && originOf(winner) });
    const { given, candidates, taken, children, isList, input, value, shown } = before;
    Object.assign(slot, { given, candidates, taken, children, isList, input, value, shown });
    lastsOnly(slot);
  }
}

export function seal(state: DecodeState, slot: Slot, value: unknown): void {
  const shown = value === undefined ? undefined : shownOf(state, slot, value);
  const isOwn = slot.children !== undefined && !isRemade(slot);
  if (isOwn && value !== undefined) slot.value = freeze(value as object, shown);
  else slot.value = isContainer(value) ? frozenCopy(value, shown) : value;
  slot.shown = Object.is(shown, value) ? slot.value : shown;
  // A single value has no identity to keep.
  const mayKeep = Object(slot.value) === slot.value || slot.shape.settings.reload === false;
  if (state.previous && mayKeep) keepPrevious(state, slot, isOwn);
}
