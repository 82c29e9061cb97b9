// js-yaml gives all events of a text at once, so it has to be stopped before they fill the heap.
import { parseEvents, type Event } from 'js-yaml';
import type { Limits } from '../../contract/limits.js';
import { tooMany } from '../scan.js';

/** The parser starts on a node for the key, for the value, and to try the value as a key. */
const NODES_A_VALUE = 3;
/** For values with a tag or anchor, on which it starts once more. */
const SPARE_NODES = 100_000;

/** The events of `text`, unless it is far past the limits. They are checked exactly as the tree is built. */
export function boundedEvents(text: string, limits: Limits): Event[] {
  // js-yaml also counts scalars and keys as levels.
  const maxDepth = limits.depth + 4;
  if (text.length <= limits.values) return parseEvents(text, { maxDepth });

  // It has no limit on nodes, but compares its depth with this option at the start of each.
  let nodesLeft = limits.values * NODES_A_VALUE + SPARE_NODES;
  function valueOf(): number {
    if (nodesLeft-- === 0) throw tooMany(limits, 0);
    return maxDepth;
  }
  return parseEvents(text, { maxDepth: { valueOf } as number });
}
