import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import fc from 'fast-check';
import { parse as parseYaml } from 'yaml';
import { UnwritableError, writeText } from '../../src/write/write.js';
import { dataOf, forAll, mapOf, nested, tricky } from '../sources/formats/reading.js';

const text = fc.oneof(
  tricky(),
  fc.string({ unit: 'binary', maxLength: 4 }),
  fc.constantFrom('__proto__', 'no', '1e3', '0o7'),
);
const double = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => value !== 0);
const long = fc.bigInt({ min: 2n ** 53n, max: 2n ** 80n });
const leaf = fc.oneof(text, text, fc.integer(), double, long, fc.boolean());

describe('writing', () => {
  for (const format of ['json', 'yaml', 'toml']) {
    it(`writes ${format} that reads back as the same data`, () => {
      const more = { json: [null], yaml: [null, NaN, -Infinity], toml: [NaN, Infinity] }[format];
      forAll(nested(text, fc.oneof(leaf, fc.constantFrom(...more))), fc.nat(10), (data, indent) => {
        expect(dataOf(writeText(data, format, { indent }), format)).to.eql(data);
      });
    });
  }

  it('writes INI that reads back as the same data, or refuses a control character or backslash', () => {
    const key = text.filter((name) => !/[\0\r\n\u2028\u2029]/.test(name));
    const single = fc.oneof(text, fc.integer(), fc.double({ min: 0.001, max: 1e15, noNaN: true }), long, fc.boolean());
    const value = fc.oneof(single, fc.array(single, { minLength: 1, maxLength: 2 }));
    forAll(mapOf(key, fc.oneof(value, mapOf(key, fc.oneof(value, mapOf(key, value))))), (data) => {
      let written;
      try {
        written = writeText(data, 'ini');
      } catch (error) {
        expect(error.message).to.include('holds characters');
        expect(JSON.stringify(data, (_, item) => (typeof item === 'bigint' ? 0 : item))).to.match(
          /\\[r\\]|\\u0000|\\".*\\n/,
        );
        return;
      }
      expect(dataOf(written, 'ini')).to.eql(data);
    });
  });

  it('writes YAML that a YAML 1.1 parser reads alike', () => {
    const data = { a: ['yes', 'off', '1:30', '0640', '1_000', '2001-01-01', '~', ''], no: 1e21 };
    expect(parseYaml(writeText(data, 'yaml'), { version: '1.1' })).to.eql(data);
  });

  it('writes variables that sh and the .env reader take alike', () => {
    const values = fc.sample(text, { seed: 1, numRuns: 500 }).filter((value) => !value.includes('\0'));
    const data = Object.fromEntries([...values, '$(exit 1) `exit 1`', '~'].map((value, index) => [`V${index}`, value]));
    const written = writeText(data, 'env');
    expect(dataOf(written, 'env')).to.eql(data);
    const print = `printf '%s\\0' ${Object.keys(data)
      .map((name) => `"$${name}"`)
      .join(' ')}`;
    const { stdout } = spawnSync('sh', { input: written + print, encoding: 'utf8' });
    expect(stdout.split('\0').slice(0, -1)).to.eql(Object.values(data));
  });

  it('lays out each format as people write it', () => {
    const data = { n: 2n ** 64n, a: { bC: 'x y', 'd.e': { list: [1, '2'] } }, gone: undefined };
    expect(['yaml', 'toml', 'ini', 'env'].map((format) => writeText(data, format))).to.eql([
      "'n': 18446744073709551616\na:\n  bC: x y\n  d.e:\n    list:\n      - 1\n      - '2'\n",
      'n = 18446744073709551616\n\n[a]\nbC = "x y"\n\n[a."d.e"]\nlist = [ 1, "2" ]\n',
      'n = 18446744073709551616\n\n[a]\nbC = x y\n\n[a "d.e"]\nlist[] = 1\nlist[] = "2"\n',
      `N=18446744073709551616\nA_B_C='x y'\nA_D_E_LIST='[1,"2"]'\n`,
    ]);
    const json = { a: [1, {}], b: [] };
    for (const indent of [0, 4])
      expect(writeText(json, 'json', { indent })).to.equal(`${JSON.stringify(json, null, indent)}\n`);
  });

  it('puts lines that hold a = below their key in INI, as setup.cfg has them', () => {
    expect(writeText({ s: { needs: 'a\nb>=1' } }, 'ini')).to.equal('[s]\nneeds =\n    a\n    b>=1\n');
  });

  it('writes dates, URLs and patterns as their text', () => {
    const data = [new Date(0), new URL('http://h.test'), /a+/];
    expect(JSON.parse(writeText(data, 'json'))).to.eql(['1970-01-01T00:00:00.000Z', 'http://h.test/', 'a+']);
  });

  const loop = {};
  loop.a = loop;
  for (const [format, data, path, reason] of [
    ['json', { a: [NaN] }, 'a.0', 'no infinity or NaN'],
    ['json', { a: new Map() }, 'a', 'not plain data'],
    ['yaml', loop, 'a.a.a.a.a.a.a.a.a.a', 'holds itself'],
    ['toml', { a: { b: null } }, 'a.b', 'no null'],
    ['toml', { a: '\ud800' }, 'a', 'characters'],
    ['toml', [1], '', 'must be a map'],
    ['ini', { a: [[1]] }, 'a.0', 'inside a list'],
    ['ini', { a: [] }, 'a', 'no empty list'],
    ['ini', { a: null }, 'a', 'no null'],
    ['ini', { 'a\nb': 1 }, 'a\nb', 'spell its key'],
    ['env', { a: { b: 1 }, aB: 2 }, 'aB', 'a.b is also A_B'],
    ['env', { '1st': 1 }, '1st', 'name'],
    ['env', { a: null }, 'a', 'no null'],
    ['env', { a: '\0' }, 'a', 'characters'],
  ]) {
    it(`names the path that ${format} cannot hold: ${reason}`, () => {
      expect(() => writeText(data, format))
        .to.throw(UnwritableError, reason)
        .with.property('path', path);
    });
  }
});
