import type { PositionalName } from '../contract/names.js';
import type { TreeLayer } from '../contract/source.js';
import { untyped, type Tree } from '../contract/tree.js';
import { kebabCase } from '../text/spelling.js';

export const flagLayer = (name: string, mount: readonly string[], tree: Tree): TreeLayer => ({
  form: 'tree',
  kind: 'flag',
  name,
  mount,
  tree,
  literal: true,
});

export const listOfWords = (words: readonly string[]): Tree => ({ kind: 'list', items: words.map(untyped), at: -1 });

/** How a positional is named in messages and origins: `<input-file>`. */
export const positionalName = (path: readonly string[]): string => `<${path.map(kebabCase).join('-')}>`;

/** How many of the words after `--` it takes to give every required positional a value. */
export function wordsWanted(positionals: readonly PositionalName[], given: number): number {
  const required = positionals.filter((positional) => positional.required);
  if (required.length <= given) return 0;
  return required.some(({ many }) => many) ? Infinity : required.length - given;
}

/**
 * Deals words out in order. Each required positional is sure of one; optional ones get what is spare, and a list
 * what is left after that. `taken` is the number of words used.
 */
export function dealPositionals(
  positionals: readonly PositionalName[],
  words: readonly string[],
): { layers: TreeLayer[]; taken: number } {
  let spare = words.length - positionals.filter(({ required }) => required).length;
  const shares = positionals.map(({ required, many }): number => (required || (!many && spare-- > 0) ? 1 : 0));
  const list = positionals.findIndex(({ many }) => many);
  if (list >= 0) shares[list]! += Math.max(spare, 0);

  const layers: TreeLayer[] = [];
  let taken = 0;
  for (const [index, { path, many }] of positionals.entries()) {
    const share = words.slice(taken, taken + shares[index]!);
    taken += share.length;
    if (share.length > 0)
      layers.push(flagLayer(positionalName(path), path, many ? listOfWords(share) : untyped(share[0]!)));
  }
  return { layers, taken };
}
