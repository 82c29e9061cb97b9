import type { Scalar } from '../contract/tree.js';
import { numberOf } from './number.js';

/** What text with no type of its own means: a number or boolean if that prints back the same, else the text. */
export function inferValue(text: string): string | number | bigint | boolean {
  if (text === 'true' || text === 'false') return text === 'true';
  const number = /^-?\d+(?:\.\d+)?(?:e[-+]\d+)?$/.test(text) ? numberOf(text) : undefined;
  return number !== undefined && String(number) === text ? number : text;
}

/** What a scalar means with no schema and no expansion. */
export const scalarValue = ({ text, value }: Scalar): unknown => (value === undefined ? inferValue(text) : value);
