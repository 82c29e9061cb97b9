// Which texts of a load are secrets, and whose.
import { attempt } from '../../../sources/contract/attempt.js';
import { MASK } from '../../../sources/text/url-password.js';
import type { Snapshot } from '../../index.js';
import { outcomeOf } from '../../load/snapshot.js';
import { childOf } from '../../report/path.js';
import { secretsOf } from '../../resolve/state/secret-texts.js';
import { labelOf, slotsDownTo, type Slot } from '../../resolve/state/slot.js';
import { isContainer, maskedParts, maskText } from '../../secrets/mask.js';
import { looksRandom } from '../../secrets/shapes.js';

/** The texts in `value` that `shown` hides. A password counts by itself too, apart from the URL that holds it. */
function hiddenIn(value: unknown, shown: unknown): string[] {
  if (value === shown) return [];
  if (isContainer(value))
    return Object.entries(value).flatMap(([key, one]) => hiddenIn(one, shown === MASK ? MASK : childOf(shown, key)));
  if (!['string', 'number', 'bigint'].includes(typeof value) && !(value instanceof URL)) return [];
  const text = String(value);
  const parts = maskedParts(text, shown === MASK ? maskText(text, true) : String(shown));
  const decoded = parts.map((part) => attempt(() => decodeURIComponent(part), part));
  return [...(shown === MASK ? [text] : []), ...parts, ...decoded];
}

/** The slots below `slot`, and then itself. */
const innermostFirst = (slot: Slot): Slot[] => [...[...(slot.children?.values() ?? [])].flatMap(innermostFirst), slot];

const mentions = ({ candidates }: Slot, text: string): boolean =>
  candidates.some(({ node, expanded }) => node.kind === 'scalar' && (expanded ?? node).text.includes(text));

const isPublic = (slot: Slot): boolean => slotsDownTo(slot).some(({ shape }) => shape.settings.public);

/** Each secret of the final values, with the innermost slots that hold it. */
function holdersIn(slots: readonly Slot[]): Map<string, Slot[]> {
  const holders = new Map<string, Slot[]>();
  for (const slot of slots) {
    const { value, shown, input, children } = slot;
    const texts = [...hiddenIn(value, shown), ...(shown === MASK && !children ? hiddenIn(input, MASK) : [])];
    for (const text of new Set(texts.map((one) => one.trim()).filter(Boolean)))
      if (!children || !holders.has(text)) holders.set(text, [...(holders.get(text) ?? []), slot]);
  }
  return holders;
}

/** Each secret with the paths of the options that hold it. There are none for one that no option takes. */
export function secretsByText(snapshots: readonly Snapshot[]): Map<string, string[]> {
  const resolutions = snapshots.map((snapshot) => outcomeOf(snapshot)!.resolution);
  const slots = resolutions.flatMap(({ root }) => innermostFirst(root));
  const holders = holdersIn(slots);
  // What is shadowed, or only went into a secret, is often a plain word such as `localhost`, which any bundle may hold.
  for (const text of resolutions.flatMap((resolution) => Array.from(secretsOf(resolution), (one) => one.trim()))) {
    if (holders.has(text) || !looksRandom(text.replace(/\s/g, '-'))) continue;
    holders.set(
      text,
      slots.filter((slot) => mentions(slot, text)),
    );
  }
  // A key for a map or an error tracker has the shape of a secret, and is marked as meant for the page.
  const secrets = [...holders].filter(([, all]) => all.length === 0 || !all.every(isPublic));
  return new Map(secrets.map(([text, all]) => [text, [...new Set(all.map(labelOf))]]));
}
