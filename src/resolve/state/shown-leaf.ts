// What is shown of a single value, whether it won or lost.
import type { Scalar } from '../../../sources/contract/tree.js';
import { maskSwallowed } from '../../secrets/assignments.js';
import { maskData } from '../../secrets/mask.js';
import { looksSecret, memberName } from '../../secrets/names.js';
import { isVariable, type Candidate } from './candidate.js';
import { isSecretVariable } from './secret-flow.js';
import type { Slot } from './slot.js';
import type { State } from './state.js';

/** Whether the definition, and not just its name, makes a slot secret. */
export const isDeclaredSecret = (slot: Slot | undefined): boolean =>
  !!slot?.secret && (slot.shape.settings.secret === true || isDeclaredSecret(slot.parent));

function nameOf({ key, parent }: Slot): string {
  if (!parent) return '';
  const textAt = (beside: string): unknown => (parent.children?.get(beside)?.candidates.at(-1)?.node as Scalar)?.text;
  return memberName(key, parent.isList ? nameOf(parent) : undefined, textAt);
}

/** Whether a name above the one that a slot goes by looks secret. The items of a list go by the list's name. */
function isInsideSecret(slot: Slot): boolean {
  const { parent } = slot;
  if (!parent?.secret) return false;
  return parent.isList && looksSecret(nameOf(slot)) ? isInsideSecret(parent) : true;
}

/** A value that is not known to be a secret, with all masked that looks like one. */
export function maskGuesses(
  state: Pick<State, 'model' | 'secrets'>,
  slot: Slot,
  candidate: Candidate | undefined,
  value: unknown,
): unknown {
  const { type } = slot.shape;
  if (type.name !== 'any' && typeof value !== 'string' && typeof value !== 'object') return value;
  const shown =
    type.name === 'any'
      ? maskData(value, true, nameOf(slot), isInsideSecret(slot))
      : maskData(value, type.form === 'any');
  const mayHaveSwallowed = typeof shown === 'string' && candidate !== undefined && isVariable(candidate);
  return mayHaveSwallowed && !state.model.open ? maskSwallowed(shown, (name) => isSecretVariable(state, name)) : shown;
}
