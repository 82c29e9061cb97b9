import { foldKey } from './spelling.js';

/** Insertions, deletions, changes and swaps of neighbours that turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  let twoBack: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const change = above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? twoBack[j - 2]! + 1 : Infinity;
      row[j] = Math.min(above[j]! + 1, row[j - 1]! + 1, change, swap);
    }
    [twoBack, above] = [above, row];
  }
  return above[b.length]!;
}

/** The known name that `typed` most likely is a slip for, if any is close. The first `skip` characters do not count. */
export function nearest(typed: string, known: Iterable<string>, skip = 0): string | undefined {
  const wanted = foldKey(typed.slice(skip));
  let best: string | undefined;
  let least = wanted.length < 3 ? 1 : wanted.length < 6 ? 2 : 3;
  for (const name of known) {
    const candidate = foldKey(name.slice(skip));
    if (Math.abs(candidate.length - wanted.length) >= least) continue;
    const distance = editDistance(wanted, candidate);
    if (distance < least) [best, least] = [name, distance];
  }
  return best;
}
