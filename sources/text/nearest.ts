import { foldKey } from './spelling.js';

/** The known names by their letters, so that a search costs the same however many there are. */
interface Branch {
  readonly next: Map<string, Branch>;
  /** The place of the first name that ends here. */
  index?: number;
}

/** The first name below `branch` that `word` becomes from `at` on, by up to `edits` insertions, deletions, changes or swaps. */
function search(branch: Branch | undefined, word: string, at: number, edits: number): number {
  if (!branch) return Infinity;
  const [letter = '', after = ''] = [word[at], word[at + 1]];
  let first = letter ? search(branch.next.get(letter), word, at + 1, edits) : (branch.index ?? Infinity);
  if (edits === 0) return first;
  const attempt = (from: Branch | undefined, taken: number): void => {
    if (at + taken <= word.length) first = Math.min(first, search(from, word, at + taken, edits - 1));
  };
  attempt(branch, 1);
  attempt(branch.next.get(after)?.next.get(letter), 2);
  for (const [other, below] of branch.next) {
    if (other === letter) continue;
    attempt(below, 0);
    attempt(below, 1);
  }
  return first;
}

/** Gives what finds the known name that a typed one most likely is a slip for. The first `skip` characters do not count. */
export function nearestAmong(known: Iterable<string>, skip = 0): (typed: string) => string | undefined {
  const names = [...known];
  const root: Branch = { next: new Map() };
  names.forEach((name, index) => {
    let branch = root;
    for (const letter of foldKey(name.slice(skip)).split('')) {
      if (!branch.next.has(letter)) branch.next.set(letter, { next: new Map() });
      branch = branch.next.get(letter)!;
    }
    branch.index ??= index;
  });
  return (typed) => {
    const word = foldKey(typed.slice(skip));
    const most = word.length < 3 ? 0 : word.length < 6 ? 1 : 2;
    let found: string | undefined;
    for (let edits = 0; edits <= most; edits++) found ??= names[search(root, word, 0, edits)];
    return found;
  };
}

/** The same for one typed name. */
export const nearest = (typed: string, known: Iterable<string>, skip = 0): string | undefined =>
  nearestAmong(known, skip)(typed);
