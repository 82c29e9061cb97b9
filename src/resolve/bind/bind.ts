// What binding keys and binding variables share.
import { say } from '../../messages/load.js';
import type { Shape } from '../../schema/option-type.js';
import { type Candidate } from '../state/candidate.js';
import { report } from '../state/report.js';
import type { BindState } from '../state/state.js';

/** Adds a candidate to an option. One under an old name lies beneath one under the new name in the same layer. */
export function bind(state: BindState, option: Shape, candidate: Candidate, old = false): void {
  const candidates = state.bound.get(option);
  const last = candidates?.at(-1);
  if (!candidates) state.bound.set(option, [candidate]);
  else if (old && last?.layer === candidate.layer && last.section === candidate.section)
    candidates.splice(-1, 0, candidate);
  else candidates.push(candidate);
}

/** Whether a variable, flag or dotted key names more levels than the limit. If so, that is reported. */
export function isTooDeep(state: BindState, keys: readonly string[], candidate: Candidate): boolean {
  const limit = state.limits.depth;
  if (keys.length <= limit) return false;
  const says = say('key.too-deep', { limit });
  report(state, { code: 'limit', says }, candidate);
  return true;
}
