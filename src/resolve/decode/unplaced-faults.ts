import type { Fault } from '../../../sources/contract/source.js';
import type { Slot } from '../state/slot.js';

/**
 * What the definition's schema says of groups, and of options that have no value. A source that failed may be why, so
 * these wait for the check of the options.
 */
export const unplacedFaults = new WeakMap<Slot, Fault[]>();
