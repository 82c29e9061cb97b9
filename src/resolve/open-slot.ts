// Merging: hands the parts of a slot's settings down to its children.
import type { Scalar } from '../../sources/tree.js';
import { isSecretPair, looksSecret } from '../report/mask.js';
import type { ObjectType, Shape } from '../schema/option-type.js';
import { ANY, isGroup } from '../schema/types/structures.js';
import { locate } from './locate.js';
import { reportValue, wrongKind } from './refusals.js';
import type { Resolution } from './resolution.js';
import { isSecretValue } from './secrets.js';
import { patchAt, within, type Setting } from './setting.js';
import { labelOf, newSlot, type Slot } from './slot.js';
import { takeSettings } from './take-settings.js';
import { reportUnknownKey, visibleKeys } from './unknown-key.js';
import { say } from './words.js';

/** With no schema: whether the key, or a `name` beside it, is like a secret's. */
function isNamedLikeSecret(slot: Slot, key: string): boolean {
  if (key !== 'value') return looksSecret(key);
  const entries = slot.taken!.flatMap(({ node }) => (node.kind === 'table' ? node.entries : []));
  return entries.some(({ key: beside, value }) => beside === 'name' && isSecretPair(key, (value as Scalar).text));
}

function childOf(slot: Slot, key: string, shape: Shape): Slot {
  let child = slot.children!.get(key);
  if (!child)
    slot.children!.set(key, (child = newSlot(slot, key, shape, [], shape === ANY && isNamedLikeSecret(slot, key))));
  return child;
}

function addToList(run: Resolution, slot: Slot, setting: Setting, item: Shape): void {
  const { node } = setting;
  const add = (index: number, inner: Setting): unknown => childOf(slot, String(index), item).settings.push(inner);
  if (node.kind === 'list') {
    // With `arity`, the words of one flag are one item of a list of lists.
    const isOneItem =
      slot.shape.settings.arity !== undefined && setting.layer.kind === 'flag' && item.type.form === 'list';
    for (const member of isOneItem ? [node] : node.items) add(slot.children!.size, within(setting, member));
  } else if (node.kind === 'table') {
    for (const entry of node.entries) {
      const count = slot.children!.size;
      const isIndex = /^\d+$/.test(entry.key);
      if (isIndex && Number(entry.key) <= count) add(Number(entry.key), within(setting, entry.value, entry));
      else {
        const path = labelOf(slot) || say('value.top');
        const id = !isIndex ? 'value.not-index' : count === 0 ? 'value.first-index' : 'value.bad-index';
        reportValue(run, slot, setting, { says: say(id, { path, count }) });
      }
    }
  }
}

function addToObject(run: Resolution, slot: Slot, setting: Setting, fields: ObjectType['fields']): void {
  if (setting.node.kind !== 'table') return;
  for (const entry of setting.node.entries) {
    const inner = within(setting, entry.value, entry);
    const [head = '', ...below] = locate(fields, entry.key) ? entry.key.split('.') : [];
    const field = locate(fields, head)?.field;
    if (field) slot.children!.get(field.key)!.settings.push(patchAt(inner, below));
    else {
      const isSecret = slot.secret || isSecretValue(run, setting);
      const shown = isSecret ? { ...inner, entry: { ...entry, key: '…' } } : inner;
      reportUnknownKey(run, shown, labelOf(slot), () => visibleKeys(fields.values()));
    }
  }
}

/** Whether the slot is a list, as far as its type or else its lowest setting says. */
function isList({ shape }: Slot, lowest: Setting): boolean {
  if (shape.type.form !== 'any') return shape.type.form === 'list';
  const { node, patch } = lowest;
  return node.kind === 'list' || (patch > 0 && node.kind === 'table' && node.entries[0]!.key === '0');
}

/** Hands the parts of `setting` down to the slot's children. */
function handDown(run: Resolution, slot: Slot, setting: Setting): void {
  const { type } = slot.shape;
  const { node, patch } = setting;
  const item = 'item' in type ? type.item : ANY;
  // Names such as `peers/0/host` in etcd, and `[peers.0]` in INI, spell a list as a map of indexes.
  const isIndexed =
    node.kind === 'table' && node.entries.length > 0 && node.entries.every(({ key }) => /^\d+$/.test(key));
  const fits = slot.isList ? node.kind === 'list' || patch > 0 || isIndexed : node.kind === 'table';
  if (!fits) reportValue(run, slot, setting, wrongKind(setting, labelOf(slot), type.expected));
  else if (slot.isList) addToList(run, slot, setting, item);
  else if (type.form === 'object') addToObject(run, slot, setting, type.fields);
  else if (node.kind === 'table') {
    for (const entry of node.entries) childOf(slot, entry.key, item).settings.push(within(setting, entry.value, entry));
  }
}

/** Settles which settings count, and makes the slot's children from them. */
export function openSlot(run: Resolution, slot: Slot): Slot {
  if (slot.taken) return slot;
  const { type } = slot.shape;
  slot.taken = takeSettings(run, slot);
  if (!slot.taken) return Object.assign(slot, { taken: [], state: 'failed' as const });
  const lowest = slot.taken[0];
  const isLeaf = type.form === 'scalar' || (type.form === 'any' && slot.taken.at(-1)?.node.kind === 'scalar');
  if (isLeaf || (!lowest && !isGroup(slot.shape))) return slot;

  slot.children = new Map();
  slot.isList = lowest !== undefined && isList(slot, lowest);
  if (type.form === 'object') {
    for (const field of type.fields.values())
      slot.children.set(field.key, newSlot(slot, field.key, field, run.bound.get(field) ?? []));
  }
  slot.taken.forEach((setting) => handDown(run, slot, setting));
  return slot;
}
