import { expect } from 'chai';
import fc from 'fast-check';
import { stringify } from 'yaml';
import { EditError, setValue } from '../../src/write/edit/set-value.js';
import { writeText } from '../../src/write/write.js';
import { dataOf, forAll, mapOf, nested, options, tricky, yamlText } from '../sources/formats/reading.js';

const setBytes = (bytes, format, path, text, more?) =>
  Buffer.from(setValue(bytes, format, path, text, { ...options(), ...more }));
const set = (file, ...rest) => setBytes(Buffer.from(file), ...rest).toString();
const JSON_TEXT = { as: 'json' };

/** For each format: what it shows, the file, the path, the new text, the file afterwards, and options. */
const EDITS = {
  yaml: [
    [
      'keeps comments and placeholders',
      '# a\ns:\n  n: 1   # b\n  t: ${T}\n',
      's.n',
      '2',
      '# a\ns:\n  n: 2   # b\n  t: ${T}\n',
    ],
    ['keeps single quotes', "a: 'x'", 'a', "it's", "a: 'it''s'"],
    ['keeps a quoted number a string', 'a: "1"', 'a', '2', 'a: "2"'],
    ['quotes text that would be misread', 'a: 1.9', 'a', '1.10', 'a: "1.10"'],
    ['quotes text that would be structure', 'a: [x]', 'a.0', 'p, q', 'a: ["p, q"]'],
    ['quotes a number that must be a string', 'a: 1', 'a', '2', 'a: "2"', { as: 'string' }],
    ['leaves a value that is already so', 'a: 2.10', 'a', '2.10', 'a: 2.10'],
    ['fills an empty value', 'a: # c\nb: 1', 'a', 'x', 'a: x # c\nb: 1'],
    ['keeps a block of text a block', 'a: | # c\n    x\n\nb: 1', 'a', 'p\nq', 'a: |- # c\n    p\n    q\n\nb: 1'],
    ['finds another spelling', 'Pool:\n  max_idle: 1', 'pool.maxIdle', '2', 'Pool:\n  max_idle: 2'],
    ['finds a dotted key', 'a: {c: 1}\na.b: 1', 'a.b', '2', 'a: {c: 1}\na.b: 2'],
    ['tells the keys of a map apart', 'm:\n  Path: 1', 'M.PATH', '2', 'm:\n  Path: 1\n  PATH: 2', { exactFrom: 1 }],
    ['takes the last document with the key', 'a: 1\n---\na: 2\n---\nb: 3\n', 'a', '4', 'a: 1\n---\na: 4\n---\nb: 3\n'],
    [
      'adds parents in the indentation of the file',
      'a:\n    b: 1 # c\n\n# d\ne: 1\n',
      'a.f.g',
      'x',
      'a:\n    b: 1 # c\n    f:\n        g: x\n\n# d\ne: 1\n',
    ],
    ['adds below an empty key', 'a: # c\nb: 1\n', 'a.c', '1', 'a: # c\n  c: 1\nb: 1\n'],
    ['adds to a list item', 'a:\n- b: 1\n- b: 2\n', 'a.0.c', '3', 'a:\n- b: 1\n  c: 3\n- b: 2\n'],
    ['appends to a list', 'a:\n- 1\nb: 2', 'a.1', '3', 'a:\n- 1\n- 3\nb: 2'],
    ['adds inside braces', 'a: { b: 1 } # c', 'a.d', 'x', 'a: { b: 1, d: x } # c'],
    ['adds after an alias', 'x: &x 1\na:\n  b:\n    *x\nc: 1', 'a.d', '2', 'x: &x 1\na:\n  b:\n    *x\n  d: 2\nc: 1'],
    ['adds to an empty file', '# c\n', 'a.b', '1', '# c\na:\n  b: 1\n'],
    ['adds to an empty document', '---\n', 'a', '1', '---\na: 1\n'],
    ['replaces a list', 'a:\n  - 1\n  - 2\nb: 1', 'a', '["x"]', 'a:\n  - x\nb: 1', JSON_TEXT],
    ['replaces a list by null', 'a:\n- 1\nb: 1', 'a', 'null', 'a: null\nb: 1', JSON_TEXT],
  ],
  json: [
    ['keeps comments and placeholders', '{"n": 1, /* c */ "t": ${T}}', 'n', '2', '{"n": 2, /* c */ "t": ${T}}'],
    [
      'adds parents in the indentation of the file',
      '{\n\t"a": 1 // c\n}\n',
      'b.c',
      'x',
      '{\n\t"a": 1, // c\n\t"b": {\n\t\t"c": "x"\n\t}\n}\n',
    ],
    ['keeps a trailing comma', '[\n  1,\n]', '1', '2', '[\n  1,\n  2,\n]'],
    ['adds on one line', '{"a": {"}": "]"}}', 'a.b', 'true', '{"a": {"}": "]", "b": true}}'],
    ['adds to an empty file', '', 'a', '1', '{\n  "a": 1\n}\n'],
    ['sets a map', '{"a": [1]}', 'a', '{"b":12345678901234567891}', '{"a": {"b": 12345678901234567891}}', JSON_TEXT],
  ],
  toml: [
    ['keeps a literal string', "[s]\nn = 'x' # c\n", 's.n', 'C:\\y', "[s]\nn = 'C:\\y' # c\n"],
    ['changes quotes that cannot hold the text', "n = 'x'", 'n', "it's", 'n = "it\'s"'],
    ['keeps a date a date', 'd = 2020-01-01', 'd', '2021-02-03 04:05', 'd = 2021-02-03 04:05'],
    ['adds to its section', '[a]\n  b = [\n  1]\n\n[c]\n', 'a.d', 'x', '[a]\n  b = [\n  1]\n  d = "x"\n\n[c]\n'],
    ['adds a section', 'a = 1\n', 'b.c.d', '2', 'a = 1\n\n[b.c]\nd = 2\n'],
    ['adds above the first section', '# top\n\n# a\n[a]\n', 'b', '1', '# top\n\nb = 1\n\n# a\n[a]\n'],
    ['adds beside dotted keys', '[s]\na.b = 1\nc = 1', 's.a.d', '2', '[s]\na.b = 1\na.d = 2\nc = 1'],
    ['adds to an inline table', 'a = { b = 1 }', 'a.c', '2', 'a = { b = 1, c = 2 }'],
    ['adds to a table that was only implied', '[a.b]\n', 'a.c', '1', '[a.b]\n\n[a]\nc = 1\n'],
    ['adds to an array of tables', '[[p]]\n[[p]]\n', 'p.0.n', '1', '[[p]]\nn = 1\n[[p]]\n'],
    [
      'appends a table to an inner array',
      '[[p]]\n[[p.q]]\n[[p]]\n',
      'p.0.q.1.n',
      '2',
      '[[p]]\n[[p.q]]\n\n[[p.q]]\nn = 2\n[[p]]\n',
    ],
    ['appends a table', '[[p]]\nn = 1\n', 'p.1.n', '2', '[[p]]\nn = 1\n\n[[p]]\nn = 2\n'],
  ],
  ini: [
    ['keeps the layout of the line', '[s]\n  n   : 1 ; c\n', 's.n', 'a#b', '[s]\n  n   : a#b ; c\n'],
    ['quotes what would be a comment', 'a = 1', 'a', 'x ;y', 'a = "x ;y"'],
    ['gives a bare key a value', 'a ; c', 'a', 'false', 'a = false ; c'],
    ['fills an empty value', 'a =\nb = ; c', 'b', '1', 'a =\nb = 1 ; c'],
    ['keeps a value on its own lines', 'a =\n  x\n  y\nb = 1', 'a', 'p\nq', 'a =\n  p\n  q\nb = 1'],
    ['adds a key like its neighbour', '[a "b"]\n\tc=1\n[d]\n', 'a.b.e', '2', '[a "b"]\n\tc=1\n\te=2\n[d]\n'],
    ['adds a section', 'a = 1\n', 'b.c', '2', 'a = 1\n\n[b]\nc = 2\n'],
    ['appends to a list', 'a = 1\na = 2\nb = 1', 'a.2', '3', 'a = 1\na = 2\na = 3\nb = 1'],
    ['replaces a list', 'a[] = 1\nb = 1\na[] = 2\n', 'a', '[3, 4]', 'a[] = 3\na[] = 4\nb = 1\n', JSON_TEXT],
  ],
};

