// A public value may be sent to a browser, so no secret may have gone into it.
import type { Layer, TreeLayer } from '../../../sources/contract/source.js';
import { say } from '../../messages/load.js';
import { maskUrlPasswords } from '../../../sources/text/url-password.js';
import { issuedTokensIn, looksRandom } from '../../secrets/shapes.js';
import { candidateOf, forEachScalar, originOf, type Candidate } from '../state/candidate.js';
import { report } from '../state/report.js';
import { isSecretByType, isSecretValue } from '../state/secret-flow.js';
import { notedTexts } from '../state/secret-texts.js';
import { labelOf, lastsOnly, type Slot } from '../state/slot.js';
import type { SlotState, State } from '../state/state.js';
import { badValueCode } from '../state/value-faults.js';

/** A key for a map or an error tracker has the shape of a secret too, but is made for browsers. */
function isSurelySecret({ input }: Slot): boolean {
  if (typeof input !== 'string') return false;
  const hasPassword = /:\/\/[^\s/]*:\*\*\*@/.test(maskUrlPasswords(input));
  return (
    hasPassword ||
    input.includes('PRIVATE KEY-----') ||
    issuedTokensIn(input).some((token) => !/^(?:eyJ|AIza)/.test(token))
  );
}

const randomSecrets = new WeakMap<State, string[]>();

/** Whether its text or key holds a secret that came by a way which varve cannot follow, such as a config script. */
function holdsSecretText(state: State, { input, key }: Slot): boolean {
  // A plain word, such as the password of a test database, may stand in other text by chance.
  if (!randomSecrets.has(state))
    randomSecrets.set(
      state,
      [...notedTexts(state)].filter((text) => text.length >= 8 && looksRandom(text)),
    );
  return randomSecrets
    .get(state)!
    .some((secret) => key.includes(secret) || (typeof input === 'string' && input.includes(secret)));
}

/** A layout makes a layer for each key that it maps a variable to, so one variable may be a secret in another layer. */
function sharesVariable({ layers, secrets }: SlotState, candidate: Candidate): boolean {
  const isMapped = (layer: Layer): layer is TreeLayer =>
    layer.form === 'tree' && (layer.kind === 'env' || layer.kind === 'dotenv');
  const { layer, node } = candidate;
  if (!isMapped(layer) || node.kind !== 'scalar') return false;
  const place = (one: Candidate): string => JSON.stringify(originOf(one));
  let found = false;
  for (const other of layers.filter(isMapped).filter((one) => one !== layer))
    forEachScalar(other.tree, (scalar) => {
      const isPart = secrets.has(scalar) && scalar.text !== '' && node.text.includes(scalar.text);
      found ||= isPart && place(candidateOf(scalar, other, 0)) === place(candidate);
    });
  return found;
}

/** A variable may have turned out to be a URL's password after this value was made. */
const isFromSecret = (state: SlotState, candidate: Candidate): boolean =>
  isSecretValue(state, candidate) ||
  sharesVariable(state, candidate) ||
  !!candidate.expanded?.variables.some((name) => state.secrets.has(name));

/** The candidate by which a secret came into a slot, or into a part of it. */
function secretIn(state: SlotState, slot: Slot): Candidate | undefined {
  const isSecret =
    (slot.secret && slot.shape.type.name !== 'any') || isSurelySecret(slot) || holdsSecretText(state, slot);
  const own = slot.taken?.findLast((one) => isSecret || isFromSecret(state, one) || isSecretByType(slot, one));
  if (own) return own;
  for (const child of slot.children?.values() ?? []) {
    const found = secretIn(state, child);
    if (found) return found;
  }
  return undefined;
}

export function checkPublic(state: SlotState, slot: Slot): void {
  // One that lies in a public value has been checked with it.
  for (let { parent } = slot; parent; parent = parent.parent) if (parent.shape.settings.public) return;
  lastsOnly(slot);
  const candidate = slot.status === 'failed' ? undefined : secretIn(state, slot);
  if (!candidate) return;
  const path = labelOf(slot);
  const [says, hint] = [say('value.not-public', { path }), say('value.not-public-hint')];
  report(state, { code: badValueCode(candidate), says, hint, path, origin: originOf(candidate) });
}
