import { expect } from 'chai';
import fc from 'fast-check';
import { parse, stringify } from 'smol-toml';
import { contentOf, dataOf, forAll, itReads, itRefuses, nested, nodeAt, read, tricky } from './reading.js';

describe('reading TOML', () => {
  itReads('toml', [
    [
      'gives dates as RFC 3339 text',
      'v = [2024-02-29, 07:32, 1979-05-27 07:32:00.123456789z, 1979-05-27T07:32-07:00]',
      { v: ['2024-02-29', '07:32:00', '1979-05-27T07:32:00.123456789Z', '1979-05-27T07:32:00-07:00'] },
    ],
    [
      'reads strings of several lines alike with CRLF',
      "a = \"\"\"\r\nx\r\ny\\\r\n  z\"\"\"\r\nb = '''\r\nx\r\n''''",
      { a: 'x\nyz', b: "x\n'" },
    ],
    ['takes the inline tables and escapes of TOML 1.1', 'a = {\n b = "\\e\\x41", # c\n}', { a: { b: '\x1bA' } }],
    [
      'takes unquoted placeholders in arrays and inline tables',
      'a = [${A:-1,2}, {b = ${B:-#}}] # ${C}',
      { a: ['${A:-1,2}', { b: '${B:-#}' }] },
    ],
  ]);

  itRefuses('toml', [
    ['a day that does not exist', 'a = 1\nb = 2023-02-29', /^syntax 2:5 .*no such date/],
    ['an hour that does not exist', 'a = 24:00:00', /^syntax 1:5 .*no such date/],
    ['a repeated key', 'dup = 1\ndup = 2', /^syntax 2:1 .*"dup" is given twice/],
    ['a repeated table', '[a]\n[b]\n[a]', /^syntax 3:2 .*defined twice/],
    ['unquoted text', 'a = FAKE', /^syntax 1:5 not valid TOML: a value is expected; text needs quotes$/],
    ['an unclosed string', 'a = "x\nb = 1', /^syntax 1:5 .*quote is not closed/],
    ['a Windows path with single backslashes', 'a = "C:\\dir"', /^syntax 1:5 .*backslash/],
    ['a mistake after a placeholder', 'a = ${A}\r\nb = 01', /^syntax 2:5 .*number/],
    ['the first of two mistakes', 'a = 1__0\nb = = 1', /^syntax 1:/],
  ]);

  it('gives a string option the RFC 3339 form of a date too', () => {
    expect(nodeAt('v = 0001-01-01 00:00z', 'toml', 'v').text).to.equal('0001-01-01T00:00:00Z');
  });

  it('keeps a number with a base or underscores as written', () => {
    expect(nodeAt('v = 0o640', 'toml', 'v')).to.include({ text: '0o640', value: 416 });
    expect(nodeAt('v = 1_000', 'toml', 'v')).to.include({ text: '1_000', value: 1000 });
  });

  it('points at values in arrays of tables, inline tables and after long strings', () => {
    const text = 's = """\n[[p]]\nn = 0\n"""\n[[p]]\nn = 1\n[[p]]\n"n" = 2\n[p.q]\nr = { s.t = [3, 4] }';
    const places = ['p.0.n', 'p.1.n', 'p.1.q.r.s.t.1'].map((path) => nodeAt(text, 'toml', path).place);
    expect(places).to.eql(['6:5', '8:7', '10:17']);
  });

  it('gives each value the range that it was written in', () => {
    forAll(nested(tricky(3), fc.oneof(tricky(), fc.integer(), fc.boolean())), (data) => {
      const text = stringify(data);
      expect(dataOf(text, 'toml')).to.eql(data);
      const check = (tree) =>
        tree.kind === 'scalar'
          ? expect(parse(`v = ${text.slice(tree.at, tree.end)}`).v).to.equal(tree.value)
          : (tree.items ?? tree.entries.map(({ value }) => value)).forEach(check);
      read(text, 'toml').trees.forEach(check);
    });
  });

  it('accepts just what smol-toml accepts', () => {
    const piece = fc.constantFrom(
      ...'ab1."\'[]{},=\n #\\',
      ' = ',
      '"""',
      '[a]\n',
      '[[a]]\n',
      'a = ',
      'b = 1\n',
      '[a.b]\n',
    );
    forAll(fc.array(piece, { maxLength: 8 }), (pieces) => {
      const text = pieces.join('');
      const result = read(text, 'toml');
      if (result.faults.length > 0) expect(() => parse(text)).to.throw();
      else expect(JSON.stringify(contentOf(result))).to.equal(JSON.stringify(parse(text)));
    });
  });
});
