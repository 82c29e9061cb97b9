// Entries for `explain` and the debug report. Lines, columns and shadowed values are worked out only here.
import { plainData } from '../../sources/formats/infer.js';
import { MASK, maskUrlPasswords } from '../../sources/text/url-password.js';
import { namesIn } from '../expand/template.js';
import type { Entry } from '../report/debug-report.js';
import { childOf, keysIn, pathText, type Path } from '../report/path.js';
import { decodeScalar } from '../schema/decode.js';
import { isRefusal } from '../schema/option-type.js';
import { isGroup } from '../schema/types/structures.js';
import { maskOf } from '../secrets/mask.js';
import { addDefault } from './merge/precedence.js';
import { isBlank, isNull, originOf, type Candidate } from './state/candidate.js';
import { holdsSecret, isSecretAsWritten, isSecretValue } from './state/secret-flow.js';
import { isDeclaredSecret, maskGuesses } from './state/shown-leaf.js';
import { isRemade, keysOfSlot, winnerOf, type Slot } from './state/slot.js';
import type { Resolution } from './state/state.js';

/** What a candidate that lost would have given, as far as that can be said without evaluating it. */
function lostValue({ shape: { type, settings } }: Slot, { node }: Candidate): unknown {
  if (node.kind !== 'scalar' || isNull(node) || type.form === 'any') return plainData(node);
  // A custom type is the user's code, which must not run for a value that lost.
  if (type.form !== 'scalar' || type.name === 'custom' || namesIn(node.text).length > 0) return node.text;
  const value = decodeScalar(type, node.text, { settings, given: node.fromCode ? node.value : undefined });
  return isRefusal(value) ? node.text : value;
}

function shadowedOf(resolution: Resolution, slot: Slot, showSecrets: boolean): Entry['shadowed'] {
  addDefault(resolution, slot);
  const taken = new Set(slot.taken?.flatMap((candidate) => [candidate, candidate.whole]));
  const isEmpty = ({ node, expanded }: Candidate): boolean =>
    isBlank(node) || (node.kind === 'scalar' && (expanded?.text ?? node.text) === '');
  const top = slot.candidates.findLastIndex((candidate) => taken.has(candidate));
  // With no schema the top level starts as an empty map, which no source gave.
  const isGiven = ({ layer }: Candidate): boolean => slot.parent !== undefined || layer.kind !== 'default';
  const lost = slot.candidates.filter(
    (candidate, index) => isGiven(candidate) && !taken.has(candidate) && !(index > top && isEmpty(candidate)),
  );
  // What a mounted, decrypted or referenced secret overrides is most likely an older secret.
  const isSecret =
    isDeclaredSecret(slot) ||
    holdsSecret(slot.shape) ||
    slot.shown === MASK ||
    slot.candidates.some(({ layer, node }) => layer.secret || (node.kind === 'scalar' && node.secret));
  return lost.reverse().map((candidate) => {
    const value = lostValue(slot, candidate);
    const shown =
      isSecret || isSecretAsWritten(resolution, candidate)
        ? maskOf(value)
        : maskGuesses(resolution, slot, candidate, value);
    return { value: showSecrets ? value : shown, origin: originOf(candidate) };
  });
}

/** The highest candidate in a slot. A group has none of its own. */
function highestIn(slot: Slot): Candidate | undefined {
  if (!isGroup(slot.shape) || !slot.children) return winnerOf(slot);
  const inside = [...slot.children.values()].map(highestIn);
  return inside.reduce((best, next) => (next && next.rank > (best?.rank ?? -1) ? next : best), undefined);
}

/** The entry for `keys`, which lie at or below `slot`. */
function entryOf(
  resolution: Resolution,
  slot: Slot,
  keys: readonly string[],
  value: unknown,
  shown: unknown,
  showSecrets: boolean,
): Entry {
  const winner = value === undefined && slot.status !== 'unknown' ? undefined : highestIn(slot);
  return {
    path: pathText(keys.map(maskUrlPasswords)),
    value: showSecrets ? value : shown,
    secret: !Object.is(value, shown) || slot.shape.settings.secret === true,
    ...(slot.status === 'unknown' && { unknown: true as const }),
    ...(winner && { origin: originOf(winner) }),
    shadowed: keysOfSlot(slot).length === keys.length ? shadowedOf(resolution, slot, showSecrets) : [],
  };
}

export function explainPath(resolution: Resolution, path: Path, showSecrets = false): Entry {
  const keys = keysIn(resolution.root.value, path);
  let slot = resolution.root;
  let { value, shown } = slot;
  for (const [depth, key] of keys.entries()) {
    const child = keysOfSlot(slot).length === depth ? slot.children?.get(key) : undefined;
    // What holds an unknown value has none itself, but its other parts have.
    if (child && slot.status === 'unknown') ({ value, shown } = child);
    else {
      value = childOf(value, key);
      shown = shown === MASK && value !== undefined ? MASK : childOf(shown, key);
    }
    slot = child ?? slot;
  }
  return entryOf(resolution, slot, keys, value, shown, showSecrets);
}

/** A list of single values from one place is one entry. Anything else is listed by its parts. */
function isListedByParts(resolution: Resolution, slot: Slot): boolean {
  if (!slot.children?.size || isRemade(slot) || slot.shown === MASK) return false;
  if (!slot.isList) return true;
  const places = new Set(slot.taken!.map(({ layer }) => (layer.kind === 'flag' ? 'flag' : layer)));
  const standsOut = (item: Slot): boolean =>
    !!item.children || !!winnerOf(item)?.expanded || isSecretValue(resolution, winnerOf(item)!);
  return places.size > 1 || [...slot.children.values()].some(standsOut);
}

function hasEntries(resolution: Resolution, slot: Slot): boolean {
  if (slot.status === 'failed') return isGroup(slot.shape) || slot.shape.type.name === 'any';
  return slot.status === 'unknown' ? !!slot.children && !slot.secret : isListedByParts(resolution, slot);
}

const isEntry = ({ status, value, shape, parent, children, isList }: Slot): boolean =>
  status === 'unknown' ||
  (status === 'done' && value !== undefined && !isGroup(shape) && (!!parent || !children || isList));

/** An entry for every value at or below `top`. */
export function explainAll(resolution: Resolution, top: Slot = resolution.root, showSecrets = false): Entry[] {
  const entries: Entry[] = [];
  function visit(slot: Slot): void {
    if (hasEntries(resolution, slot)) slot.children?.forEach(visit);
    else if (isEntry(slot))
      entries.push(entryOf(resolution, slot, keysOfSlot(slot), slot.value, slot.shown, showSecrets));
  }
  visit(top);
  return entries;
}
