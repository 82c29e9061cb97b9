// Finds the setting that a placeholder such as `${server.port}` names.
import { foldKey } from '../../../sources/text/spelling.js';
import { isRemade, type Slot } from '../state/slot.js';
import type { MergeState } from '../state/state.js';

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
  if (keys.length === 0 || isWhole || !state.open(slot).children) return [slot, keys];
  for (let count = 1; count <= keys.length; count++) {
    const child = childNamed(slot.children!, keys.slice(0, count).join('.'));
    const found = child && slotFor(state, child, keys.slice(count));
    if (found) return found;
  }
  return undefined;
}

/** An option of a command is also found under the command's name, as a file spells it: `serve.port`. */
export function settingAt(state: MergeState, path: string): ReturnType<typeof slotFor> {
  const keys = path.split('.');
  if (keys.length > state.limits.depth) return undefined;
  const found = slotFor(state, state.root, keys);
  if (found) return found;
  const words = state.command.path.split(' ');
  const below = keys.findIndex((key, index) => index >= words.length || foldKey(key) !== foldKey(words[index]!));
  return below > 0 ? slotFor(state, state.root, keys.slice(below)) : undefined;
}