describe('setting a value', () => {
  for (const [format, cases] of Object.entries(EDITS)) {
    for (const [name, before, path, text, after, more] of cases) {
      it(`in ${format} ${name}`, () => {
        expect(set(before, format, path, text, more)).to.equal(after);
        const crlf = (file) => `\uFEFF${file.replaceAll('\n', '\r\n')}`;
        if (before.includes('\n')) expect(set(crlf(before), format, path, text, more)).to.equal(crlf(after));
      });
    }
  }

  it('keeps the encoding', () => {
    for (const save of [
      (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
      (text) => Buffer.from(text, 'utf16le').swap16(),
      (text) => Buffer.from(text.replace('€', '\x80'), 'latin1'),
    ]) {
      expect(setBytes(save('# ü\na: 1\n'), 'yaml', 'a', '€')).to.eql(save('# ü\na: €\n'));
    }
  });

  for (const [what, format, file, path, text, reason, more] of [
    ['a file that does not parse', 'json', '{"a": }', 'a', '1', 'not valid JSON'],
    ['a value behind an alias', 'yaml', 'x: &x {a: 1}\ny: *x', 'y.a', '2', 'alias'],
    ['a merged value', 'yaml', 'x: &x {a: 1}\ny: {<<: *x}', 'y.a', '2', 'alias'],
    ['a new key that a merge would spread', 'yaml', 'x: &x {a: 1}\ny: {<<: *x}', 'x.b', '2', 'something else'],
    ['a character that the encoding lacks', 'ini', Buffer.from('a = ü', 'latin1'), 'a', '日', 'windows-1252'],
    ['a key below a single value', 'toml', 'a = 1', 'a.b', '1', 'a is a single value'],
    ['an index past the end', 'json', '{"a": [1]}', 'a.2', '1', 'from 0 to 1'],
    ['a path that two keys spell', 'yaml', 'a_b: 1\na-b: 2', 'aB', '3', 'a_b or a-b'],
    ['null in TOML', 'toml', 'a = 1', 'a', 'null', 'no null', JSON_TEXT],
    ['bad JSON', 'yaml', 'a: 1', 'a', '[1', 'not valid JSON', JSON_TEXT],
  ]) {
    it(`refuses ${what}`, () => expect(() => set(file, format, path, text, more)).to.throw(EditError, reason));
  }

  const key = fc.constantFrom('a', 'b', 'c d', 'é', '#');
  const leaf = fc.oneof(tricky(5), fc.integer(), fc.boolean());
  // INI cannot hold every mix of quotes, backslashes and line breaks.
  const iniLeaf = leaf.filter((value) => !/[\r\\]|".*\n/s.test(value));
  const iniValue = fc.oneof(iniLeaf, fc.array(iniLeaf, { minLength: 1, maxLength: 2 }));
  for (const [name, format, write, files = nested(key, fc.oneof(yamlText(5), fc.integer())), values = leaf] of [
    ['YAML', 'yaml', (data) => writeText(data, 'yaml', { indent: 4 })],
    [
      'YAML with level lists',
      'yaml',
      (data) => stringify(data, { indentSeq: false, blockQuote: false, doubleQuotedAsJSON: true }),
    ],
    ['flow YAML', 'yaml', (data) => stringify(data, { collectionStyle: 'flow', doubleQuotedAsJSON: true })],
    ['JSON', 'json', (data) => writeText(data, 'json')],
    ['JSON on one line', 'json', JSON.stringify],
    ['TOML', 'toml', (data) => writeText(data, 'toml')],
    ['INI', 'ini', (data) => writeText(data, 'ini'), mapOf(key, fc.oneof(iniValue, mapOf(key, iniValue))), iniLeaf],
  ]) {
    it(`changes or adds any one value of ${name}`, () => {
      const places = (data, path = []) =>
        typeof data === 'object'
          ? [
              [...path, Array.isArray(data) ? String(data.length) : 'new'],
              ...Object.entries(data).flatMap(([key, item]) => places(item, [...path, key])),
            ]
          : [path];
      forAll(files, fc.nat(), values, (data, pick, value) => {
        const all = places(data);
        const path = all[pick % all.length];
        const wanted = structuredClone(data);
        const parent = path.slice(0, -1).reduce((inner, key) => inner[key], wanted);
        fc.pre(
          !(
            format === 'toml' &&
            Array.isArray(parent) &&
            parent.length > 0 &&
            parent.every((item) => item.constructor === Object)
          ),
        );
        parent[path.at(-1)] = value;
        expect(dataOf(set(write(data), format, path, JSON.stringify(value), JSON_TEXT), format)).to.eql(wanted);
      });
    });
  }
});
