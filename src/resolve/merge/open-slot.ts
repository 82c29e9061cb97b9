// Merging: hands the parts of a slot's candidates down to its children.
import type { Scalar, Table } from '../../../sources/contract/tree.js';
import { foldKey } from '../../../sources/text/spelling.js';
import { UNKNOWN } from '../../expand/evaluate.js';
import { say } from '../../messages/load.js';
import type { ObjectType, Shape } from '../../schema/option-type.js';
import { ANY, isGroup } from '../../schema/types/structures.js';
import { isSecretPair } from '../../secrets/mask.js';
import { looksSecret } from '../../secrets/names.js';
import { locate } from '../bind/locate.js';
import { reportUnknownKey, visibleKeys } from '../bind/unknown-key.js';
import { isNull, patchAt, within, type Candidate } from '../state/candidate.js';
import { noteFaultsOf } from '../state/report.js';
import { isSecretValue } from '../state/secret-flow.js';
import { keysOfSlot, labelOf, newSlot, type Bound, type Slot } from '../state/slot.js';
import type { MergeState, ResolverState } from '../state/state.js';
import { reportValue, wrongKind } from '../state/value-faults.js';
import { withNewKeys } from './old-keys.js';
import { takeCandidates } from './precedence.js';
import { warnOfDottedKeys } from './repeated-keys.js';
import { reuseFor, type Reuse } from './reuse.js';

/** With no schema: whether the key, or a `name` beside it, is like a secret's. */
function isNamedLikeSecret(slot: Slot, key: string): boolean {
  if (key !== 'value') return looksSecret(key);
  const entries = slot.taken!.flatMap(({ node }) => (node.kind === 'table' ? node.entries : []));
  return entries.some(({ key: beside, value }) => beside === 'name' && isSecretPair(key, (value as Scalar).text));
}

function addToChild(slot: Slot, key: string, shape: Shape, candidate: Candidate): void {
  const child = slot.children!.get(key);
  if (child) give(child, candidate);
  else slot.children!.set(key, newSlot(slot, key, shape, [candidate], shape === ANY && isNamedLikeSecret(slot, key)));
}

function addToList(state: MergeState, slot: Slot, candidate: Candidate, item: Shape): void {
  const { node } = candidate;
  const add = (index: number, inner: Candidate): void => addToChild(slot, String(index), item, inner);
  if (node.kind === 'list') {
    // With `arity`, the words of one flag are one item of a list of lists.
    const isOneItem =
      slot.shape.settings.arity !== undefined && candidate.layer.kind === 'flag' && item.type.form === 'list';
    for (const member of isOneItem ? [node] : node.items) add(slot.children!.size, within(candidate, member));
  } else if (node.kind === 'table') {
    for (const entry of node.entries) {
      const count = slot.children!.size;
      const isIndex = /^\d+$/.test(entry.key);
      if (isIndex && Number(entry.key) <= count) add(Number(entry.key), within(candidate, entry.value, entry));
      else {
        const path = labelOf(slot) || say('value.top');
        const id = !isIndex ? 'value.not-index' : count === 0 ? 'value.first-index' : 'value.bad-index';
        reportValue(state, slot, candidate, { says: say(id, { path, count }) });
      }
    }
  }
}

function addToObject(
  state: MergeState,
  slot: Slot,
  candidate: Candidate,
  { fields, rest, expectsRest }: ObjectType,
): void {
  if (candidate.node.kind !== 'table') return;
  for (const entry of candidate.node.entries) {
    const inner = within(candidate, entry.value, entry);
    const [head = '', ...below] = locate(fields, entry.key) ? entry.key.split('.') : [];
    const field = locate(fields, head)?.field;
    if (field) give(slot.children!.get(field.key)!, patchAt(inner, below));
    else if (rest) addToChild(slot, entry.key, rest, inner);
    if (!field && !expectsRest) {
      const isSecret = slot.secret || isSecretValue(state, candidate);
      const shown = isSecret ? { ...inner, entry: { ...entry, key: '…' } } : inner;
      reportUnknownKey(state, shown, labelOf(slot), () => visibleKeys(fields.values()));
    }
  }
}

/** Whether the slot is a list, as far as its type or else its lowest candidate says. */
function isList({ shape }: Slot, lowest: Candidate): boolean {
  if (shape.type.form !== 'any') return shape.type.form === 'list';
  const { node, patch } = lowest;
  return node.kind === 'list' || (patch > 0 && node.kind === 'table' && node.entries[0]!.key === '0');
}

