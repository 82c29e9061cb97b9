import { expect } from 'chai';
import fc from 'fast-check';
import { isSearchedFormat, formatOfName, EXTENSIONS } from '../../../sources/formats/table.js';
import { readDocuments } from '../../../sources/formats/read.js';
import { spell } from '../../../sources/text/phrase.js';
import { contentOf, dataOf, faultsOf, forAll, FORMATS, nodeAt, options, read, shown, tricky } from './reading.js';

const SAMPLES = {
  yaml: '# é\ns:\n  city: Zürich €\n',
  json: '// é\n{"s": {\n"city": "Zürich €"}}\n',
  toml: '# é\n[s]\ncity = "Zürich €"\n',
  ini: '; é\n[s]\ncity = Zürich €\n',
};
const windows = (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1');
const SAVED = {
  'with a BOM': (text) => Buffer.from(`\uFEFF${text}`),
  'as a string with a BOM': (text) => `\uFEFF${text}`,
  'with CRLF': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'with no final newline': (text) => Buffer.from(text.trimEnd()),
  'as UTF-16LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'as UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'as UTF-16LE with no BOM': (text) => Buffer.from(text, 'utf16le'),
  'as UTF-16BE with no BOM': (text) => Buffer.from(text, 'utf16le').swap16(),
};

describe('reading any format', () => {
  for (const [how, save] of Object.entries(SAVED)) {
    it(`gives the same values and places for a file saved ${how}`, () => {
      for (const [format, text] of Object.entries(SAMPLES)) {
        expect(dataOf(save(text), format)).to.eql({ s: { city: 'Zürich €' } });
        expect(read(save(text), undefined).format).to.equal(format);
        expect(nodeAt(save(text), format, 's.city').place).to.equal(nodeAt(text, format, 's.city').place);
      }
      expect(dataOf(save('A="é\nb"\nB=2\n'), 'env')).to.eql({ A: 'é\nb', B: 2 });
    });
  }

  it('reads bytes that are not UTF-8 as Windows-1252, and warns at the first', () => {
    const result = read(windows('a: 1\nb: €ü\n'), 'yaml');
    expect(contentOf(result)).to.eql({ a: 1, b: '€ü' });
    expect(faultsOf(windows('a: 1\nb: €ü\n'), 'yaml')).to.eql([
      'encoding 2:4 is not UTF-8, so it was read as Windows-1252',
    ]);
  });

  it('refuses binary data, UTF-32 and UTF-16 that is cut short', () => {
    expect(faultsOf(Buffer.from('a = 1\nb = 2\n\0\0\0'), 'ini')[0]).to.match(/^syntax 3:1 is not text/);
    expect(faultsOf(Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3]), 'env')[0]).to.match(/is not text/);
    expect(faultsOf(Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), 'yaml')[0]).to.match(/UTF-32/);
    expect(faultsOf(Buffer.from([0xff, 0xfe, 0x61, 0, 0x62]), 'yaml')[0]).to.match(/cut short/);
  });

  it('gives no tree for an empty or comment-only file', () => {
    for (const format of [...FORMATS, undefined]) {
      for (const text of ['', '\uFEFF', ' \r\n', format?.startsWith('json') ? '// a\n/* b */' : '# a']) {
        expect(read(Buffer.from(text), format)).to.deep.include({ trees: [], faults: [] });
      }
    }
  });

  it('keeps numbers as written, and never rounds an integer or overflows', () => {
    for (const [format, file] of [
      ['yaml', (value) => `v: ${value}`],
      ['json', (value) => `{"v": ${value}}`],
      ['toml', (value) => `v = ${value}`],
    ]) {
      for (const [text, value] of [
        ['2.10', 2.1],
        ['9007199254740991', 9007199254740991],
        ['-9007199254740993', -9007199254740993n],
        ['12345e678', '12345e678'],
        ['1e-999', '1e-999'],
        ['0.0', 0],
        ['${P:-80}', undefined],
        ['$<P:-8, 0>', undefined],
        ['http://${H}:${P}/x', undefined],
      ]) {
        expect(nodeAt(file(text), format, 'v')).to.include({ text, value, written: text });
      }
    }
  });

  it('holds __proto__ and its kin as plain keys', () => {
    const files = {
      yaml: '__proto__: {x: 1}',
      json: '{"__proto__": {"x": 1}}',
      toml: '__proto__.x = 1',
      ini: '[__proto__]\nx=1',
    };
    for (const [format, text] of Object.entries(files)) expect(nodeAt(text, format, '__proto__.x').text).to.equal('1');
    expect({}).not.to.have.property('x');
  });

  it('names a format by its extension, in any case', () => {
    const names = ['A.YML', 'a.b.Jsonc', 'x/a.toml', 'my.cnf', 'setup.cfg', 'yaml', 'a.yaml/b', 'a.txt'];
    expect(names.map(formatOfName)).to.eql(['yaml', 'json', 'toml', 'ini', 'ini', undefined, undefined, undefined]);
    expect(EXTENSIONS).to.eql(['yaml', 'yml', 'json', 'jsonc', 'toml', 'ini']);
  });

  it('knows more formats in a named file than a program looks for', () => {
    const names = ['a.json5', 'a.Properties', 'x/.npmrc', '.editorconfig'];
    expect(names.map(formatOfName)).to.eql(['json5', 'properties', 'npmrc', 'editorconfig']);
    expect([...names, 'a.yml', 'my.cnf'].filter(isSearchedFormat)).to.eql(['a.yml', 'my.cnf']);
  });

  it('refuses a file in another language by its name, unless a format is named', () => {
    const readNamed = (name, format?, kind = 'file') =>
      readDocuments('a = 1', format, { ...options(), origin: { kind, name } });
    for (const [name, language] of [
      ['a.js', 'JavaScript'],
      ['a.XML', 'XML'],
      ['a.tfvars', 'HCL'],
      ['.envrc', 'shell script'],
    ]) {
      expect(readNamed(name).trees).to.eql([]);
      expect(shown(readNamed(name).faults).join())
        .to.match(/^syntax/)
        .and.include(language);
    }
    expect(contentOf(readNamed('a.tfvars', 'toml'))).to.eql({ a: 1 });
    expect(contentOf(readNamed('http://h/config.php', undefined, 'remote'))).to.eql({ a: 1 });
  });

  it('gives content or a placed fault for any text, and never quotes a value', () => {
    forAll(tricky(12), tricky(12), fc.constantFrom(...FORMATS, 'env', undefined), (before, after, format) => {
      for (const text of [before + after, `k = ${before}=MARK${after}`, `k: ${before} MARK${after}`]) {
        for (const fault of faultsOf(text, format)) {
          expect(fault).to.match(/^[a-z-]+ [1-9]\d*:[1-9]\d* /);
          if (!/the key "|the value of "/.test(fault)) expect(fault).not.to.include('MARK');
        }
      }
    });
  });

  it('gives content or a fault for any bytes', () => {
    forAll(fc.uint8Array(), fc.constantFrom(...FORMATS, 'env', undefined), (bytes, format) => {
      expect(read(bytes, format).source.text).not.to.include('\0');
    });
  });
});

