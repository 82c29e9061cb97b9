import { expect } from 'chai';
import { opt } from '../../src/index.ts';
import { refuses, valuesOf } from '../support/load.ts';

const read = (text) => valuesOf({ wait: opt.duration({ unit: 's' }) }, { env: { SHOP_WAIT: text } }).wait;

describe('a duration in ISO 8601', () => {
  it('is read exactly', () => {
    const texts = ['PT30S', 'P1D', 'P2W', 'P1DT2H3M4.005S', 'pt1,5h', ' PT0S\n'];
    expect(texts.map(read)).to.eql([30_000, 86_400_000, 1_209_600_000, 93_784_005, 5_400_000, 0]);
  });

  it('may hold no months or years', () => {
    for (const text of ['P1M', 'P1Y', 'P1Y2M3DT4H']) refuses(() => read(text), 25, 'no fixed length', 'PT5M');
    expect(read('P0Y0M1DT0H0M0S')).to.equal(86_400_000);
  });

  it('is refused if it is incomplete, out of order or negative', () => {
    for (const text of ['P', 'PT', 'P1DT', 'P30S', 'PT1S1M', 'PT-1S', '-PT1S', 'PT5']) refuses(() => read(text), 25);
  });
});
