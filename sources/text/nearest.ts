import { foldKey } from './spelling.js';

/** The known names by their letters, so that a search costs about the same however many there are. */
interface Branch {
  readonly next: Map<string, Branch>;
  /** The place of the first name that ends here. */
  index: number;
  /** The letters of all that follows, as `lettersOf` gives them. */
  letters: number;
  /** The least and the most letters that follow. */
  least: number;
  most: number;
}

const newBranch = (): Branch => ({ next: new Map(), index: Infinity, letters: 0, least: Infinity, most: 0 });

/** For each place in `word`, a bit for each letter from there on. Characters other than a to z share six bits. */
function lettersOf(word: string): number[] {
  const bits = new Array<number>(word.length + 1).fill(0);
  for (let at = word.length - 1; at >= 0; at--) {
    const code = word.charCodeAt(at);
    bits[at] = bits[at + 1]! | (1 << (code >= 97 && code <= 122 ? code - 97 : 26 + (code % 6)));
  }
  return bits;
}

/** Gives the first name below a branch that `word` becomes from `at` on, by up to `edits` insertions, deletions, changes or swaps. */
function searchFor(word: string): (branch: Branch, at: number, edits: number) => number {
  const letters = lettersOf(word);
  return function search(branch: Branch | undefined, at: number, edits: number): number {
    const left = word.length - at;
    if (!branch || left < 0 || left > branch.most + edits || left < branch.least - edits) return Infinity;
    // Each letter that no name below has takes an edit of its own.
    let lacking = letters[at]! & ~branch.letters;
    for (let spent = 0; spent < edits; spent++) lacking &= lacking - 1;
    if (lacking !== 0) return Infinity;

    const letter = word.charAt(at);
    let first = letter ? search(branch.next.get(letter), at + 1, edits) : branch.index;
    if (edits === 0) return first;
    const swapped = branch.next.get(word.charAt(at + 1))?.next.get(letter);
    first = Math.min(first, search(branch, at + 1, edits - 1), search(swapped, at + 2, edits - 1));
    branch.next.forEach((below, other) => {
      if (other !== letter) first = Math.min(first, search(below, at, edits - 1), search(below, at + 1, edits - 1));
    });
    return first;
  };
}

function add(root: Branch, word: string, index: number): void {
  let branch = root;
  lettersOf(word).forEach((letters, at) => {
    branch.letters |= letters;
    branch.least = Math.min(branch.least, word.length - at);
    branch.most = Math.max(branch.most, word.length - at);
    const letter = word.charAt(at);
    if (!letter) return void (branch.index = Math.min(branch.index, index));
    if (!branch.next.has(letter)) branch.next.set(letter, newBranch());
    branch = branch.next.get(letter)!;
  });
}

/** Gives what finds the known name that a typed one most likely is a slip for. The first `skip` characters do not count. */
export function nearestAmong(known: Iterable<string>, skip = 0): (typed: string) => string | undefined {
  const names = [...known];
  const root = newBranch();
  names.forEach((name, index) => add(root, foldKey(name.slice(skip)), index));
  return (typed) => {
    const word = foldKey(typed.slice(skip));
    const most = word.length < 3 ? 0 : word.length < 6 ? 1 : 2;
    const search = searchFor(word);
    let found: string | undefined;
    for (let edits = 0; edits <= most; edits++) found ??= names[search(root, 0, edits)];
    return found;
  };
}

/** The same for one typed name. */
export const nearest = (typed: string, known: Iterable<string>, skip = 0): string | undefined =>
  nearestAmong(known, skip)(typed);
