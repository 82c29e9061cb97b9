// Precedence: which of a slot's candidates count. They are gone through from the highest down, until one replaces all
// beneath it. Those that do not count are never expanded or decoded.
import { treeOf, untyped, type Tree } from '../../../sources/contract/tree.js';
import { UNKNOWN, type Stop } from '../../expand/evaluate.js';
import { candidateOf, isBlank, isNull, isVariable, within, type Candidate } from '../state/candidate.js';
import { lastsOnly, type Slot } from '../state/slot.js';
import { UNSET, type MergeState, type ResolverState } from '../state/state.js';
import { ask } from './conditions.js';
import { readCandidate } from './read-candidate.js';
import { warnOfTwoSpellings } from './repeated-keys.js';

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

function insertDefault(slot: Slot, candidate: Candidate): void {
  const higher = slot.given.findIndex(({ rank }) => rank >= candidate.rank);
  slot.candidates = slot.given.toSpliced(higher < 0 ? slot.given.length : higher, 0, candidate);
}

/** Puts the slot's default among its candidates, once. Most options are set, and theirs is never made. */
export function addDefault({ defaults }: Pick<MergeState, 'defaults'>, slot: Slot): void {
  const given = slot.shape.settings.default;
  if (given !== undefined && slot.candidates === slot.given)
    insertDefault(slot, candidateOf(treeOf(given), defaults.layer, defaults.rank));
}

/** A function reads durations in milliseconds, so a number that it makes of them may not be meant in the option's `unit`. */
function withUnit({ shape: { settings } }: Slot, result: unknown, durations: readonly number[]): unknown {
  const { unit = 'ms' } = settings;
  if (unit === 'ms' || typeof result !== 'number' || result === 0 || durations.length === 0) return result;
  if (durations.includes(result)) return `${result}ms`;
  throw new TypeError(
    `\`default\` reads milliseconds, but a number counts in ${unit} here. Give a text with its unit, as in \`\${n}ms\``,
  );
}

/** The same for a computed default, whose function is not called if `above` would replace its result. */
function addComputed(state: MergeState, slot: Slot, above: Candidate | undefined): Stop | undefined {
  const whole = candidateOf(untyped(''), state.defaults.layer, state.defaults.rank);
  if (slot.candidates !== slot.given || (above && !addsTo(slot, above, whole))) return undefined;
  const { value, stop, read, secret } = ask<Tree>(state, slot, slot.shape.settings.compute!, (result, { durations }) =>
    treeOf(withUnit(slot, result, durations)),
  );
  whole.expanded = { text: '', variables: read, secret, isUnknown: stop === UNKNOWN };
  if (stop === UNKNOWN) slot.taken = [whole];
  else if (value) insertDefault(slot, { ...within(whole, value), whole });
  else slot.candidates = [...slot.given];
  return stop;
}

/** The candidate that is `step` from the top, counting from 1. The default joins them when the way leads to it. */
function candidateAt(state: MergeState, slot: Slot, step: number, above?: Candidate): Candidate | Stop | undefined {
  const candidate = slot.candidates.at(-step);
  if (candidate && candidate.rank >= state.defaults.rank) return candidate;
  addDefault(state, slot);
  return (slot.shape.settings.compute && addComputed(state, slot, above)) ?? slot.candidates.at(-step);
}

/** Whether a YAML key with nothing under it is a header, which adds nothing. If not, it is a null. */
function isHeader(state: MergeState, slot: Slot, step: number, above: Candidate | undefined): boolean {
  const { type, settings } = slot.shape;
  if (type.name !== 'any' && !settings.nullable) return type.form !== 'scalar';
  addDefault(state, slot);
  return above !== undefined || slot.candidates.slice(0, -step).some(({ node }) => node.kind !== 'scalar');
}

/** What a null does to a slot: it is the value, takes the key out of its map, or goes back to the default. */
function meaningOfNull({ shape, parent }: Slot): 'value' | 'remove' | 'reset' {
  if (shape.settings.nullable || shape.type.name === 'any') return 'value';
  return parent?.shape.type.form === 'map' ? 'remove' : 'reset';
}

/** The candidates that count, lowest first, unless one of them has failed or is unknown. */
export function takeCandidates(state: ResolverState, slot: Slot): readonly Candidate[] | Stop {
  warnOfTwoSpellings(state, slot);
  const taken: Candidate[] = [];
  let isReset = false;

  for (let step = 1; taken.length === 0 || slot.shape.type.form !== 'scalar'; step++) {
    const above = taken.at(-1);
    const candidate = candidateAt(state, slot, step, above);
    if (typeof candidate === 'symbol') return candidate;
    if (!candidate) break;
    if (isReset && candidate.layer.kind !== 'default') continue;
    if (isBlank(candidate.node) && isHeader(state, slot, step, above)) continue;
    if (above && !addsTo(slot, above, candidate)) break;
    // Whether a variable is a secret depends on what else reads it.
    if (isVariable(candidate)) lastsOnly(slot);

    if (isNull(candidate.node)) {
      const meaning = meaningOfNull(slot);
      if (meaning === 'value' && !above) taken.push(candidate);
      if (meaning !== 'reset') break;
      isReset = true;
      continue;
    }
    const ready = readCandidate(state, slot, candidate);
    if (ready === UNSET) continue;
    if (ready === UNKNOWN) slot.taken = [candidate];
    if (typeof ready === 'symbol') return ready;
    taken.push(ready);
  }
  // A list that was pushed to keeps room for many more.
  return taken.length === 1 && slot.given.length === 1 && taken[0] === slot.given[0] ? slot.given : taken.toReversed();
}
