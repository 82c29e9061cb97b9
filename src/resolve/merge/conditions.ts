// Calls the functions that a definition holds: `required`, `enabled`, `default` and `validate`.
import { messageOf } from '../../../sources/contract/provider.js';
import { say as saySource } from '../../../sources/text/messages.js';
import { nearest } from '../../../sources/text/nearest.js';
import { FAILED, UNKNOWN, type Stop } from '../../expand/evaluate.js';
import { say } from '../../messages/load.js';
import { say as sayOfSchema } from '../../messages/schema.js';
import type { CommandModel } from '../../schema/model.js';
import type { Condition } from '../../schema/settings.js';
import { isGroup } from '../../schema/types/structures.js';
import { report } from '../state/report.js';
import { isDeclaredSecret } from '../state/shown-leaf.js';
import { isSecretValue } from '../state/secret-flow.js';
import { keysOfSlot, labelOf, lastsOnly, slotsDownTo, winnerOf, type Slot } from '../state/slot.js';
import type { Owner, SlotState } from '../state/state.js';

/** Nobody would wait for a promise. */
function refuseAsync(answer: Promise<unknown>, setting: string): never {
  answer.catch(() => undefined);
  throw new TypeError(`\`${setting}\` must not be asynchronous`);
}

/** What a validator's answer says is wrong, if anything. */
export function complaintOf(answer: unknown): string | undefined {
  if (answer instanceof Promise) refuseAsync(answer, 'validate');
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

/** The ring that closes at `start`, as in `a → b → a`. */
export function ringText({ chain }: SlotState, start: Owner): string {
  const links = [...chain.slice(Math.max(chain.indexOf(start), 0)), start];
  return links.map((link) => (typeof link === 'string' ? link : labelOf(link))).join(' → ');
}

/** Whether a slot is a secret or holds one. One that is declared so is, though it has no value here. */
export function hasSecret(state: SlotState, slot: Slot): boolean {
  if (slot.status !== 'unknown') return !Object.is(slot.value, slot.shown) || isDeclaredSecret(slot);
  const winner = winnerOf(slot);
  if (slot.secret || (winner && isSecretValue(state, winner))) return true;
  return [...(slot.children?.values() ?? [])].some((child) => hasSecret(state, child));
}

/** What a function of the settings gave, and what it read. */
export interface Answer<Value> {
  /** Undefined if it was stopped. */
  value: Value | undefined;
  /** It threw, or a value that it read is bad or unknown. What is wrong has been reported. */
  stop: Stop | undefined;
  readonly read: string[];
  /** The slots that it read and that have no value. */
  readonly unset: Slot[];
  /** The durations that it read, in milliseconds. */
  readonly durations: number[];
  secret: boolean;
}

export const newAnswer = <Value>(): Answer<Value> => ({
  value: undefined,
  stop: undefined,
  read: [],
  unset: [],
  durations: [],
  secret: false,
});

/** The values of a group, each made when it is first read. */
export function viewOf(state: SlotState, asker: Slot, group: Slot, answer: Answer<unknown>): Record<string, unknown> {
  const children = state.open(group).children ?? new Map<string, Slot>();
  function read(key: string | symbol): unknown {
    const child = children.get(key as string);
    if (!child) return undefined;
    // What holds the asker has no value yet, but its other parts have.
    if (isGroup(child.shape) || (child.status === 'busy' && child.children && slotsDownTo(asker).includes(child)))
      return viewOf(state, asker, child, answer);
    if (state.chain.includes(child) && state.chain.at(-1) === asker) {
      const says = say('value.ring', { chain: ringText(state, child) });
      if (answer.stop !== FAILED) report(state, { code: 'placeholder', says, path: labelOf(asker) });
      answer.stop = FAILED;
      return undefined;
    }
    const { status } = state.fill(child);
    if (status === 'failed') answer.stop = FAILED;
    if (status === 'unknown') answer.stop ??= UNKNOWN;
    const label = labelOf(child);
    if (!answer.read.includes(label)) answer.read.push(label);
    answer.secret ||= hasSecret(state, child) && !child.shape.settings.public;
    if (status === 'done' && child.value === undefined) answer.unset.push(child);
    if (child.shape.type.name === 'duration' && typeof child.value === 'number') answer.durations.push(child.value);
    return status === 'done' ? child.value : undefined;
  }
  return new Proxy(
    {},
    {
      get(_, key) {
        if (typeof key === 'string' && !children.has(key) && !isGroup(asker.shape))
          warnOfSlip(state, asker, group, key);
        return read(key);
      },
      has: (_, key) => read(key) !== undefined,
      ownKeys: () => [...children.keys()].filter((key) => children.get(key) !== asker && read(key) !== undefined),
      getOwnPropertyDescriptor: (_, key) => ({ value: read(key), enumerable: true, configurable: true }),
    },
  );
}

/** Calls a function of the settings for `slot`. With `make` it is a computed value, which that turns into data. */
export function ask<Value = unknown>(
  state: SlotState,
  slot: Slot,
  condition: Condition,
  make?: (result: unknown, answer: Answer<Value>) => Value,
): Answer<Value> {
  const answer = newAnswer<Value>();
  const group =
    slotsDownTo(slot).findLast((outer) => outer !== slot && outer.shape.type.form === 'object') ?? state.root;
  const context = { group: viewOf(state, slot, group, answer), command: state.command.path };
  lastsOnly(slot);
  if (make) state.chain.push(slot);
  let result: unknown;
  try {
    result = condition(viewOf(state, slot, state.root, answer), context);
    if (make && result instanceof Promise) refuseAsync(result, 'default');
    if (result instanceof Promise) {
      const path = labelOf(slot);
      report(state, { code: 'disabled-option', says: sayOfSchema('condition.async', { path }), path });
    }
    const value = make && result !== undefined ? make(result, answer) : (result as Value);
    if (!answer.stop) answer.value = value;
  } catch (error) {
    const path = labelOf(slot);
    // What is computed from a secret may hold it in a form that no mask knows, and so may what was thrown on the way.
    const isHidden = make && answer.secret && !(result instanceof Promise);
    const says = isHidden ? say('value.threw', { path }) : say('check.failed', { path, reason: messageOf(error) });
    if (!answer.stop) report(state, { code: 'check-failed', says, path });
    answer.stop ??= FAILED;
  }
  if (make) state.chain.pop();
  return answer;
}
