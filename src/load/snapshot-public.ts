// The part of a snapshot that may be sent to a browser.
import { setOwn } from '../../sources/contract/tree.js';
import type { Slot } from '../resolve/state/slot.js';
import { holdsSetting } from '../schema/parts.js';

/** The values under `slot` that are marked `public`, in their places. */
export function publicPart({ shape, value, children, isList }: Slot): unknown {
  if (value === undefined || shape.settings.public) return value;
  if (!holdsSetting(shape, 'public')) return undefined;
  if (value === null || !children) return value === null ? null : undefined;
  const part = (isList ? [] : {}) as Record<string, unknown>;
  for (const [key, child] of children) {
    const member = publicPart(child);
    if (member !== undefined) setOwn(part, key, member);
  }
  return Object.freeze(part);
}
