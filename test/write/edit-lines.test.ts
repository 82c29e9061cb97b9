import { expect } from 'chai';
import { EditError, setValue } from '../../src/write/edit/set-value.js';
import { options, shown } from '../sources/formats/reading.js';

function set(file, format, path, text, more?) {
  const faults = [];
  const warn = (fault) => faults.push({ origin: {}, ...fault });
  const after = setValue(Buffer.from(file), format, path, text, { ...options(), warn, ...more });
  return { after: Buffer.from(after).toString(), warnings: shown(faults).join() };
}

const PHP = { fileName: '/etc/php.ini' };
const JSON_TEXT = { as: 'json' };

/** For each format: what it shows, the file, the path, the new text, the file afterwards, and options. */
const EDITS = {
  env: [
    ['keeps comments, quotes and export', '# a\nexport A="x" # b\n', 'A', 'y z', '# a\nexport A="y z" # b\n'],
    ['adds a name like the one above, to the letter', 'export a=1', 'A', '2', 'export a=1\nexport A=2'],
    ['changes the last of two, which wins', 'A=1\nA=2\n', 'A', '3', 'A=1\nA=3\n'],
    ['fills an empty value', 'A= # c\n', 'A', 'x', 'A=x # c\n'],
    ['keeps a $ from being expanded', 'A="x"\n', 'A', 'a${b}$c', "A='a${b}$c'\n"],
    ['lets a placeholder take the place of one', 'A=${B}\n', 'A', '${C:-1}', 'A=${C:-1}\n'],
    ['quotes an apostrophe as all readers take it', '', 'A', "it's", 'A="it\'s"\n'],
  ],
  properties: [
    ['takes a path as one key', 'a.b : 1\n! c\n', 'a.c[0].d', 'é:', 'a.b : 1\n! c\na.c[0].d : \\u00e9:\n'],
    ['replaces a value of several lines', 'a=x,\\\n  y\nb=1\n', 'a', 'C:\\z', 'a=C:\\\\z\nb=1\n'],
    ['gives a lone key a value', 'a\n', 'a', 'x', 'a=x\n'],
    ['adds below a last line that goes on', 'a=x\\\n', 'b', '1', 'a=x\\\n\nb=1\n'],
  ],
  npmrc: [
    ['takes a path as one key', 'a=1\n', '//r.example/:_authToken', 'a#b', 'a=1\n//r.example/:_authToken="a#b"\n'],
  ],
  editorconfig: [
    ['finds a pattern', '[*.[ch]]\na = 1\n[*]\n', '*.[ch].b', 'x', '[*.[ch]]\na = 1\nb = x\n[*]\n'],
    ['adds a pattern', '[*]\n', '.rc.a', '2', '[*]\n\n[.rc]\na = 2\n'],
  ],
  json5: [['keeps the rest as it is', "{\n  a: 'x', // c\n}\n", 'b', '1', `{\n  a: 'x', // c\n  "b": 1,\n}\n`]],
  ini: [
    ['puts a dotted key into its section', '[Date]\n', 'Date.date.zone', 'UTC', '[Date]\ndate.zone = UTC\n'],
    ['follows the dotted keys of the file', '[a]\nb.c = 1\n', 'd.e.f', '2', '[a]\nb.c = 1\n\n[d]\ne.f = 2\n'],
    ['follows the nested sections of the file', '[a.b]\n', 'a.c.d', '1', '[a.b]\n\n[a.c]\nd = 1\n'],
    ['adds no needless quotes', '', 'profile dev.token', 'abc==', '[profile dev]\ntoken = abc==\n'],
    ['quotes what PHP needs quoted', '[a]\n', 'a.b.c', 'abc==', '[a]\nb.c = "abc=="\n', PHP],
    ["leaves PHP's expressions bare", 'e = 0\n', 'e', 'E_ALL & ~E_NOTICE', 'e = E_ALL & ~E_NOTICE\n', PHP],
    ["finds PHP's setting in any section", '[PHP]\na = 1\n', 'a', '2', '[PHP]\na = 2\n'],
    ["adds PHP's setting by its own name", '[Date]\n', 'date.zone', 'UTC', '[Date]\ndate.zone = UTC\n', PHP],
    ['follows the dotted keys of a file with no sections', 'a.b=1\n', 'a.c', '2', 'a.b=1\na.c=2\n'],
    ["repeats the key of MySQL's list", '[mysqld]\n', 'mysqld.a', '[1, 2]', '[mysqld]\na = 1\na = 2\n', JSON_TEXT],
    [
      "repeats the key of git's list",
      '[remote "o"]\na=1\n',
      'remote.o.a',
      '[1, 2]',
      '[remote "o"]\na=1\na=2\n',
      JSON_TEXT,
    ],
    [
      "repeats PHP's extension",
      '[PHP]\nextension=a\n',
      'extension',
      '["a", "b"]',
      '[PHP]\nextension=a\nextension=b\n',
      JSON_TEXT,
    ],
    ['quotes what MySQL would cut', '[mysqld]\n', 'mysqld.pw', 'a#b', '[mysqld]\npw = "a#b"\n'],
  ],
  toml: [['keeps a float a float', 'a = 1.5\n', 'a', '2.0', 'a = 2.0\n']],
  yaml: [
    ['quotes what YAML 1.1 would misread', 'a: [x]\nb: x\n', 'b', '22:22', 'a: [x]\nb: "22:22"\n'],
    ['keeps a boolean of YAML 1.1 one', 'become: yes\n', 'become', 'no', 'become: no\n'],
    ['keeps an octal of YAML 1.1 one', 'mode: 0644\n', 'mode', '0600', 'mode: 0600\n'],
    ['leaves a placeholder bare, so that it may give a number', 'a: 1\n', 'a', '${P:-80}', 'a: ${P:-80}\n'],
  ],
};

