import { expect } from 'chai';
import fc from 'fast-check';
import JSON5 from 'json5';
import { contentOf, faultsOf, forAll, itReads, itRefuses, nodeAt, read } from './reading.js';

describe('reading JSON5', () => {
  itReads('json5', [
    ['takes names as keys', '{a: 1, $_é2: 2, null: 3, \\u0061b: 4,}', { a: 1, $_é2: 2, null: 3, ab: 4 }],
    ['takes its numbers', '[0x1F, -0XA, +1, -.5, 5., -Infinity, NaN]', [31, -10, 1, -0.5, 5, -Infinity, NaN]],
    ['keeps a long integer whole', '[-0x20000000000001]', [-9007199254740993n]],
    ['takes its strings', `['a"\\'', "\\x41\\v\\0\\q", 'a\\\r\nb']`, ['a"\'', 'A\v\0q', 'ab']],
    ['takes unquoted placeholders', '{a: ${A:-1}, b: http://${H}/x}', { a: '${A:-1}', b: 'http://${H}/x' }],
  ]);

  itRefuses('json5', [
    ['a key that is no name', '{\n  a-b: 1}', /^syntax 2:3 not valid JSON5: a key is expected/],
    ['a line break in a string', "['a\nb']", /^syntax 1:2 .*quote is not closed/],
    ['an octal escape', "['\\1']", /^syntax 1:2 .*backslash/],
    ['a leading zero', '[010]', /^syntax 1:2 .*number/],
    ['a bare word', '{a: b}', /^syntax 1:5 .*text needs quotes/],
  ]);

  it('gives the place of each value, and warns of a repeated key', () => {
    const text = "{ // note\n  a: 0,\n  a: {b: 'x'},\n}";
    expect(nodeAt(text, 'json5', 'a.b')).to.include({ place: '3:10', written: "'x'" });
    expect(faultsOf(text, 'json5').join()).to.match(/^repeated-key 3:3/);
  });

  it('takes and refuses just what the json5 package does, with the same values', () => {
    const pieces = [
      ...`"'\\ \n\t\u00a0,:+-.019aexuIé/*`,
      '\r\n',
      '//',
      '/*',
      '*/',
      '\\u0041',
      '0x',
      'null',
      'NaN',
      '[]',
    ];
    const piece = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 }).map((some) => some.join(''));
    forAll(piece, (part) => {
      for (const text of [`[${part}]`, `['${part}']`, `{${part}: 1}`, `[1${part}]`]) {
        const result = read(text, 'json5');
        let wanted;
        try {
          wanted = JSON5.parse(text);
        } catch {
          expect(result.trees, text).to.eql([]);
          continue;
        }
        // A number that is too large stays text.
        if (!/\de\d{3}/.test(text)) expect(contentOf(result), text).to.eql(wanted);
      }
    });
  });
});
