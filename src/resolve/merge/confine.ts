// Which candidates come from a folder that is not trusted.
import type { Candidate } from '../state/candidate.js';
import type { Slot } from '../state/slot.js';
import type { MergeState } from '../state/state.js';

export const isConfined = ({ confinement }: MergeState, { layer }: Candidate): boolean =>
  confinement?.covers(layer.folder) === true;

/** Whether such a folder gave all of a slot's value, and so may read it. */
export const isConfinedWhole = (state: MergeState, slot: Slot): boolean =>
  slot.children
    ? [...slot.children.values()].every((child) => isConfinedWhole(state, child))
    : (slot.taken ?? []).every((candidate) => isConfined(state, candidate));

/** Whether a candidate from such a folder names a path that leads out of it. */
export function leadsOutside(state: MergeState, { shape }: Slot, candidate: Candidate, text: string): boolean {
  if (shape.type.name !== 'path' || !isConfined(state, candidate)) return false;
  return !state.confinement!.holds(text, candidate.layer.folder!);
}
