// A slot is the place of one value: a group, an option, or a part of one. Slots are filled on demand, so that one value
// can refer to another, and they stay with the snapshot to explain it.
import { MASK, maskUrlPasswords } from '../../../sources/text/url-password.js';
import { pathText } from '../../report/path.js';
import type { Shape } from '../../schema/option-type.js';
import type { Candidate } from './candidate.js';

/** A candidate on its way down through the groups. */
export interface Bound {
  readonly candidate: Candidate;
  /** The path of the slot that it is for. */
  readonly to: readonly string[];
  /** It is a table for a group, and each of its keys is a member of that group. */
  readonly isPlain: boolean;
}

/** How long a slot stays right if its candidates stay the same. */
export const LASTS = {
  /** It read something besides its candidates, or has a fault to tell. */
  once: 0,
  /** The program's own code or the disk had a word in it, and is asked again at each reload. */
  oneLoad: 1,
  always: 2,
} as const;

export interface Slot {
  readonly key: string;
  parent: Slot | undefined;
  shape: Shape;
  /** All that sources say of it, lowest first. */
  given: Candidate[];
  /** The same with its default, once that has been needed. */
  candidates: Candidate[];
  /** Of a group: all that sources say of its members, lowest first. */
  bound: Bound[] | undefined;
  /** The candidates that count, lowest first. Undefined until the slot is opened. */
  taken: readonly Candidate[] | undefined;
  /** The parts of a group, list, map or object. */
  children: Map<string, Slot> | undefined;
  isList: boolean;
  /** It is declared secret, was read out of a secret text, lies inside such a slot, or with no schema is named like one. */
  secret: boolean;
  /** An `unknown` value will be there, but cannot be seen from here. Like a failure, it spreads to all that needs it. */
  status: 'new' | 'busy' | 'done' | 'failed' | 'unknown' | 'disabled';
  /** It has been through the last stage, perhaps in an earlier resolution. */
  isChecked: boolean;
  lasts: (typeof LASTS)[keyof typeof LASTS];
  /** The value before `transform` or a schema. */
  input: unknown;
  /** Undefined if it has none. */
  value: unknown;
  /** The value with its secrets masked. It is `value` itself if there are none. */
  shown: unknown;
  /** The secret texts at and below it, once they have been asked for. */
  secretTexts: readonly string[] | undefined;
}

export function newSlot(parent: Slot | undefined, key: string, shape: Shape, given: Candidate[], secret = false): Slot {
  return {
    key,
    parent,
    shape,
    given,
    candidates: given,
    bound: undefined,
    taken: undefined,
    children: undefined,
    isList: false,
    secret: secret || shape.settings.secret === true || parent?.secret === true,
    status: 'new',
    isChecked: false,
    lasts: LASTS.always,
    input: undefined,
    value: undefined,
    shown: undefined,
    secretTexts: undefined,
  };
}

/** Notes that a slot, and so all above it, lasts no longer than this. */
export function lastsOnly(slot: Slot | undefined, lasts: Slot['lasts'] = LASTS.once): void {
  for (; slot && slot.lasts > lasts; slot = slot.parent) slot.lasts = lasts;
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

/** It has no value to go on with, since that is bad or cannot be seen. */
export const isStopped = ({ status }: Slot): boolean => status === 'failed' || status === 'unknown';

/** The shape of the single values that a slot's text spells: its own, or that of its items. */
export const itemShapeOf = ({ shape }: Slot): Shape => ('item' in shape.type ? shape.type.item : shape);
