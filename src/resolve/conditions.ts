// Calls the functions that a definition holds: `required`, `enabled` and `validate`.
import { messageOf } from '../../sources/provider.js';
import type { Condition } from '../schema/settings.js';
import { isGroup } from '../schema/types/structures.js';
import type { Resolution } from './resolution.js';
import { labelOf, type Slot } from './slot.js';
import { say } from './words.js';

/** What a validator's answer says is wrong, if anything. A promise is wrong itself: nobody would wait for it. */
export function verdictOf(answer: unknown): string | undefined {
  if (answer instanceof Promise) {
    answer.catch(() => undefined);
    throw new TypeError('`validate` must not be asynchronous');
  }
  if (answer === false) throw new TypeError('`validate` returned false; it must return a message or nothing');
  return answer && answer !== true ? messageOf(answer) : undefined;
}

/** The values of a group, each made when it is first read. */
function viewOf(run: Resolution, group: Slot, onFailed: () => void): Record<string, unknown> {
  const children = run.open(group).children ?? new Map<string, Slot>();
  function read(key: string | symbol): unknown {
    const child = children.get(key as string);
    if (!child) return undefined;
    if (isGroup(child.shape)) return viewOf(run, child, onFailed);
    if (run.fill(child).state !== 'failed') return child.value;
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
export function holds(run: Resolution, slot: Slot, condition: Condition): boolean {
  let readBadValue = false;
  try {
    return Boolean(condition(viewOf(run, run.root, () => (readBadValue = true)))) && !readBadValue;
  } catch (error) {
    const path = labelOf(slot);
    const says = say('check.failed', { path, reason: messageOf(error) });
    if (!readBadValue) run.findings.push({ fault: { code: 'check-failed', says, path } });
    return false;
  }
}
