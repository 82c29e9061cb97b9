// A slot is the place of one value: a group, an option, or a part of one. Slots are filled on demand, so that one value
// can refer to another, and they stay with the snapshot to explain it.
import { MASK, maskUrlPasswords } from '../../../sources/text/url-password.js';
import { pathText } from '../../report/path.js';
import type { Shape } from '../../schema/option-type.js';
import type { Candidate } from './candidate.js';

export interface Slot {
  readonly key: string;
  readonly parent: Slot | undefined;
  readonly shape: Shape;
  /** All that sources say of it, lowest first. */
  candidates: Candidate[];
  /** Its default is among `candidates`. */
  hasDefault: boolean;
  /** Those that count, lowest first. Undefined until the slot is opened. */
  taken: readonly Candidate[] | undefined;
  /** The parts of a group, list, map or object. */
  children: Map<string, Slot> | undefined;
  isList: boolean;
  /** It is declared secret, was read out of a secret text, lies inside such a slot, or with no schema is named like one. */
  secret: boolean;
  status: 'new' | 'busy' | 'done' | 'failed' | 'disabled';
  /** The value before `transform` or a schema. */
  input: unknown;
  /** Undefined if it has none. */
  value: unknown;
  /** The value with its secrets masked. It is `value` itself if there are none. */
  shown: unknown;
}

export function newSlot(
  parent: Slot | undefined,
  key: string,
  shape: Shape,
  candidates: Candidate[],
  secret = false,
): Slot {
  return {
    key,
    parent,
    shape,
    candidates,
    hasDefault: false,
    taken: undefined,
    children: undefined,
    isList: false,
    secret: secret || shape.settings.secret === true || parent?.secret === true,
    status: 'new',
    input: undefined,
    value: undefined,
    shown: undefined,
  };
}

/** The slots from just below the root down to this one. */
export function slotsDownTo(slot: Slot): Slot[] {
  const slots: Slot[] = [];
  for (let step = slot; step.parent; step = step.parent) slots.push(step);
  return slots.reverse();
}

export const keysOfSlot = (slot: Slot): string[] => slotsDownTo(slot).map(({ key }) => key);

/** The path for a message. The keys of a secret map are masked, since they may be the secret. */
export const labelOf = (slot: Slot): string =>
  pathText(
    slotsDownTo(slot).map(({ key, parent }) =>
      parent!.secret && parent!.shape.type.form === 'map' ? MASK : maskUrlPasswords(key),
    ),
  );

/** The candidate that has the last word. */
export const winnerOf = (slot: Slot): Candidate | undefined => slot.taken?.at(-1);

/** The slot at exactly `keys`, among those that are open. */
export const slotAt = (root: Slot | undefined, keys: readonly string[]): Slot | undefined =>
  keys.reduce((slot, key) => slot?.children?.get(key), root);

/** Its value is made anew from its parts, so theirs are not final. */
export const isRemade = ({ shape }: Slot): boolean =>
  shape.settings.transform !== undefined || shape.type.name === 'schema';
