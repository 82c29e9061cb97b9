// The text of a candidate: where placeholders count, and where text is no value at all.
import type { Scalar } from '../../../sources/contract/tree.js';
import { foldKey } from '../../../sources/text/spelling.js';
import { UNKNOWN, type Found, type Stop } from '../../expand/evaluate.js';
import { isKnownScheme } from '../../expand/other-tools.js';
import { say } from '../../messages/load.js';
import { type Candidate } from '../state/candidate.js';
import { holdsSecret } from '../state/secret-flow.js';
import { keysOfSlot, slotsDownTo, type Slot } from '../state/slot.js';
import type { MergeState, Owner, ResolverState } from '../state/state.js';
import type { Definition } from '../state/variables.js';
import { expandCandidate, lookupsOf, reportText } from './expand-candidate.js';

function admit(state: ResolverState, candidate: Candidate, owner: Owner): Stop | undefined {
  for (const extension of state.extensions) {
    const stop = extension.admit?.(state, candidate, owner);
    if (stop) return stop;
  }
  return undefined;
}

/** A password may hold any sign, and the environment has no quotes to protect it. */
function isSecretFromEnvironment(state: ResolverState, candidate: Candidate, slot: Slot): boolean {
  if (candidate.layer.kind !== 'env' || !(slot.secret || holdsSecret(slot.shape))) return false;
  const item = 'item' in slot.shape.type ? [slot.shape.type.item] : [];
  if ([...slotsDownTo(slot).map(({ shape }) => shape), ...item].some(({ settings }) => settings.expand)) return false;
  const [, scheme, key = ''] = /^\$\{([\w.-]+):(?![-=?+])(.+)\}$/.exec((candidate.node as Scalar).text) ?? [];
  const { schemes } = lookupsOf(state, { candidate, owner: slot, self: undefined });
  if (scheme && (schemes.includes(scheme) || isKnownScheme(scheme, key.slice(0, 2)))) {
    const [says, hint] = [say('reference.verbatim'), say('reference.verbatim-hint')];
    reportText(state, candidate, slot, { code: 'unknown-placeholder', says, hint });
  }
  return true;
}

function isVerbatim(state: MergeState, { section }: Candidate, slot: Slot): boolean {
  if (slotsDownTo(slot).some(({ shape }) => shape.settings.expand === false)) return true;
  // The text of a list or map is made of its items.
  if ('item' in slot.shape.type && slot.shape.type.item.settings.expand === false) return true;
  const { ignored } = state.expansion!;
  if (!ignored) return false;
  const keys = keysOfSlot(slot);
  const paths = section ? [keys, [...section.split(' '), ...keys]] : [keys];
  return paths.some((path) => ignored.test(foldKey(path.join('\0'))));
}

function definitionOf(state: MergeState, { node, whole }: Candidate): Definition | undefined {
  const scalar = (whole?.node ?? node) as Scalar;
  let definition = state.variables.definitions.get(state.variables.bound.get(scalar) ?? '');
  while (definition && definition.candidate.node !== scalar) definition = definition.beneath;
  return definition;
}

/** The environment's values are final. Only those of a `.env` file hold placeholders for each other. */
function textOfVariable(state: ResolverState, definition: Definition): Found {
  const { candidate, name } = definition;
  if (candidate.layer.kind === 'dotenv') return textOf(state, candidate, name, definition);
  return admit(state, candidate, name) ?? (candidate.node as Scalar).text;
}

/** The text of a scalar candidate, with its placeholders expanded where they are meant to be. */
export function textOf(state: ResolverState, candidate: Candidate, owner: Owner, self?: Definition): string | Stop {
  const { node, layer, whole, expanded } = candidate;
  const { text, literal } = node as Scalar;
  if (expanded) return expanded.isUnknown ? UNKNOWN : expanded.text;
  const stop = admit(state, candidate, owner);
  if (stop) return stop;
  if (!text.includes('$') || !state.expansion || literal || layer.literal) return text;
  // What a placeholder or a function put in is never scanned again.
  if (whole && (whole.expanded || (whole.node as Scalar).literal)) return text;
  if (
    typeof owner !== 'string' &&
    (isVerbatim(state, candidate, owner) || isSecretFromEnvironment(state, candidate, owner))
  )
    return text;
  const site = { candidate, owner, self: self ?? definitionOf(state, candidate) };
  return expandCandidate(state, site, (definition) => textOfVariable(state, definition));
}
