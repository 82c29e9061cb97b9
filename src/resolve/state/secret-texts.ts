// The texts of a resolution's secrets, to keep out of words that varve did not write.
import { attempt } from '../../../sources/contract/attempt.js';
import type { Scalar } from '../../../sources/contract/tree.js';
import { MASK } from '../../../sources/text/url-password.js';
import { isContainer, maskedParts, maskText } from '../../secrets/mask.js';
import { isSecretByType, isSecretValue } from './secret-flow.js';
import type { Slot } from './slot.js';
import type { Resolution, State } from './state.js';

type Knowledge = Pick<State, 'model' | 'secrets'>;

/** Adds `value` if it is a secret, and either way those parts of it that have the shape of one. */
function add(texts: string[], value: unknown, isSecret: boolean, byName = true): string[] {
  if (isContainer(value)) Object.values(value).forEach((member) => add(texts, member, isSecret));
  else if (['string', 'number', 'bigint'].includes(typeof value)) {
    const text = String(value);
    if (isSecret) texts.push(text);
    const masked = maskText(text, byName);
    for (const part of masked === text ? [] : maskedParts(text, masked))
      texts.push(
        part,
        attempt(() => decodeURIComponent(part), part),
      );
  }
  return texts;
}

/** Those of a slot, less those of its children. */
export function ownTexts(state: Knowledge, slot: Slot): string[] {
  const { shape, taken = [] } = slot;
  const texts: string[] = [];
  // With no schema, a value that was made has been judged by more than its name.
  const isSecret =
    shape.type.name === 'any' && slot.status === 'done'
      ? slot.shown === MASK
      : slot.secret || taken.some((candidate) => isSecretValue(state, candidate) || isSecretByType(slot, candidate));
  for (const { node, expanded } of taken)
    if (node.kind === 'scalar')
      add(texts, expanded?.text ?? node.text, isSecret, isSecret || shape.type.form === 'any');
  return isSecret ? add(texts, slot.value, true) : texts;
}

const ofScalars = new WeakMap<Scalar, readonly string[]>();

/** Those that were noted as written, whether they won or lost. */
export function notedTexts({ secrets }: Knowledge): Set<string> {
  const texts = new Set<string>();
  for (const secret of secrets) {
    if (typeof secret === 'string' || secret.text.includes('${')) continue;
    if (!ofScalars.has(secret)) ofScalars.set(secret, add([], secret.text, true));
    for (const text of ofScalars.get(secret)!) texts.add(text);
  }
  return texts;
}

/** Every secret text under `root`, which may still be in the making. The keys of a secret map are among them. */
export function secretTexts(state: Knowledge, root: Slot): Set<string> {
  const texts = notedTexts(state);
  (function visit(slot: Slot): void {
    const hasSecretKeys = slot.secret && !slot.isList && slot.shape.type.form !== 'object';
    const keys = hasSecretKeys ? [...(slot.children?.keys() ?? [])] : [];
    for (const text of add(ownTexts(state, slot), keys, true)) texts.add(text);
    slot.children?.forEach(visit);
  })(root);
  return texts;
}

const NONE: readonly string[] = [];

/** A slot that a reload has kept has kept these too. */
function textsAt(resolution: Resolution, slot: Slot): readonly string[] {
  if (slot.secretTexts) return slot.secretTexts;
  const texts = ownTexts(resolution, slot);
  for (const child of slot.children?.values() ?? []) for (const text of textsAt(resolution, child)) texts.push(text);
  return (slot.secretTexts = texts.length > 0 ? texts : NONE);
}

/** The secrets to keep out of logs. The keys of a secret map are left out, since they are mostly plain words. */
export function secretsOf(resolution: Resolution): Set<string> {
  const texts = notedTexts(resolution);
  for (const text of textsAt(resolution, resolution.root)) texts.add(text);
  return texts;
}
