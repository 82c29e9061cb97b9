import { expect } from 'chai';
import fc from 'fast-check';
import { contentOf, dataOf, faultsOf, forAll, itReads, itRefuses, nested, nodeAt, read, tricky } from './reading.js';

describe('reading JSON', () => {
  itReads('json', [
    ['takes comments and trailing commas', '{ // a\n"b": [1,], /* c */ }', { b: [1] }],
    [
      'ends an unquoted placeholder at a comma, bracket or comment',
      '[${A:-"x", y},${B}s/* c */,$C// d\n,${D}]',
      ['${A:-"x", y}', '${B}s', '$C', '${D}'],
    ],
  ]);

  itRefuses('json', [
    [
      'a missing comma',
      '{"a": "FAKE" "b": 1}',
      /^syntax 1:14 not valid JSON: a comma or a closing bracket is expected$/,
    ],
    ['a lone comma', '[,]', /^syntax 1:2 .*value is expected/],
    ['an unquoted key', '{a: 1}', /^syntax 1:2 .*key in double quotes/],
    ['an unquoted word', '{"a": b}', /^syntax 1:7 .*text needs quotes/],
    ['a leading zero', '[0640]', /^syntax 1:2 .*number/],
    ['an unclosed string', '["a\n]', /^syntax 1:2 .*quote is not closed/],
    ['an unclosed comment', '{} /* a', /^syntax 1:4 .*comment/],
    ['a file cut short, at the open bracket', '{"a":\n [1, 2', /^syntax 2:2 .*not closed/],
    ['a Windows path with single backslashes', '["C:\\dir"]', /^syntax 1:2 .*backslash/],
    ['a second document', '{}\n{}', /^syntax 2:1 /],
    ['an unclosed placeholder', '{"a": ${A\n}', /^syntax 1:7 /],
  ]);

  it('warns of a repeated key, and the last wins', () => {
    const text = '{"dup": 1,\n"dup": 2}';
    expect(contentOf(read(text, 'json'))).to.eql({ dup: 2 });
    expect(nodeAt(text, 'json', 'dup').place).to.equal('2:8');
    expect(faultsOf(text, 'json')).to.eql(['repeated-key 2:1 the key "dup" is given twice, and the last one wins']);
  });

  it('agrees with JSON.parse', () => {
    const leaf = fc.oneof(tricky(), fc.string({ unit: 'binary' }), fc.double({ min: -1e15, max: 1e15 }), fc.boolean());
    forAll(nested(tricky(3), leaf), fc.nat(2), (data, indent) => {
      const text = JSON.stringify(data, null, indent);
      expect(dataOf(text, 'json')).to.eql(JSON.parse(text));
    });
  });
});
