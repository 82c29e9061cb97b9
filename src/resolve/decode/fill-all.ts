import type { Layer } from '../../../sources/contract/source.js';
import { say } from '../../messages/load.js';
import { byPlace } from '../state/candidate.js';
import { report } from '../state/report.js';
import type { Slot } from '../state/slot.js';
import type { SlotState } from '../state/state.js';

/** Whether a layer's text holds a `${V:=d}`. The documents of one file share its text, which is searched once. */
const assigns = ({ source }: Layer, index: number, layers: readonly Layer[]): boolean =>
  !!source && source !== layers[index - 1]?.source && source.text.includes('$') && /\$[{<]\w+:?=/.test(source.text);

/** `${V:=d}` reaches later placeholders, so where one is written, values are made in the order of the text. */
function fillInWrittenOrder(state: SlotState): void {
  const leaves: Slot[] = [];
  (function collect(slot: Slot): void {
    if (slot.status === 'done') return;
    const isScalar = slot.candidates.at(-1)?.node.kind === 'scalar';
    if (slot.candidates.length > 0 && (isScalar || slot.shape.settings.enabled)) leaves.push(slot);
    else if (slot.shape.type.form !== 'scalar') state.open(slot).children?.forEach(collect);
  })(state.root);
  leaves.sort((a, b) => byPlace(a.candidates.at(-1)!, b.candidates.at(-1)!)).forEach(state.fill);
}

/** Makes every value that wins. */
export function fillAll(state: SlotState, layers: readonly Layer[]): void {
  try {
    if (layers.some(assigns)) fillInWrittenOrder(state);
    state.fill(state.root);
  } catch (error) {
    // Only a `depth` limit that was raised past what the stack can bear leads here.
    if (!(error instanceof RangeError)) throw error;
    report(state, { code: 'limit', says: say('value.too-deep', { limit: state.limits.depth }) });
  }
}
