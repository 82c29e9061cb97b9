// The text of a candidate: where placeholders count, and where text is no value at all.
import type { Scalar } from '../../../sources/contract/tree.js';
import { cipherOf } from '../../../sources/references/ciphertext.js';
import { foldKey } from '../../../sources/text/spelling.js';
import { FAILED, type Found } from '../../expand/evaluate.js';
import { isKnownScheme } from '../../expand/other-tools.js';
import { say } from '../../messages/load.js';
import { type Candidate } from '../state/candidate.js';
import { holdsSecret } from '../state/secret-flow.js';
import { keysOfSlot, slotsDownTo, type Slot } from '../state/slot.js';
import type { MergeState } from '../state/state.js';
import type { Definition } from '../state/variables.js';
import { expandCandidate, reportText, type Owner } from './expand-candidate.js';

/** Matches the keys, joined by NUL, of the paths that `patterns` name and of all below them. */
export function ignoredPaths(patterns: readonly string[]): RegExp | undefined {
  const SIGNS: Record<string, string> = { '**.': '(?:.*\0)?', '**': '.*', '*': '[^\0]*', '.': '[.\0]' };
  const sources = patterns.map((pattern) =>
    foldKey(pattern).replace(/\*\*\.?|\W/g, (sign) => SIGNS[sign] ?? `\\${sign}`),
  );
  return sources.length > 0 ? new RegExp(`^(?:${sources.join('|')})(?:\0|$)`, 's') : undefined;
}

/** Ciphertext is never a value, unless the program or its user handed it in. If it is that, this is reported. */
function isCiphertext(state: MergeState, candidate: Candidate, owner: Owner): boolean {
  const { text, secret, undecrypted } = candidate.node as Scalar;
  const tool = cipherOf(text);
  if (!tool || secret || state.takesCiphertext || ['flag', 'override'].includes(candidate.layer.kind)) return false;
  const says = undecrypted
    ? say('value.undecrypted', { tool, cause: undecrypted.says })
    : say('value.encrypted', { tool });
  reportText(state, candidate, owner, {
    code: 'unreadable',
    says,
    hint: undecrypted ? undecrypted.hint : say('value.encrypted-hint'),
  });
  return true;
}

/** A password may hold any sign, and the environment has no quotes to protect it. */
function isSecretFromEnvironment(state: MergeState, candidate: Candidate, slot: Slot): boolean {
  if (candidate.layer.kind !== 'env' || !(slot.secret || holdsSecret(slot.shape))) return false;
  const item = 'item' in slot.shape.type ? [slot.shape.type.item] : [];
  if ([...slotsDownTo(slot).map(({ shape }) => shape), ...item].some(({ settings }) => settings.expand)) return false;
  const [, scheme, key = ''] = /^\$\{([\w.-]+):(?![-=?+])(.+)\}$/.exec((candidate.node as Scalar).text) ?? [];
  if (scheme && (state.expansion!.schemes.includes(scheme) || isKnownScheme(scheme, key.slice(0, 2)))) {
    const [says, hint] = [say('reference.verbatim'), say('reference.verbatim-hint')];
    reportText(state, candidate, slot, { code: 'unknown-placeholder', says, hint });
  }
  return true;
}

function isVerbatim(state: MergeState, { section }: Candidate, slot: Slot): boolean {
  if (slotsDownTo(slot).some(({ shape }) => shape.settings.expand === false)) return true;
  // The text of a list or map is made of its items.
  if ('item' in slot.shape.type && slot.shape.type.item.settings.expand === false) return true;
  if (!state.ignored) return false;
  const keys = keysOfSlot(slot);
  const paths = section ? [keys, [...section.split(' '), ...keys]] : [keys];
  return paths.some((path) => state.ignored!.test(foldKey(path.join('\0'))));
}

function definitionOf(state: MergeState, { node, whole }: Candidate): Definition | undefined {
  const scalar = (whole?.node ?? node) as Scalar;
  let definition = state.variables.definitions.get(state.variables.bound.get(scalar) ?? '');
  while (definition && definition.candidate.node !== scalar) definition = definition.beneath;
  return definition;
}

/** The environment's values are final. Only those of a `.env` file hold placeholders for each other. */
function textOfVariable(state: MergeState, definition: Definition): Found {
  const { candidate, name } = definition;
  if (candidate.layer.kind === 'dotenv') return textOf(state, candidate, name, definition);
  return isCiphertext(state, candidate, name) ? FAILED : (candidate.node as Scalar).text;
}

/** The text of a scalar candidate, with its placeholders expanded where they are meant to be. */
export function textOf(
  state: MergeState,
  candidate: Candidate,
  owner: Owner,
  self?: Definition,
): string | typeof FAILED {
  const { node, layer, whole, expanded } = candidate;
  const { text, literal } = node as Scalar;
  if (expanded) return expanded.text;
  if (isCiphertext(state, candidate, owner)) return FAILED;
  if (!text.includes('$') || !state.expansion || literal || layer.literal) return text;
  // What a placeholder put in is never scanned again.
  if (whole && (whole.expanded || (whole.node as Scalar).literal)) return text;
  if (
    typeof owner !== 'string' &&
    (isVerbatim(state, candidate, owner) || isSecretFromEnvironment(state, candidate, owner))
  )
    return text;
  return expandCandidate(state, candidate, owner, self ?? definitionOf(state, candidate), (definition) =>
    textOfVariable(state, definition),
  );
}