describe('finding the format from the content', () => {
  const GOOD = {
    json: ['{}', '[1, 2]', '["a"]', '[1]', '[true]', '/* c */ {"a": 1}', '[\n{"a": ${A}}\n]', '{\n// c\n"a": 1}'],
    toml: ['a = 1', '[a]\nb = "c"', '[[a]]\nb = 1', '"a b" = 1', '"a b".c = 1', '["a b"]\nc = 1', '# c\na.b = [1]'],
    ini: [
      'a = b',
      '[a]\nb: c',
      '; c\na = 1',
      'bare\na = 1',
      '[a "b"]\nc = 1',
      'a = 0640',
      'a[] = 1',
      'a =',
      '[a]\nb = "C:\\x"',
    ],
    yaml: [
      'a: 1',
      '- a',
      '---\na = 1: 2',
      '{a: 1}',
      '[a, b]',
      'url: http://h?a=b',
      '"a=b": 1',
      'a:\n  - b = c',
      '"text"',
      '80',
    ],
  };
  for (const [format, texts] of Object.entries(GOOD)) {
    it(`knows ${format}`, () => {
      for (const text of texts) expect(read(text, undefined), text).to.deep.include({ format, faults: [] });
    });
  }

  it('admits the guess where it gives an error or a lone text', () => {
    for (const [text, code] of [
      ['# cache\nport 6379\nbind ::1\n', 'guessed-format'],
      ['listen ${PORT}', 'guessed-format'],
      ['a: *b', 'syntax'],
    ]) {
      const [fault] = read(text, undefined).faults;
      expect(fault.code).to.equal(code);
      expect(spell(fault.hint)).to.include('YAML was a guess').and.include('--from');
      expect(JSON.stringify(read(text, 'yaml').faults)).not.to.include('guess');
    }
  });

  it('gives a broken file the error of the format that it looks like', () => {
    for (const [text, format] of [
      ['{"a": tru}', 'JSON'],
      ['{"a": 1, "b"}', 'JSON'],
      ['["a", "b"', 'JSON'],
      ['[1 2]', 'JSON'],
      ['[{"a": 1 "b": 2}]', 'JSON'],
      ['a = "x"\nb = = 1', 'TOML'],
      ['a = [1, 2\nb = c', 'TOML'],
      ['a = 2021-02-30', 'TOML'],
      ['[a\nb = 1', 'TOML'],
      ['[[a]]\nb = c', 'TOML'],
      ['[a]\nb = c\n[d', 'INI'],
      ['a: 1\n b: 2', 'YAML'],
    ]) {
      expect(faultsOf(text, undefined)[0], text).to.include(`not valid ${format}`);
    }
  });
});
