// Makes a candidate ready for its slot: its placeholders expanded, and its text read as a list or map where one is wanted.
import type { Fault } from '../../../sources/contract/source.js';
import type { Scalar, Tree } from '../../../sources/contract/tree.js';
import { say as saySource } from '../../../sources/text/messages.js';
import { FAILED, type Stop } from '../../expand/evaluate.js';
import { say } from '../../messages/load.js';
import { meaningsFor } from '../bind/unknown-variable-name.js';
import { isVariable, within, type Candidate } from '../state/candidate.js';
import { labelOf, type Slot } from '../state/slot.js';
import { UNSET, type ResolverState } from '../state/state.js';
import { reportValue } from '../state/value-faults.js';
import { textOf } from './placeholders.js';
import { looksLikeJson, readJson, splitText } from './read-text.js';

type NoValue = Stop | typeof UNSET;

/** An empty text that was not quoted or typed as a flag: a blank variable or INI value, or a placeholder of nothing. */
export function isLeftEmpty({ parent }: Slot, candidate: Candidate, text: string): boolean {
  if (text !== '' || candidate.layer.kind === 'flag' || parent?.isList) return false;
  return isVariable(candidate) || candidate.expanded !== undefined || (candidate.node as Scalar).value === undefined;
}

const takesEmpty = ({ shape: { type } }: Slot): boolean =>
  type.name === 'string' || type.name === 'any' || (type.form === 'scalar' && type.decodesEmpty === true);

function textFor(state: ResolverState, slot: Slot, candidate: Candidate): string | NoValue {
  const text = textOf(state, candidate, slot);
  if (typeof text === 'symbol') return text;
  if (isLeftEmpty(slot, candidate, text) && !takesEmpty(slot)) return UNSET;
  for (const extension of state.extensions) {
    const verdict = extension.judge?.(state, slot, candidate, text);
    if (verdict) return verdict;
  }
  return text;
}

/** `SHOP_TENANTS__ACME_API_KEY` sets a whole entry, where `SHOP_TENANTS__ACME__API_KEY` was meant. */
function variableMeant({ model, command, variables }: ResolverState, { node }: Candidate): Fault['hint'] {
  const name = model.root.prefix && variables.bound.get(node as Scalar);
  const meant = name ? meaningsFor(model, command, [])(name) : undefined;
  return meant && 'name' in meant && meant.name !== name
    ? saySource('source.did-you-mean', { name: meant.name! })
    : undefined;
}

/** The structure that a scalar candidate spells for a slot that wants one. */
function readStructure(state: ResolverState, slot: Slot, candidate: Candidate): Candidate | NoValue {
  const { shape } = slot;
  const scalar = candidate.node as Scalar;
  const isJson = (text: string): boolean => shape.type.form === 'any' || looksLikeJson(text, shape);
  const holding = (node: Tree): Candidate => ({
    ...within(candidate, node),
    whole: candidate.expanded ? candidate : (candidate.whole ?? candidate),
  });

  // JSON is parsed before its placeholders are expanded, so that what they put in cannot change its structure.
  const written = /^\s*[[{]/.test(scalar.text) && isJson(scalar.text) ? readJson(scalar.text, state.limits) : undefined;
  if (written) return holding(written);
  const text = textFor(state, slot, candidate);
  if (typeof text === 'symbol') return text;
  const node = isJson(text) ? readJson(text, state.limits) : splitText(text, shape);
  if (node) return holding(node);
  const says = say(isJson(text) ? 'value.bad-json' : 'value.bad-pair', {
    path: labelOf(slot),
    expected: shape.type.expected,
  });
  reportValue(state, slot, candidate, { says, hint: variableMeant(state, candidate) });
  return FAILED;
}

export function readCandidate(state: ResolverState, slot: Slot, candidate: Candidate): Candidate | NoValue {
  const { node } = candidate;
  const { type } = slot.shape;
  if (node.kind !== 'scalar') return candidate;
  const isText = node.value === undefined || (isVariable(candidate) && !candidate.whole);
  if (type.form === 'any' ? type.name === 'json' && isText : type.form !== 'scalar')
    return readStructure(state, slot, candidate);
  const text = textFor(state, slot, candidate);
  return typeof text === 'symbol' ? text : candidate;
}
