import type { Slot } from '../state/slot.js';

/** The text of each use of a slot's flag, in the order typed. */
export const flagTexts = ({ candidates }: Slot): string[] =>
  candidates.flatMap(({ layer, node }) => (layer.kind === 'flag' && node.kind === 'scalar' ? node.text : []));
