import type { Layer, Reading } from '../contract/source.js';
import { nestedAt, type Tree } from '../contract/tree.js';
import { plainData, scalarValue } from '../formats/infer.js';
import { spell } from '../text/phrase.js';
import { maskUrlPasswords } from '../text/url-password.js';

function treesOf(layer: Layer): Tree[] {
  if (layer.form === 'tree') return [nestedAt(layer.mount ?? [], layer.tree)];
  if (layer.form === 'defaults') return [];
  return layer.variables.map(({ name, value }) => nestedAt([name], { ...value, value: value.text }));
}

/**
 * The layers of a reading, merged, as plain data. Maps merge by key and all else is replaced. Variables are text under
 * their names. Placeholders stay as written, and secrets are not masked. It throws if the source could not be read.
 */
export function dataOf({ layers, faults }: Reading): Record<string, unknown> {
  const failure = faults.find(({ code }) => ['syntax', 'limit', 'unreadable'].includes(code));
  if (failure) {
    const { name, line, column } = failure.origin ?? {};
    const place = [name, line, column].filter(Boolean).join(':');
    throw new Error(maskUrlPasswords(`${place} ${spell(failure.says)}`.trim()));
  }
  const data = layers.flatMap(treesOf).reduce<unknown>((beneath, tree) => plainData(tree, scalarValue, beneath), {});
  return data as Record<string, unknown>;
}
