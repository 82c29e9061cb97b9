// Precedence: which of a slot's candidates count. Those that do not are never expanded or decoded.
import { treeOf, type Scalar, type Tree } from '../../../sources/contract/tree.js';
import { cipherOf } from '../../../sources/references/ciphertext.js';
import { safeKey } from '../../../sources/text/spelling.js';
import { FAILED } from '../../expand/evaluate.js';
import { say } from '../../messages/load.js';
import { placeText } from '../../report/text.js';
import { candidateOf, isBlank, isNull, isVariable, originOf, within, type Candidate } from '../state/candidate.js';
import { report } from '../state/report.js';
import { labelOf, type Slot } from '../state/slot.js';
import type { MergeState } from '../state/state.js';
import { reportValue } from '../state/value-faults.js';
import { leadsOutside } from './confine.js';
import { textOf } from './placeholders.js';
import { looksLikeJson, readJson, splitText } from './read-text.js';

/** Puts the slot's default among its candidates, once. */
export function addDefault({ defaults }: Pick<MergeState, 'defaults'>, slot: Slot): void {
  const { shape, candidates } = slot;
  if (slot.hasDefault || shape.settings.default === undefined) return;
  const higher = candidates.findIndex(({ rank }) => rank >= defaults.rank);
  const candidate = candidateOf(treeOf(shape.settings.default), defaults.layer, defaults.rank);
  slot.candidates = candidates.toSpliced(higher < 0 ? candidates.length : higher, 0, candidate);
  slot.hasDefault = true;
}

/** Whether a candidate is a single value that needs nothing beneath it: no null, empty text or placeholder. */
function winsOutright(state: MergeState, { shape }: Slot, { node, rank }: Candidate): boolean {
  if (shape.type.form !== 'scalar' && shape.type.name !== 'any') return false;
  if (node.kind !== 'scalar' || rank <= state.defaults.rank) return false;
  return (
    node.value !== null && node.text !== '' && !node.text.includes('$') && !cipherOf(node.text) && !state.confinement
  );
}

function warnOfTwoSpellings(state: MergeState, slot: Slot, lower: Candidate, candidate: Candidate): void {
  if (lower.section !== candidate.section || lower.patch + candidate.patch > 0) return;
  if (!lower.entry || !candidate.entry || slot.shape.type.name === 'any') return;
  const [key, other, path] = [safeKey(candidate.entry.key), safeKey(lower.entry.key), labelOf(slot)];
  const says = say(key === other ? 'key.set-twice' : 'key.two-spellings', {
    key,
    other,
    place: placeText(originOf(lower)),
    path,
  });
  report(state, { code: 'repeated-key', says, path }, candidate);
}

/** An empty text that was not quoted or typed as a flag: a blank variable or INI value, or a placeholder of nothing. */
function isUnset(state: MergeState, { shape, parent }: Slot, candidate: Candidate, text: string): boolean {
  if (text !== '' || candidate.layer.kind === 'flag' || parent?.isList) return false;
  const { type } = shape;
  if (!state.emptyIsUnset && (['string', 'any'].includes(type.name) || (type.form === 'scalar' && type.decodesEmpty)))
    return false;
  return isVariable(candidate) || candidate.expanded !== undefined || (candidate.node as Scalar).value === undefined;
}

