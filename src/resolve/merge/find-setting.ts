// Finds the setting that a placeholder such as `${server.port}` names.
import { foldKey } from '../../../sources/text/spelling.js';
import { hasPart } from '../../schema/parts.js';
import { isRemade, slotsDownTo, type Slot } from '../state/slot.js';
import type { MergeState, Owner } from '../state/state.js';

const byFoldedKey = new WeakMap<object, Map<string, Slot>>();

function childNamed(children: ReadonlyMap<string, Slot>, name: string): Slot | undefined {
  if (children.has(name)) return children.get(name);
  if (!byFoldedKey.has(children))
    byFoldedKey.set(children, new Map([...children.values()].reverse().map((child) => [foldKey(child.key), child])));
  return byFoldedKey.get(children)!.get(foldKey(name));
}

/** The slot that holds the final value at `keys`, and the keys that go on inside that value. */
function slotFor(state: MergeState, slot: Slot, keys: readonly string[]): [Slot, readonly string[]] | undefined {
  const { reload, enabled } = slot.shape.settings;
  const isWhole = isRemade(slot) || reload === false || enabled !== undefined;
  // A text that is being expanded has no parts yet.
  if (keys.length > 0 && state.chain.includes(slot)) return undefined;
  return keys.length === 0 || isWhole || !state.open(slot).children ? [slot, keys] : slotBelow(state, slot, keys);
}

function slotBelow(state: MergeState, slot: Slot, keys: readonly string[]): ReturnType<typeof slotFor> {
  for (let count = 1; count <= keys.length; count++) {
    const child = childNamed(slot.children!, keys.slice(0, count).join('.'));
    const found = child && slotFor(state, child, keys.slice(count));
    if (found) return found;
  }
  return undefined;
}

/** The groups, objects and maps that a slot lies in, the nearest first. A list has no names, and is passed over. */
function groupsAround(slot: Slot): Slot[] {
  const groups: Slot[] = [];
  for (let { parent } = slot; parent; parent = parent.parent) if (!parent.isList) groups.push(parent);
  return groups;
}

/**
 * A path with dots before it counts from the group of `owner`. An option of a command is also found under the command's
 * name, as a file spells it: `serve.port`.
 */
export function settingAt(state: MergeState, path: string, owner: Owner): ReturnType<typeof slotFor> {
  const dots = path.search(/[^.]/);
  const keys = path.slice(dots).split('.');
  if (keys.length > state.limits.depth) return undefined;
  if (dots > 0) {
    const group = typeof owner === 'string' ? undefined : groupsAround(owner)[dots - 1];
    return group && slotBelow(state, group, keys);
  }
  const found = slotFor(state, state.root, keys);
  if (found) return found;
  const words = state.command.path.split(' ');
  const below = keys.findIndex((key, index) => index >= words.length || foldKey(key) !== foldKey(words[index]!));
  return below > 0 ? slotFor(state, state.root, keys.slice(below)) : undefined;
}

/** Whether there is such a setting, or room for it in an object, map or list that lacks it now. */
export function isDeclared(state: MergeState, path: string, owner: Owner, below: readonly string[] = []): boolean {
  const [slot, inside = []] = settingAt(state, path, owner) ?? [];
  const rest = [...inside, ...below];
  if (slot) return rest.length === 0 || (slot.shape.type.form !== 'any' && hasPart(slot.shape, rest));
  const [, outer, key] = /^(.*[^.])\.([^.]+)$/.exec(path) ?? [];
  return outer !== undefined && below.length < state.limits.depth && isDeclared(state, outer, owner, [key!, ...below]);
}

/** How `owner` would name the nearest setting that is called just `name`, as in `..port`. */
export function relativeName(owner: Owner, name: string): string | undefined {
  if (typeof owner === 'string') return undefined;
  const way = slotsDownTo(owner);
  const has = ({ children }: Slot): boolean => !!children!.get(name) && !way.includes(children!.get(name)!);
  const dots = groupsAround(owner).findIndex(has) + 1;
  return dots > 0 ? '.'.repeat(dots) + name : undefined;
}
