import { isLeaf, isNotFinite, numeral, UnwritableError, type Data, type Path } from '../data.js';

/** Like `JSON.stringify`, but bigints are printed whole, and NaN is refused. An `indent` of 0 gives one line. */
export function exactJson(data: Data, indent: number, path: Path = [], margin = '\n'): string {
  if (isNotFinite(data)) throw new UnwritableError('JSON', path, 'write.not-finite');
  if (typeof data === 'number' || typeof data === 'bigint') return Object.is(data, -0) ? '-0' : numeral(data);
  if (isLeaf(data)) return JSON.stringify(data);

  const isList = Array.isArray(data);
  const [outer, inner, colon] = indent > 0 ? [margin, margin + ' '.repeat(indent), ': '] : ['', '', ':'];
  const items = Object.entries(data).map(
    ([key, item]) => (isList ? '' : JSON.stringify(key) + colon) + exactJson(item, indent, [...path, key], inner),
  );
  const body = items.length > 0 ? inner + items.join(`,${inner}`) + outer : '';
  return isList ? `[${body}]` : `{${body}}`;
}

export const writeJson = (data: Data, indent: number): string => `${exactJson(data, indent)}\n`;
