import { expect } from 'chai';
import { dataOf, faultsOf } from './reading.js';

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const dotted = (count) => Array(count).fill('a').join('.');

/** Files whose lists and maps nest `levels` deep. */
const NESTED = [
  ['JSON lists', 'json', (levels) => '['.repeat(levels) + ']'.repeat(levels)],
  ['JSON objects', 'json', (levels) => `${'{"a":'.repeat(levels)}1${'}'.repeat(levels)}`],
  ['YAML flow lists', 'yaml', (levels) => `${'['.repeat(levels)}1${']'.repeat(levels)}`],
  ['YAML block lists', 'yaml', (levels) => `${'- '.repeat(levels)}1`],
  ['YAML block maps', 'yaml', (levels) => `${lines(Math.min(levels, 300), (i) => `${' '.repeat(i)}a:`)} 1`],
  ['YAML aliases', 'yaml', (levels) => `k1: &k1 1\n${lines(levels - 1, (i) => `k${i + 2}: &k${i + 2} [*k${i + 1}]`)}`],
  ['TOML arrays', 'toml', (levels) => `a = ${'['.repeat(levels - 1)}${']'.repeat(levels - 1)}`],
  ['TOML inline tables', 'toml', (levels) => `${'a = {'.repeat(levels - 1)}${'}'.repeat(levels - 1)}`],
  ['TOML dotted keys', 'toml', (levels) => `${dotted(levels)} = 1`],
  ['TOML headers', 'toml', (levels) => `[${dotted(levels - 1)}]`],
  ['INI headers', 'ini', (levels) => `[${dotted(levels - 1)}]\nb = 1`],
];

describe('the limits of a file', () => {
  for (const [name, format, make] of NESTED) {
    it(`lets ${name} nest to the limit and no deeper`, () => {
      expect(faultsOf(make(200), format)).to.eql([]);
      for (const levels of [201, 20_000]) {
        expect(faultsOf(make(levels), format).join()).to.match(/^limit .* limit of 200 levels \(limits\.depth\)$/);
      }
      expect(faultsOf(make(201), format, { depth: 201 })).to.eql([]);
    });
  }

  it('reports a stack that runs out under a raised limit', () => {
    for (const format of ['json', 'yaml']) {
      expect(faultsOf('['.repeat(100_000), format, { depth: Infinity }).join()).to.match(/^limit .*limits\.depth/);
    }
  });

  it('counts the size in bytes, of a string too', () => {
    expect(faultsOf('a=éé', 'env', { fileSize: 6 })).to.eql([]);
    for (const input of ['a=éé', Buffer.from('a=éé')]) {
      expect(faultsOf(input, 'env', { fileSize: 5 }).join()).to.match(
        /^limit .* limit of 5 bytes \(limits\.fileSize\)/,
      );
    }
  });

  it('refuses aliases that double, merge or repeat a long text without end', () => {
    for (const text of [
      `k0: &k0 [x, x]\n${lines(40, (i) => `k${i + 1}: &k${i + 1} [*k${i}, *k${i}]`)}`,
      `k0: &k0 {a: 1}\n${lines(5000, (i) => `k${i + 1}: &k${i + 1} {<<: *k${i}, b${i}: 1}`)}`,
      `a: &a ${'x'.repeat(1e6)}\nb: [${'*a, '.repeat(1000)}]`,
    ]) {
      expect(faultsOf(text, 'yaml', { values: Infinity }).join()).to.match(/^limit .*limits\.aliasGrowth/);
    }
  });

  it('takes an anchor that is used thousands of times', () => {
    const text = `x: &x {${lines(50, (i) => `a${i}: 1,`).replaceAll('\n', ' ')}}\n${lines(5000, (i) => `k${i}: {<<: *x}`)}`;
    expect(dataOf(text, 'yaml').k4999.a49).to.equal(1);
  });

  it('stops listing warnings after a hundred', () => {
    const faults = faultsOf('no entry\n'.repeat(5000), 'env');
    expect(faults).to.have.length(101);
    expect(faults.at(-1)).to.include('more than 100 warnings');
  });
});
