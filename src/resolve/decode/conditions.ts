// Calls the functions that a definition holds: `required`, `enabled` and `validate`.
import { messageOf } from '../../../sources/contract/provider.js';
import { say } from '../../messages/load.js';
import type { Condition } from '../../schema/settings.js';
import { isGroup } from '../../schema/types/structures.js';
import { labelOf, type Slot } from '../state/slot.js';
import type { SlotState } from '../state/state.js';

/** What a validator's answer says is wrong, if anything. A promise is wrong itself: nobody would wait for it. */
export function complaintOf(answer: unknown): string | undefined {
  if (answer instanceof Promise) {
    answer.catch(() => undefined);
    throw new TypeError('`validate` must not be asynchronous');
  }
  if (answer === false) throw new TypeError('`validate` returned false; it must return a message or nothing');
  return answer && answer !== true ? messageOf(answer) : undefined;
}

/** The values of a group, each made when it is first read. */
function viewOf(state: SlotState, group: Slot, onFailed: () => void): Record<string, unknown> {
  const children = state.open(group).children ?? new Map<string, Slot>();
  function read(key: string | symbol): unknown {
    const child = children.get(key as string);
    if (!child) return undefined;
    if (isGroup(child.shape)) return viewOf(state, child, onFailed);
    if (state.fill(child).status !== 'failed') return child.value;
    onFailed();
    return undefined;
  }
  return new Proxy(
    {},
    {
      get: (_, key) => read(key),
      has: (_, key) => read(key) !== undefined,
      ownKeys: () => [...children.keys()].filter((key) => read(key) !== undefined),
      getOwnPropertyDescriptor: (_, key) => ({ value: read(key), enumerable: true, configurable: true }),
    },
  );
}

/** Whether `condition` holds. It does not if a value that it read is bad, since that is reported already. */
export function holds(state: SlotState, slot: Slot, condition: Condition): boolean {
  let readBadValue = false;
  try {
    return Boolean(condition(viewOf(state, state.root, () => (readBadValue = true)))) && !readBadValue;
  } catch (error) {
    const path = labelOf(slot);
    const says = say('check.failed', { path, reason: messageOf(error) });
    if (!readBadValue) state.faults.push({ fault: { code: 'check-failed', says, path } });
    return false;
  }
}
