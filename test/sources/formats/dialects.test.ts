import { expect } from 'chai';
import fc from 'fast-check';
import { decode } from 'ini';
import { contentOf, faultsOf, forAll, itReads, nodeAt, read } from './reading.js';

describe('reading .npmrc', () => {
  itReads('npmrc', [
    [
      'takes the keys of registries and scopes whole',
      '//r.example/:_authToken=${TOKEN}\n@s:registry=https://r.example/\n',
      { '//r.example/:_authToken': '${TOKEN}', '@s:registry': 'https://r.example/' },
    ],
    [
      'cuts at any comment sign that is not escaped or quoted',
      'a=x#y\nb=x\\;y\nc="x;\\ny"',
      { a: 'x', b: 'x;y', c: 'x;\ny' },
    ],
    [
      'knows lists, switches and null',
      'ca[]=a\nca[]=b\nglobal\nproxy=null',
      { ca: ['a', 'b'], global: true, proxy: null },
    ],
  ]);

  it('gives the place of each value, and lets the last of a repeated key win', () => {
    const text = 'a=1\n a = xy ; note\n';
    expect(nodeAt(text, 'npmrc', 'a')).to.include({ text: 'xy', place: '2:6', written: 'xy' });
    expect(faultsOf(text, 'npmrc').join()).to.match(/^repeated-key 2:2/);
  });

  it('agrees with the ini package on whole files', () => {
    const word = fc
      .array(fc.constantFrom(...`ab ;#"'\\=:/.`, '[]', 'true', 'null'), { maxLength: 4 })
      .map((some) => some.join(''));
    const line = fc.oneof(
      word,
      fc.tuple(word, word).map((pair) => pair.join('=')),
      fc.constantFrom('[s]', '[s.t]', ' [s]', '[u\\.v]'),
    );
    forAll(fc.array(line, { maxLength: 5 }), (lines) => {
      // The package also takes an empty key and `'[]'` as a list, and nests a dotted key whose value is null.
      const text = lines.filter((one) => !/^\s*(?:\[\]|=)|'\[\]'|\..*=.*null/.test(one)).join('\n');
      expect(contentOf(read(text, 'npmrc')), text).to.eql(JSON.parse(JSON.stringify(decode(text))));
    });
  });
});

describe('reading .editorconfig', () => {
  itReads('editorconfig', [
    [
      'takes each header as one pattern',
      'root = true\n[*]\nindent_size = 2\n\n[*.{js,[ch]}]\n  a = 1\n; note\n[package.json]\n',
      { root: true, '*': { indent_size: 2 }, '*.{js,[ch]}': { a: 1 }, 'package.json': {} },
    ],
    ['keeps quotes and comment signs in a value', 'a = "x" # y', { a: '"x" # y' }],
  ]);

  it('gives the place of each value, and warns of a line that it skips', () => {
    expect(nodeAt('[*]\nword\na = b ', 'editorconfig', '*.a')).to.include({ place: '3:5', written: 'b' });
    expect(faultsOf('[*]\nword\n', 'editorconfig').join()).to.match(/^skipped-line 2:1/);
  });
});
