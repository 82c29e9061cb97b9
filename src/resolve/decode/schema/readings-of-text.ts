// A Standard Schema does not say what types it wants, so text is offered to it in each way that it could be meant.
import type { Limits } from '../../../../sources/contract/limits.js';
import type { Scalar } from '../../../../sources/contract/tree.js';
import { inferValue, plainData } from '../../../../sources/formats/infer.js';
import { readBoolean } from '../../../schema/types/numbers.js';
import { isDate, isDateTime } from '../../../schema/types/text.js';
import { readJson } from '../../merge/read-text.js';
import { isVariable } from '../../state/candidate.js';
import { winnerOf, type Slot } from '../../state/slot.js';
import { flagTexts } from '../flag-texts.js';
import { isSameValue } from '../seal.js';

const itemsOf = (text: string): string[] => (text === '' ? [] : text.split(',').map((item) => item.trim()));

/** The ways to read the single value of a slot, the likeliest first. Its `input` is what it is with no schema. */
export function readingsOf(slot: Slot, limits: Limits): unknown[] {
  const [candidate, usual] = [winnerOf(slot)!, slot.input];
  const { value, text: written, fromCode } = candidate.node as Scalar;
  if (value === null || (fromCode && !candidate.expanded)) return [usual];
  const text = candidate.expanded?.text ?? written;
  const all = [usual, text, readBoolean(text) ?? text];
  if (value === undefined || candidate.expanded || isVariable(candidate)) {
    const json = /^\s*[[{]/.test(text) ? readJson(text, limits) : undefined;
    // As a list, a repeated flag has the items of all its uses.
    const items = (candidate.layer.kind === 'flag' ? flagTexts(slot) : [text]).flatMap(itemsOf);
    const { type } = slot.shape;
    if (json) all.splice(type.form === 'any' && type.keepsText ? 1 : 0, 0, plainData(json));
    if (/^[-+]?\d{1,15}(?:\.\d+)?$/.test(text)) all.push(Number(text));
    all.push(items, items.map(inferValue));
  }
  if (/^-?\d+$/.test(text)) all.push(BigInt(text));
  if (isDate(text) || isDateTime(text)) all.push(new Date(text));
  return all.filter((one, index) => all.findIndex((other) => isSameValue(one, other)) === index);
}
