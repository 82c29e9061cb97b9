import { expect } from 'chai';
import fc from 'fast-check';
import { nearest } from '../../../sources/text/nearest.ts';
import { opt } from '../../../src/index.ts';
import { loadShop, warningsOf } from '../../support/load.ts';

/** Insertions, deletions, changes and swaps of neighbours, by their definition. */
function distance(a, b) {
  if (a === '' || b === '') return a.length + b.length;
  const swap = a[0] === b[1] && a[1] === b[0] ? distance(a.slice(2), b.slice(2)) + 1 : Infinity;
  const change = distance(a.slice(1), b.slice(1)) + Number(a[0] !== b[0]);
  return Math.min(swap, change, distance(a.slice(1), b) + 1, distance(a, b.slice(1)) + 1);
}

describe('the nearest name', () => {
  it('is the first with the fewest edits, if they are few for its length', () => {
    const word = fc.stringMatching(/^[abc]{1,6}$/);
    const agrees = fc.property(word, fc.array(word, { maxLength: 5 }), (typed, known) => {
      const distances = known.map((name) => distance(typed, name));
      const least = Math.min(...distances);
      const isClose = least <= (typed.length < 3 ? 0 : typed.length < 6 ? 1 : 2);
      expect(nearest(typed, known)).to.equal(isClose ? known[distances.indexOf(least)] : undefined);
    });
    fc.assert(agrees, { seed: 1, numRuns: 500 });
  });

  it('is found for a slip among a thousand unknown variables', () => {
    const each = (entry) => Object.fromEntries(Array.from({ length: 1000 }, (_, index) => entry(index)));
    const options = { ...each((index) => [`option${index}`, opt.int()]), timeout: opt.int() };
    const env = { ...each((index) => [`SHOP_UNRELATED_${index}`, '1']), SHOP_TIMEUOT: '1' };
    expect(warningsOf(loadShop({ options }, { env }))).to.eql([
      'SHOP_TIMEUOT  is not a known variable / Did you mean SHOP_TIMEOUT?',
    ]);
  });
});