describe('setting a value for the program that owns the file', () => {
  for (const [format, cases] of Object.entries(EDITS)) {
    for (const [name, before, path, text, after, more] of cases) {
      it(`in ${format} ${name}`, () => {
        expect(set(before, format, path, text, more)).to.eql({ after, warnings: '' });
        const crlf = (file) => file.replaceAll('\n', '\r\n');
        if (before.includes('\n')) expect(set(crlf(before), format, path, text, more).after).to.equal(crlf(after));
      });
    }
  }

  it('warns where the owner may read it otherwise', () => {
    expect(set('[a]\n', 'ini', 'a.b.c', '1').warnings).to.include('a.b.c is put in a section below another');
    expect(set('[a]\n', 'ini', 'a.b', 'x ;y').warnings).to.include('configparser');
    expect(set('[a]\n', 'ini', 'a.b', '[1]', JSON_TEXT).warnings).to.include('a.b is written as key[]');
    expect(set('[PHP]\n', 'ini', 'a', '{"b": {"c": 1}}', JSON_TEXT).warnings).to.include('PHP wants keys with dots');
    expect(set('A=1\n', 'env', 'A', `it's "$x"`).warnings).to.include('A is quoted for sh');
  });

  for (const [what, format, file, path, text, reason, more] of [
    ['a name that sh cannot take', 'env', 'A=1', 'db.url', 'x', 'no variable named db.url'],
    ['a list that git could not tell from its item', 'ini', '[remote "o"]', 'a.b', '[1]', 'one item', JSON_TEXT],
    ['a list in properties', 'properties', 'a=1', 'a', '[1]', 'no list or map', { as: 'json' }],
    ['a file whose format is unknown', undefined, 'port 6379\nbind ::1\n', 'port', '1', 'read as one text'],
  ]) {
    it(`refuses ${what}`, () => expect(() => set(file, format, path, text, more)).to.throw(EditError, reason));
  }
});
