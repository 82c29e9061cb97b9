// Calls the functions that a definition holds: `required`, `enabled` and `validate`.
import { messageOf } from '../../../sources/contract/provider.js';
import { say as saySource } from '../../../sources/text/messages.js';
import { nearest } from '../../../sources/text/nearest.js';
import { say } from '../../messages/load.js';
import { say as sayOfSchema } from '../../messages/schema.js';
import type { CommandModel } from '../../schema/model.js';
import type { Condition } from '../../schema/settings.js';
import { isGroup } from '../../schema/types/structures.js';
import { report } from '../state/report.js';
import { keysOfSlot, labelOf, type Slot } from '../state/slot.js';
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

/** A condition is given all values, so an option beside its own is found only by its whole path. */
const besideAsker = ({ parent }: Slot, key: string): string | undefined =>
  parent?.children?.has(key) ? [...keysOfSlot(parent), key].join('.') : undefined;

/** No type checker sees which keys a condition reads. One that another command has, or that is like none, is no slip. */
function warnOfSlip(state: SlotState, asker: Slot, group: Slot, key: string): void {
  const name = besideAsker(asker, key) ?? nearest(key, group.children?.keys() ?? []);
  const keys = [...keysOfSlot(group), key];
  const isKnown = ({ options }: CommandModel): boolean =>
    options.some(({ path }) => keys.every((one, at) => one === path[at]));
  if (name === undefined || key in Object.prototype || [...state.model.commands.values()].some(isKnown)) return;
  const path = labelOf(asker);
  const says = sayOfSchema('condition.slip', { path, key: keys.join('.') });
  report(state, { code: 'disabled-option', says, hint: saySource('source.did-you-mean', { name }), path });
}

/** The values of a group, each made when it is first read. */
function viewOf(state: SlotState, asker: Slot, group: Slot, onFailed: () => void): Record<string, unknown> {
  const children = state.open(group).children ?? new Map<string, Slot>();
  function read(key: string | symbol): unknown {
    const child = children.get(key as string);
    if (!child) return undefined;
    if (isGroup(child.shape)) return viewOf(state, asker, child, onFailed);
    if (state.fill(child).status !== 'failed') return child.value;
    onFailed();
    return undefined;
  }
  return new Proxy(
    {},
    {
      get(_, key) {
        if (typeof key === 'string' && !children.has(key)) warnOfSlip(state, asker, group, key);
        return read(key);
      },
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
    const view = (group: Slot): Record<string, unknown> => viewOf(state, slot, group, () => (readBadValue = true));
    return (
      Boolean(condition(view(state.root), { group: view(slot.parent!), command: state.command.path })) && !readBadValue
    );
  } catch (error) {
    const path = labelOf(slot);
    const says = say('check.failed', { path, reason: messageOf(error) });
    if (!readBadValue) report(state, { code: 'check-failed', says, path });
    return false;
  }
}
