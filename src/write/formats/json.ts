import { isLeaf, isNotFinite, plainLeaf, UnwritableError, type Data, type Path } from '../data.js';
import { numeral } from '../literal.js';
import type { Output } from '../output.js';

/** Like `JSON.stringify`, but bigints are printed whole, and NaN is refused. An `indent` of 0 gives one line. */
export function exactJson(data: Data, indent: number, path: Path = [], margin = '\n'): string {
  if (isNotFinite(data)) throw new UnwritableError('JSON', path, 'write.not-finite');
  if (isLeaf(data)) {
    const value = plainLeaf(data);
    if (typeof value !== 'number' && typeof value !== 'bigint') return JSON.stringify(value);
    return Object.is(data, -0) ? '-0' : numeral(data as typeof value);
  }

  const isList = Array.isArray(data);
  const [outer, inner, colon] = indent > 0 ? [margin, margin + ' '.repeat(indent), ': '] : ['', '', ':'];
  const items = Object.entries(data).map(
    ([key, item]) => (isList ? '' : JSON.stringify(key) + colon) + exactJson(item, indent, [...path, key], inner),
  );
  const body = items.length > 0 ? inner + items.join(`,${inner}`) + outer : '';
  return isList ? `[${body}]` : `{${body}}`;
}

export const writeJson = (data: Data, { indent = 2 }: Output): string => `${exactJson(data, indent)}\n`;
