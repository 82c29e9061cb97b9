import type { Fault } from '../../../sources/contract/source.js';
import { originOf, type Candidate } from './candidate.js';
import { lastsOnly, type Slot } from './slot.js';
import type { State } from './state.js';

/** Nobody reads more of one code, and a file in which every value is wrong would fill the heap with them. */
const MOST_OF_A_CODE = 10_000;

/** Notes a fault. One about a candidate has that one's origin, unless it names another. */
export function report({ faults, faultCounts }: State, fault: Fault, candidate?: Candidate): void {
  const count = faultCounts.get(fault.code) ?? 0;
  if (count >= MOST_OF_A_CODE) return;
  faultCounts.set(fault.code, count + 1);
  faults.push({ fault: candidate ? { ...fault, origin: fault.origin ?? originOf(candidate) } : fault, candidate });
}

/** Whether faults may have gone untold. */
export const isFull = ({ faults }: State): boolean => faults.length >= MOST_OF_A_CODE;

/** A slot on which work has added to the `before` faults is made again at each reload, which tells those again. */
export function noteFaultsOf(state: State, slot: Slot, before: number): void {
  if (state.faults.length > before || isFull(state)) lastsOnly(slot);
}
