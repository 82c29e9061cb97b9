import { expect } from 'chai';
import fc from 'fast-check';
import { java } from '../../write/readers.js';
import { contentOf, dataOf, faultsOf, itReads, itRefuses, nodeAt, read, samples } from './reading.js';

describe('reading Java properties', () => {
  itReads('properties', [
    ['keeps keys flat', 'a.b=1\na.c[0]=true\na=1.10', { 'a.b': 1, 'a.c[0]': true, a: '1.10' }],
    ['parts key and value by =, : or a blank', 'a = x\nb:y\nc z\nd\ne==', { a: 'x', b: 'y', c: 'z', d: '', e: '=' }],
    ['has comments only on lines of their own, and no quotes', '# a\n ! b\\\nc="x" #y ', { c: '"x" #y ' }],
    ['decodes escapes', 'a\\ b\\:=jdbc\\:pg\\t\\u00e9\\q\\\\', { 'a b:': 'jdbc:pg\téq\\' }],
    ['joins a line that ends in a backslash', 'a=x, \\\r\n    #y\nb=1', { a: 'x, #y', b: 1 }],
  ]);

  itRefuses('properties', [
    ['a broken \\u escape', 'a=1\nb=C:\\users', /^syntax 2:5 not valid properties: a backslash/],
  ]);

  it('gives the place of each value, and warns of a repeated key', () => {
    const text = 'a=1\n  a : x\\\n y\n';
    expect(nodeAt(text, 'properties', 'a')).to.include({ text: 'xy', place: '2:7', written: 'x\\\n y' });
    expect(faultsOf(text, 'properties').join()).to.match(/^repeated-key 2:3/);
  });

  it('takes Latin-1 as well as UTF-8, with no warning', () => {
    for (const encoding of ['latin1', 'utf8'])
      expect(dataOf(Buffer.from('a=ü', encoding), 'properties')).to.eql({ a: 'ü' });
  });

  it('agrees with java.util.Properties', function () {
    if (!java.isThere()) this.skip();
    const piece = fc.constantFrom(...'ab=: \t\f\n\r\\\\#!"tnu0', '\r\n', '\\\n', '\\u00e9', '\\u00\\\n e9');
    // For a last line that is a lone backslash, some versions of Java give an empty key.
    const texts = samples(fc.array(piece, { maxLength: 14, size: 'max' })).map((pieces) => `${pieces.join('')}\n\n`);
    java.read(texts).forEach((wanted, index) => {
      const result = read(texts[index], 'properties');
      const entries = Object.entries(contentOf(result)).map(([key, value]) => [key, String(value)]);
      const isRefused = result.faults.some(({ code }) => code === 'syntax');
      expect(isRefused ? null : Object.fromEntries(entries), JSON.stringify(texts[index])).to.eql(wanted);
    });
  });
});
