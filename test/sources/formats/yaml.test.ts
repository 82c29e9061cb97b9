import { expect } from 'chai';
import fc from 'fast-check';
import { stringify } from 'yaml';
import {
  contentOf,
  dataOf,
  faultsOf,
  forAll,
  itReads,
  itRefuses,
  nested,
  nodeAt,
  plain,
  read,
  yamlText,
} from './reading.js';

describe('reading YAML', () => {
  itReads('yaml', [
    [
      'leaves YAML 1.1 words and zero-led digits as text',
      'v: [yes, no, 1:30, 0640, 1_000, 2001-01-01]',
      { v: ['yes', 'no', '1:30', '0640', '1_000', '2001-01-01'] },
    ],
    [
      'knows the core types',
      'v: [~, Null, TRUE, 0x1F, 0o17, .5, -.inf, "1"]',
      { v: [null, null, true, 31, 15, 0.5, -Infinity, '1'] },
    ],
    ['keeps keys as they are written', '010: a\n1.10: b\nnull: c', { '010': 'a', '1.10': 'b', null: 'c' }],
    [
      'lets own keys beat merged ones, and earlier merges later ones',
      '- &x {a: 1}\n- &y {a: 2, b: 2, c: 2}\n- {<<: [*x, *y], c: 3}\n- {c: 3, <<: *x, <<: *y}',
      [{ a: 1 }, { a: 2, b: 2, c: 2 }, { a: 1, b: 2, c: 3 }, { a: 1, b: 2, c: 3 }],
    ],
    ['takes a quoted << as a key', '"<<": 1', { '<<': 1 }],
    ['obeys core tags', 'v: [!!str 1, !!int "2", ! 3, !!float 4]', { v: ['1', 2, '3', 4] }],
    [
      'takes placeholders in flow collections',
      'a: [${A:-1,2}, http://${H}:${P}/x]\nb: {p: ${A:-${B:-{}}}, q: $<A:-[x]>}',
      { a: ['${A:-1,2}', 'http://${H}:${P}/x'], b: { p: '${A:-${B:-{}}}', q: '$<A:-[x]>' } },
    ],
    [
      'takes ": ", " #" and an apostrophe inside a placeholder',
      "- ${A:?it's: needed}\n- ${B:-a #b} # c\n- [${{ x }}]",
      ["${A:?it's: needed}", '${B:-a #b}', ['${{ x }}']],
    ],
    [
      'does not join two strings into a placeholder',
      `a: {b: "\${x", c: 1}\nd: {e: '\${x''y', f: 1}`,
      { a: { b: '${x', c: 1 }, d: { e: "${x'y", f: 1 } },
    ],
    [
      'takes a closing bracket under its key',
      'a:\n  b: [\n    {\n    c: 1\n  }, # d\n  ]\n  e: |\n    {\n    }\n  f: &f 2\ng: *f',
      { a: { b: [{ c: 1 }], e: '{\n}\n', f: 2 }, g: 2 },
    ],
  ]);

  itRefuses('yaml', [
    ['a last key with no space after its colon', 'host: a\nport:80\n', /^syntax 2:5 .*a colon and a space/],
    ['a key with = for its colon', 'a:\n  b: 1\n  port=80\n  c: 2\n', /^syntax 3:7 .*a colon and a space/],
    ['a first key with no space after its colon', 'port:80\n\n# c\nhost: a\n', /^syntax 1:5 .*a colon and a space/],
    ['a repeated key', 'dup: 1\n"dup": 2', /^syntax 2:1 .*"dup" is given twice/],
    ['a repeated key in a long map', `${[...'abcdefghijklb'].join(': 1\n')}: 1`, /^syntax 13:1 .*"b"/],
    ['a repeated key, and shows only its name', 'pw=FAKE: 1\npw=FAKE: 2', /"pw…" is given/],
    ['an escape beyond Unicode', 'a: "x\\U00110041"', /^syntax 1:6 .*no known escape/],
    ['a tab in the indentation', 'a:\n\tb: 1', /^syntax 2:1 .*tab/],
    ['a tab after spaces', 'a:\n  b: 1\n  \tc: 2', /^syntax 3:3 .*tab/],
    ['a tab before a list item', 'a:\n\t- 1', /^syntax 2:1 .*tab/],
    ['an unclosed quote, at its start', 'a: 1\nb: "x\nc: 1\n', /^syntax 2:4 .*quote is not closed/],
    ['an unknown alias, without its name', 'pw: *FAKE', /^syntax 1:5 (?!.*FAKE).*alias/],
    ['an alias inside its anchor', 'a: &a 1\nb: &a [*a]', /^syntax 2:8 .*inside its own anchor/],
    ['an alias to another document', 'a: &a 1\n---\nb: *a', /^syntax 3:4/],
    ['a merge of a scalar', '<<: 1', /^syntax 1:5 .*<</],
    ['a template that reads as a map in a key', 'a: {{ b }}', /^syntax 1:4 .*key is a list or a map/],
    ['a value that belies its tag', 'a: !!int b', /^syntax 1:4 .*tag/],
    ['a stray bracket beside a loose one', 'a: [\n  1\n]\nb: x\n]', /^syntax 5:/],
  ]);

  it('gives the plain value of an unknown tag, and a warning that does not show it', () => {
    const text = 'a: !FAKE 1\nb: !Sub [x]';
    expect(contentOf(read(text, 'yaml'))).to.eql({ a: 1, b: ['x'] });
    expect(faultsOf(text, 'yaml')).to.eql(
      ['1:4', '2:4'].map((at) => `unknown-tag ${at} an unknown tag (!) is ignored`),
    );
  });

  it('gives a tree for each document, and null for an empty one', () => {
    expect(read('a: 1\n---\n---\nb: 2\n', 'yaml').trees.map(plain)).to.eql([{ a: 1 }, null, { b: 2 }]);
  });

  it('points at each kind of value', () => {
    const text = 'a: "x"\nb: # c\nc: &c !!str |- # d | e\r\n  t\nd:\n  - 1\n  -\ne: [\n  1\n]\nf: 2\ng: {h: 1, i: }';
    const places = ['a', 'b', 'c', 'd', 'd.1', 'e.0', 'f', 'g.i'].map((path) => nodeAt(text, 'yaml', path).place);
    expect(places).to.eql(['1:4', '2:3', '3:13', '6:3', '7:4', '9:3', '11:4', '12:13']);
    expect(nodeAt(text, 'yaml', 'b')).to.include({ text: '', value: null });
  });

  it('reads what the yaml package writes', () => {
    const leaf = fc.oneof(yamlText(), fc.integer(), fc.boolean(), fc.constant(null));
    const key = yamlText(3).filter((name) => name !== '<<' && !/\$[{<]/.test(name));
    forAll(nested(key, leaf), fc.constantFrom('block', 'flow'), (data, collectionStyle) => {
      expect(dataOf(stringify(data, { collectionStyle, blockQuote: false, doubleQuotedAsJSON: true }), 'yaml')).to.eql(
        data,
      );
    });
  });
});
