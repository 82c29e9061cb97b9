// The ways in which a Standard Schema gives a slot its value.
import { messageOf } from '../../../../sources/contract/provider.js';
import { say } from '../../../messages/load.js';
import type { StandardSchema } from '../../../schema/option-type.js';
import { report } from '../../state/report.js';
import { isStopped, labelOf, winnerOf, type Slot } from '../../state/slot.js';
import type { DecodeState } from '../../state/state.js';
import { reportValue } from '../../state/value-faults.js';
import { applySchema, defaultOfSchema, thrownOn } from './apply-schema.js';
import { rootValueOf, schemaDefault } from './output.js';

export { applySchema };

/** For an option that no source sets. In a map, a null has taken the key out, and no default brings it back. */
export function takeDefault(slot: Slot, schema: StandardSchema): unknown {
  const value = slot.parent?.shape.type.form === 'map' ? undefined : defaultOfSchema(schema);
  if (value !== undefined) slot.taken = [schemaDefault()];
  return value;
}

function reportThrow(state: DecodeState, slot: Slot | undefined, reason: string): void {
  if (!slot) return report(state, { code: 'check-failed', says: say('check.command-failed', { reason }) });
  const says = say('value.refused', { path: labelOf(slot), reason });
  reportValue(state, slot, winnerOf(slot)!, { code: 'check-failed', says });
}

/** The value of the root. The schema runs even if a part has failed, so that every problem is told at once. */
export function ofDefinitionSchema(state: DecodeState, schema: StandardSchema): unknown {
  const { root } = state;
  // Its checks of the whole cannot be trusted with a value left out.
  if (root.status === 'unknown') state.skipped.push(labelOf(root));
  try {
    const output = applySchema(state, root, schema);
    return isStopped(root) ? undefined : rootValueOf(state, output);
  } catch (error) {
    if (isStopped(root)) return undefined;
    reportThrow(state, thrownOn(state, schema), messageOf(error));
    root.status = 'failed';
    return undefined;
  }
}
