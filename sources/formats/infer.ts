import { isPlainObject, setOwn, type Scalar, type Tree } from '../contract/tree.js';
import { numberOf } from './number.js';

/** What text with no type of its own means: a number or boolean if that prints back the same, else the text. */
export function inferValue(text: string): string | number | bigint | boolean {
  if (text === 'true' || text === 'false') return text === 'true';
  const number = /^-?\d+(?:\.\d+)?(?:e[-+]\d+)?$/.test(text) ? numberOf(text) : undefined;
  return number !== undefined && String(number) === text ? number : text;
}

/** What a scalar means with no schema and no expansion. */
export const scalarValue = ({ text, value }: Scalar): unknown => (value === undefined ? inferValue(text) : value);

/** A tree as plain data, with no placeholder expanded. Its maps are merged into `beneath`, which that changes. */
export function plainData(tree: Tree, valueOf: (scalar: Scalar) => unknown = scalarValue, beneath?: unknown): unknown {
  if (tree.kind === 'list') return tree.items.map((item) => plainData(item, valueOf));
  if (tree.kind === 'scalar') {
    const isBareHeader = tree.value === null && tree.text === '' && typeof beneath === 'object';
    return isBareHeader ? beneath : valueOf(tree);
  }
  const data = isPlainObject(beneath) ? beneath : {};
  for (const { key, value } of tree.entries)
    setOwn(data, key, plainData(value, valueOf, Object.hasOwn(data, key) ? data[key] : undefined));
  return data;
}
