// The data that a Standard Schema is given. Where a slot can be read in several ways, one is chosen at a time.
import type { Limits } from '../../../../sources/contract/limits.js';
import { setOwn } from '../../../../sources/contract/tree.js';
import { DEFAULTS_LAYER } from '../../../../sources/program/defaults.js';
import { isOption } from '../../../schema/model.js';
import { isGroup } from '../../../schema/types/structures.js';
import { isNull, type Candidate } from '../../state/candidate.js';
import { isStopped, winnerOf, type Slot } from '../../state/slot.js';
import { readingsOf } from './readings-of-text.js';

export interface Choice {
  readonly readings: readonly unknown[];
  chosen: number;
}

/** The reading of a slot as the data of its children. */
const PARTS = Symbol('parts');

/** Whether a slot is the schema's. A command's own options stand beside those. */
export const isSchemas = ({ shape }: Slot): boolean =>
  shape.type.foreign === true || !(isOption(shape) || isGroup(shape));

export const leavesOf = (slot: Slot): Slot[] =>
  slot.children ? [...slot.children.values()].flatMap(leavesOf) : [slot];

/** The highest candidate at or in a slot, other than a default. */
export function givenIn(slot: Slot): Candidate | undefined {
  let best = winnerOf(slot)?.layer === DEFAULTS_LAYER ? undefined : winnerOf(slot);
  if (!isGroup(slot.shape)) return best;
  for (const child of slot.children?.values() ?? []) {
    const next = isSchemas(child) ? givenIn(child) : undefined;
    if (next && next.rank >= (best?.rank ?? -1)) best = next;
  }
  return best;
}

/** A null in the place of a group is handed to each of its options. */
function isNulled({ shape, children, candidates }: Slot): boolean {
  if (isGroup(shape) && children) return [...children.values()].every(isNulled);
  return candidates.length > 0 && isNull(candidates.at(-1)!.node);
}

function readingsAt(slot: Slot, top: Slot, limits: Limits): readonly unknown[] {
  const { shape, children, parent } = slot;
  if (!children && (!winnerOf(slot) || isStopped(slot))) return [undefined];
  if (children && isGroup(shape) && shape.settings.nullable && isNulled(slot)) return [null];
  const own = children ? [PARTS] : shape.type.form === 'any' ? readingsOf(slot, limits) : [slot.value];
  // The definition's schema knows best what stands in the place of nothing: its default, or no key at all.
  const isLeftToSchema = top.parent === undefined && slot !== top && !parent!.isList && !givenIn(slot);
  return isLeftToSchema ? [undefined, ...own] : own;
}

/** The data of `top` by the present `choices`, to which those of the slots that it meets are added. */
export function dataOfSlot(top: Slot, choices: Map<Slot, Choice>, limits: Limits): unknown {
  function dataAt(slot: Slot): unknown {
    const choice = choices.get(slot) ?? { readings: readingsAt(slot, top, limits), chosen: 0 };
    choices.set(slot, choice);
    const reading = choice.readings[choice.chosen];
    if (reading !== PARTS) return reading;
    const data = (slot.isList ? [] : {}) as Record<string, unknown>;
    for (const [key, child] of slot.children!) {
      const part = isSchemas(child) ? dataAt(child) : undefined;
      if (part !== undefined || slot.isList) setOwn(data, key, part);
    }
    return data;
  }
  return dataAt(top);
}
