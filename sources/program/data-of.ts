import type { Layer, Reading } from '../contract/source.js';
import { isPlainObject, nestedAt, setOwn, type Tree } from '../contract/tree.js';
import { scalarValue } from '../formats/infer.js';
import { spell } from '../text/phrase.js';
import { maskUrlPasswords } from '../text/url-password.js';

/** `tree` laid over `beneath`, which it may change. */
function merged(beneath: unknown, tree: Tree): unknown {
  if (tree.kind === 'list') return tree.items.map((item) => merged(undefined, item));
  if (tree.kind === 'scalar') {
    const isBareHeader = tree.value === null && tree.text === '' && typeof beneath === 'object';
    return isBareHeader ? beneath : scalarValue(tree);
  }
  const data = isPlainObject(beneath) ? beneath : {};
  for (const { key, value } of tree.entries)
    setOwn(data, key, merged(Object.hasOwn(data, key) ? data[key] : undefined, value));
  return data;
}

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
  return layers.flatMap(treesOf).reduce(merged, {}) as Record<string, unknown>;
}
