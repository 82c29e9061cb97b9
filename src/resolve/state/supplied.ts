// For a preflight: values that are missing here, and may be there when the program runs.
import { slotsDownTo, type Slot } from './slot.js';
import type { Extension, SlotState } from './state.js';

/** What a check says, and the slots with no value that it read. */
type Complaint = Parameters<NonNullable<Extension['supplies']>>[2];

/** Whether a missing value will be there when the program runs. It is then unknown, and so is all that holds it. */
export function isSupplied(state: SlotState, slot: Slot, complaint?: Complaint): boolean {
  if (!state.extensions.some((extension) => extension.supplies?.(state, slot, complaint))) return false;
  for (const outer of [state.root, ...slotsDownTo(slot)]) if (outer.status === 'done') outer.status = 'unknown';
  return true;
}

/** Whether a complaint may go once the program runs, since a value that it missed may be there. */
export const mayBeMended = (state: SlotState, reason: string, missed: readonly Slot[]): boolean =>
  missed.some((slot) => isSupplied(state, slot, { reason, missed }));