/** The structure that a scalar candidate spells for a slot that wants one. */
function readStructure(state: MergeState, slot: Slot, candidate: Candidate): Candidate | 'unset' | undefined {
  const { shape } = slot;
  const scalar = candidate.node as Scalar;
  const isJson = (text: string): boolean => shape.type.form === 'any' || looksLikeJson(text, shape);
  const holding = (node: Tree): Candidate => ({ ...within(candidate, node), whole: candidate.whole ?? candidate });

  // JSON is parsed before its placeholders are expanded, so that what they put in cannot change its structure.
  const written = /^\s*[[{]/.test(scalar.text) && isJson(scalar.text) ? readJson(scalar.text, state.limits) : undefined;
  if (written) return holding(written);
  const text = textOf(state, candidate, slot);
  if (text === FAILED) return undefined;
  if (isUnset(state, slot, candidate, text)) return 'unset';
  const node = isJson(text) ? readJson(text, state.limits) : splitText(text, shape);
  if (node)
    return { ...within(candidate, node), whole: candidate.expanded ? candidate : (candidate.whole ?? candidate) };
  const says = say(isJson(text) ? 'value.bad-json' : 'value.bad-pair', {
    path: labelOf(slot),
    expected: shape.type.expected,
  });
  reportValue(state, slot, candidate, { says });
  return undefined;
}

/** `candidate` ready for use, or nothing if it has failed. */
function prepare(state: MergeState, slot: Slot, candidate: Candidate): Candidate | 'unset' | undefined {
  const { node } = candidate;
  const { type } = slot.shape;
  if (node.kind !== 'scalar') return candidate;
  const isText = node.value === undefined || (isVariable(candidate) && !candidate.whole);
  const hasStructure = type.form === 'any' ? type.name === 'json' && isText : type.form !== 'scalar';
  if (hasStructure) return readStructure(state, slot, candidate);
  const text = textOf(state, candidate, slot);
  if (text === FAILED) return undefined;
  if (isUnset(state, slot, candidate, text)) return 'unset';
  if (!leadsOutside(state, slot, candidate, text)) return candidate;
  reportValue(state, slot, candidate, { code: 'unreadable', says: say('value.outside', { path: labelOf(slot) }) });
  return undefined;
}

/** Whether `candidate` adds to `lower`, and does not replace it. */
function addsTo({ shape: { type, settings } }: Slot, candidate: Candidate, lower: Candidate): boolean {
  if (type.form === 'scalar') return false;
  if (candidate.node.kind === 'list' && candidate.node.appends) return lower.node.kind === 'list';
  if (type.form === 'any') {
    if (candidate.patch > 0) return lower.node.kind !== 'scalar' || type.name !== 'any';
    return (
      type.name !== 'json' && candidate.node.kind === 'table' && (lower.node.kind === 'table' || isBlank(lower.node))
    );
  }
  if (candidate.patch > 0 || type.form !== 'list' || settings.merge === 'append') return true;
  return candidate.layer.kind === 'flag' && lower.layer.kind === 'flag';
}

/** The candidates that count, lowest first, or nothing if one of them has failed. */
export function takeCandidates(state: MergeState, slot: Slot): Candidate[] | undefined {
  // Most options are set once, and then their default is made only if someone asks what they shadow.
  if (slot.candidates.length === 1 && winsOutright(state, slot, slot.candidates[0]!)) return slot.candidates;
  slot.candidates.forEach((candidate, index, all) => {
    if (index > 0 && all[index - 1]!.layer === candidate.layer)
      warnOfTwoSpellings(state, slot, all[index - 1]!, candidate);
  });
  addDefault(state, slot);
  const { type } = slot.shape;
  const taken: Candidate[] = [];
  let onlyDefaults = false;

  for (let index = slot.candidates.length - 1; index >= 0; index--) {
    const candidate = slot.candidates[index]!;
    const { node, layer } = candidate;
    if (onlyDefaults && layer.kind !== 'default') continue;
    // A header with nothing under it adds nothing. Over a single value it is a null.
    const isOverStructure = (): boolean =>
      slot.candidates.some((lower, at) => at < index && lower.node.kind !== 'scalar');
    if (
      isBlank(node) &&
      (type.name === 'any' || slot.shape.settings.nullable
        ? taken.length > 0 || isOverStructure()
        : type.form !== 'scalar')
    )
      continue;
    if (taken.length > 0 && !addsTo(slot, taken.at(-1)!, candidate)) break;
    if (isNull(node) && slot.shape.settings.nullable) {
      if (taken.length === 0) taken.push(candidate);
      break;
    }
    if (isNull(node) && type.name !== 'any') {
      if (slot.parent?.shape.type.form === 'map') break;
      onlyDefaults = true;
      continue;
    }
    const prepared = prepare(state, slot, candidate);
    if (prepared === undefined) return undefined;
    if (prepared !== 'unset') taken.push(prepared);
    if (taken.length > 0 && type.form === 'scalar') break;
  }
  return taken.length === 1 && slot.candidates.length === 1 && taken[0] === slot.candidates[0]
    ? slot.candidates
    : taken.toReversed();
}