/** Hands the parts of `candidate` down to the slot's children. */
function handDown(state: MergeState, slot: Slot, candidate: Candidate, reuse: Reuse | undefined): void {
  const { type } = slot.shape;
  const { node, patch } = candidate;
  const item = 'item' in type ? type.item : ANY;
  // Names such as `peers/0/host` in etcd, and `[peers.0]` in INI, spell a list as a map of indexes.
  const isIndexed =
    node.kind === 'table' && node.entries.length > 0 && node.entries.every(({ key }) => /^\d+$/.test(key));
  const fits = slot.isList ? node.kind === 'list' || patch > 0 || isIndexed : node.kind === 'table';
  if (!fits) reportValue(state, slot, candidate, wrongKind(candidate, labelOf(slot), type.expected));
  else if (slot.isList) addToList(state, slot, candidate, item);
  else if (type.form === 'object')
    for (const renamed of withNewKeys(state, slot, candidate)) addToObject(state, slot, renamed, type);
  else if (node.kind === 'table') {
    for (const entry of node.entries) {
      const kept = reuse?.untouched(entry.key);
      if (kept) slot.children!.set(entry.key, kept);
      else addToChild(slot, entry.key, item, within(candidate, entry.value, entry));
    }
  }
}

/** Most slots have one candidate, and a list that is pushed to would keep room for many more. */
function give(slot: Slot, candidate: Candidate): void {
  if (slot.given.length > 0) slot.given.push(candidate);
  else slot.given = slot.candidates = [candidate];
}

/** Hands what was bound to a group, or to something inside it, to those of its members that are not kept. */
function handToMembers(slot: Slot, { fields }: ObjectType, bound: Bound, depth: number): void {
  const { candidate, to, isPlain } = bound;
  if (to.length > depth) {
    const child = slot.children!.get(to[depth]!)!;
    if (child.status !== 'new') return;
    // A reload may bind the same candidate again, and must not find it expanded.
    if (to.length === depth + 1 && !isPlain) give(child, { ...candidate });
    else (child.bound ??= []).push(bound);
    return;
  }
  for (const entry of (candidate.node as Table).entries) {
    const child = slot.children!.get(entry.key) ?? slot.children!.get(fields.get(foldKey(entry.key))!.key)!;
    if (child.status !== 'new') continue;
    const inner = within(candidate, entry.value, entry);
    if (isGroup(child.shape)) (child.bound ??= []).push({ candidate: inner, to, isPlain });
    else give(child, inner);
  }
}

function makeChildren(state: ResolverState, slot: Slot, taken: readonly Candidate[]): void {
  const { type } = slot.shape;
  const lowest = taken[0];
  const isLeaf = type.form === 'scalar' || (type.form === 'any' && taken.at(-1)?.node.kind === 'scalar');
  if (isLeaf || (lowest && isNull(lowest.node)) || (!lowest && !isGroup(slot.shape))) return;

  // The keys of a map that a secret text spells are parts of that secret.
  slot.secret ||= type.form !== 'object' && taken.some(({ whole }) => whole && isSecretValue(state, whole));
  const children = (slot.children = new Map<string, Slot>());
  slot.isList = lowest !== undefined && isList(slot, lowest);
  const reuse = state.earlier && reuseFor(slot, state.earlier);
  if (type.form === 'object') {
    for (const field of type.fields.values())
      children.set(field.key, reuse?.untouched(field.key) ?? newSlot(slot, field.key, field, []));
    const depth = keysOfSlot(slot).length;
    for (const bound of slot.bound ?? []) handToMembers(slot, type, bound, depth);
  }
  for (const candidate of taken) handDown(state, slot, candidate, reuse);
  if (type.name === 'any') warnOfDottedKeys(state, slot);
  for (const child of reuse ? children.values() : [])
    if (child.status === 'new') children.set(child.key, reuse!.sameAs(child) ?? child);
  for (const extension of state.extensions) extension.opened?.(state, slot);
}

/** Decides which candidates count, and makes the slot's children from them. */
export function openSlot(state: ResolverState, slot: Slot): Slot {
  if (slot.taken) return slot;
  const faultsBefore = state.faults.length;
  const taken = takeCandidates(state, slot);
  if (typeof taken === 'symbol') {
    slot.status = taken === UNKNOWN ? 'unknown' : 'failed';
    slot.taken ??= [];
  } else makeChildren(state, slot, (slot.taken = taken));
  noteFaultsOf(state, slot, faultsBefore);
  return slot;
}
