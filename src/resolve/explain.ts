// Entries for `explain` and the debug report. Lines, columns and shadowed values are worked out only here.
import { MASK, maskUrlPasswords } from '../../sources/url-password.js';
import { namesIn } from '../expand/template.js';
import type { Entry } from '../report/debug-report.js';
import { maskData } from '../report/mask.js';
import { childOf, keysIn, pathText, type Path } from '../report/path.js';
import { decodeScalar } from '../schema/decode.js';
import { isRefusal } from '../schema/option-type.js';
import { isGroup } from '../schema/types/structures.js';
import type { Resolution } from './resolution.js';
import { holdsSecret, isSecretAsWritten, isSecretValue } from './secrets.js';
import { dataOf, isBlank, isNull, originOf, type Setting } from './setting.js';
import { isRemade, keysOfSlot, winnerOf, type Slot } from './slot.js';
import { addDefault } from './take-settings.js';

/** What is kept of a resolution. */
export type Resolved = Pick<Resolution, 'model' | 'secrets' | 'root' | 'defaults'>;

/** What a setting that lost would have given, as far as that can be said without evaluating it. */
function lostValue({ shape: { type, settings } }: Slot, { node }: Setting): unknown {
  if (node.kind !== 'scalar' || isNull(node) || type.form === 'any') return dataOf(node);
  // A custom type is the user's code, which must not run for a value that lost.
  if (type.form !== 'scalar' || type.name === 'custom' || namesIn(node.text).length > 0) return node.text;
  const value = decodeScalar(type, node.text, { settings, given: node.fromCode ? node.value : undefined });
  return isRefusal(value) ? node.text : value;
}

function shadowedOf(resolved: Resolved, slot: Slot, showSecrets: boolean): Entry['shadowed'] {
  addDefault(resolved, slot);
  const taken = new Set(slot.taken?.flatMap((setting) => [setting, setting.whole]));
  const isEmpty = ({ node, expanded }: Setting): boolean =>
    isBlank(node) || (node.kind === 'scalar' && (expanded?.text ?? node.text) === '');
  const top = slot.settings.findLastIndex((setting) => taken.has(setting));
  // With no schema the top level starts as an empty map, which no source gave.
  const isGiven = ({ layer }: Setting): boolean => slot.parent !== undefined || layer.kind !== 'default';
  const lost = slot.settings.filter(
    (setting, index) => isGiven(setting) && !taken.has(setting) && !(index > top && isEmpty(setting)),
  );
  // What a mounted secret overrides is most likely an older secret.
  const isSecret = slot.secret || holdsSecret(slot.shape) || slot.settings.some(({ layer }) => layer.secret);
  return lost.reverse().map((setting) => {
    const value = lostValue(slot, setting);
    const shown =
      isSecret || isSecretAsWritten(resolved, setting) ? MASK : maskData(value, slot.shape.type.form === 'any');
    return { value: showSecrets ? value : shown, origin: originOf(setting) };
  });
}

/** The highest setting in a slot. A group has none of its own. */
function highestIn(slot: Slot): Setting | undefined {
  if (!isGroup(slot.shape) || !slot.children) return winnerOf(slot);
  const inside = [...slot.children.values()].map(highestIn);
  return inside.reduce((best, next) => (next && next.rank > (best?.rank ?? -1) ? next : best), undefined);
}

/** The entry for `keys`, which lie at or below `slot`. */
function entryOf(
  resolved: Resolved,
  slot: Slot,
  keys: readonly string[],
  value: unknown,
  shown: unknown,
  showSecrets: boolean,
): Entry {
  const winner = value === undefined ? undefined : highestIn(slot);
  return {
    path: pathText(keys.map(maskUrlPasswords)),
    value: showSecrets ? value : shown,
    secret: !Object.is(value, shown) || slot.shape.settings.secret === true,
    ...(winner && { origin: originOf(winner) }),
    shadowed: keysOfSlot(slot).length === keys.length ? shadowedOf(resolved, slot, showSecrets) : [],
  };
}

export function explainPath(resolved: Resolved, path: Path, showSecrets = false): Entry {
  const keys = keysIn(resolved.root.value, path);
  let slot = resolved.root;
  let { value, shown } = slot;
  for (const [depth, key] of keys.entries()) {
    value = childOf(value, key);
    shown = shown === MASK && value !== undefined ? MASK : childOf(shown, key);
    if (keysOfSlot(slot).length === depth) slot = slot.children?.get(key) ?? slot;
  }
  return entryOf(resolved, slot, keys, value, shown, showSecrets);
}

/** A list of single values from one place is one entry. Anything else is listed by its parts. */
function isListedByParts(resolved: Resolved, slot: Slot): boolean {
  if (!slot.children?.size || isRemade(slot) || slot.shown === MASK) return false;
  if (!slot.isList) return true;
  const places = new Set(slot.taken!.map(({ layer }) => (layer.kind === 'flag' ? 'flag' : layer)));
  const standsOut = (item: Slot): boolean =>
    !!item.children || !!winnerOf(item)?.expanded || isSecretValue(resolved, winnerOf(item)!);
  return places.size > 1 || [...slot.children.values()].some(standsOut);
}

/** An entry for every value at or below `top`. */
export function explainAll(resolved: Resolved, top: Slot = resolved.root, showSecrets = false): Entry[] {
  const entries: Entry[] = [];
  function visit(slot: Slot): void {
    if (
      slot.state === 'failed' ? isGroup(slot.shape) || slot.shape.type.name === 'any' : isListedByParts(resolved, slot)
    ) {
      slot.children?.forEach(visit);
    } else if (
      slot.state === 'done' &&
      slot.value !== undefined &&
      !isGroup(slot.shape) &&
      (slot.parent || !slot.children || slot.isList)
    ) {
      entries.push(entryOf(resolved, slot, keysOfSlot(slot), slot.value, slot.shown, showSecrets));
    }
  }
  visit(top);
  return entries;
}
