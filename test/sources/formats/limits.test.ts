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

const items = (count) => Array(count).fill(1).join();

/** Files that hold `count` values. */
const MANY = [
  ['a JSON list', 'json', (count) => `[${items(count)}]`],
  ['a JSON5 map', 'json5', (count) => `{${lines(count, (i) => `k${i}: {},`)}}`],
  ['a YAML map', 'yaml', (count) => lines(count, (i) => `k${i}: 1`)],
  ['a YAML list', 'yaml', (count) => `[${items(count)}]`],
  ['YAML documents', 'yaml', (count) => '---\n'.repeat(count + 1)],
  ['YAML aliases', 'yaml', (count) => `c: [${items(count - 13)}]\na: &a [${items(5)}]\nb: *a`],
  ['a TOML array', 'toml', (count) => `a = [${items(count - 1)}]`],
  ['TOML tables', 'toml', (count) => '[[a.b]]\n'.repeat(count - 2)],
  ['INI', 'ini', (count) => `[a.b]\n${lines(count - 2, (i) => `k${i} = 1`)}`],
  ...['env', 'properties', 'npmrc', 'editorconfig'].map((format) => [
    format,
    format,
    (count) => lines(count, (i) => `k${i}=1`),
  ]),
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

  for (const [name, format, make] of MANY) {
    it(`lets ${name} hold as many values as the limit and no more`, () => {
      expect(faultsOf(make(20), format, { values: 20 })).to.eql([]);
      for (const count of [21, 5000]) {
        expect(faultsOf(make(count), format, { values: 20 }).join()).to.match(
          /^limit .*of 20 values \(limits\.values\)$/,
        );
      }
    });
  }

  it('takes as many values as the limit in the layouts that cost the YAML parser most', () => {
    for (const line of [(i) => `k${i}:\n  v`, () => '-\n  v', (i) => `? k${i}\n: v`, (i) => `k${i}: &a !!str v`]) {
      expect(faultsOf(lines(5000, line), 'yaml', { values: 5000 })).to.eql([]);
    }
  });

  it('stops a parser before it has seen all of a file with too many values', () => {
    expect(faultsOf(`[${'1, '.repeat(150_000)}"unclosed`, 'yaml', { values: 20 }).join()).to.include('limits.values');
    expect(faultsOf(`a = [${'1, '.repeat(5000)}"unclosed`, 'toml', { values: 20 }).join()).to.include('limits.values');
  });

  it('refuses a text of millions of lines or escapes, each of which costs memory', () => {
    for (const [format, text] of [
      ['yaml', `a: |\n${' x\n'.repeat(2_100_000)}`],
      ['toml', `a = "${'\\n'.repeat(2_100_000)}"`],
      ['npmrc', `a=${'x'.repeat(2_100_000)}`],
    ]) {
      expect(faultsOf(text, format).join()).to.match(/^limit 1:1 .*limits\.values/);
    }
  });

  it('counts no sign inside a long text as a value', () => {
    expect(faultsOf(`a: |\n${'  - b, c: d\n'.repeat(5000)}`, 'yaml', { values: 1 })).to.eql([]);
  });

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
