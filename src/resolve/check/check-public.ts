// A public value may be sent to a browser, so no secret may have gone into it.
import { say } from '../../messages/load.js';
import { maskUrlPasswords } from '../../../sources/text/url-password.js';
import { originOf, type Candidate } from '../state/candidate.js';
import { report } from '../state/report.js';
import { isSecretByType, isSecretValue } from '../state/secret-flow.js';
import { labelOf, type Slot } from '../state/slot.js';
import type { State } from '../state/state.js';
import { badValueCode } from '../state/value-faults.js';

/** A key for a map or an error tracker has the shape of a secret and is made for browsers. These two never are. */
const isSurelySecret = ({ input }: Slot): boolean =>
  typeof input === 'string' &&
  (/:\/\/[^\s/]*:\*\*\*@/.test(maskUrlPasswords(input)) || input.includes('PRIVATE KEY-----'));

/** The candidate by which a secret came into a slot, or into a part of it. */
function secretIn(state: State, slot: Slot): Candidate | undefined {
  const isSecret = (slot.secret && slot.shape.type.name !== 'any') || isSurelySecret(slot);
  const own = slot.taken?.findLast((one) => isSecret || isSecretValue(state, one) || isSecretByType(slot, one));
  if (own) return own;
  for (const child of slot.children?.values() ?? []) {
    const found = secretIn(state, child);
    if (found) return found;
  }
  return undefined;
}

export function checkPublic(state: State, slot: Slot): void {
  // One that lies in a public value has been checked with it.
  for (let { parent } = slot; parent; parent = parent.parent) if (parent.shape.settings.public) return;
  const candidate = slot.status === 'failed' ? undefined : secretIn(state, slot);
  if (!candidate) return;
  const path = labelOf(slot);
  const [says, hint] = [say('value.not-public', { path }), say('value.not-public-hint')];
  report(state, { code: badValueCode(candidate), says, hint, path, origin: originOf(candidate) });
}
