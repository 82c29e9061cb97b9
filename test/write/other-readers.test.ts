import { expect } from 'chai';
import { parse as parseDotenv } from 'dotenv';
import fc from 'fast-check';
import { decode } from 'ini';
import { setValue } from '../../src/write/edit/set-value.js';
import { writeText } from '../../src/write/write.js';
import { dataOf, nested, options, samples, tricky } from '../sources/formats/reading.js';
import { configparser, git, java, nodeValues, php, pyYaml, shellValues } from './readers.js';

const WORDS = `no Off y ~ null None = << 22:22 1:30.5 0640 0o7 0b1 1_000 1e3 .5 1. .inf 2001-01-01 :a a? abc== a;b a#b
  it's $HOME a\\nb C:\\dir\\ http://h/?a=b&c E_ALL 100% a|b (a) \u0085 \u2028 \x7f \ufeff \u00a0a --- ...`.split(
  /[ \n]+/,
);
const text = fc.oneof(tricky(5), fc.constantFrom(...WORDS), fc.string({ maxLength: 4 }));
const texts = () => [...WORDS, ...samples(text)];

const set = (file, format, path, value, more?) =>
  Buffer.from(setValue(Buffer.from(file), format, path, value, { ...options(), as: 'string', ...more })).toString();

/** Of `values`, each that `write` takes with no refusal and no warning, and its text. Those must be most. */
function written(values, write) {
  const quiet = values.flatMap((value) => {
    const warnings = [];
    try {
      const file = write(value, { warn: (fault) => warnings.push(fault) });
      return warnings.length > 0 ? [] : [{ value, file }];
    } catch (error) {
      expect(error.name, error.stack).to.be.oneOf(['UnwritableError', 'EditError']);
      return [];
    }
  });
  expect(quiet.length).to.be.above(values.length / 2);
  return quiet;
}

function expectRead(reader, cases, wanted) {
  const results = reader.read(cases.map(({ file }) => file));
  cases.forEach(({ value, file }, index) => expect(results[index], file).to.eql(wanted(value)));
}

const itWith = (reader, name, test) =>
  it(name, function () {
    if (!reader.isThere()) this.skip();
    test();
  });

describe('what other programs read in the files that varve writes', () => {
  itWith(pyYaml, 'is the same data for a reader of YAML 1.1', () => {
    const number = fc.oneof(fc.integer(), fc.constantFrom(1e21, 1e-7, -1.5e300, 0.1));
    const data = [...texts(), ...samples(nested(text, fc.oneof(text, text, number, fc.boolean())))];
    const cases = data.map((value, index) => ({ value, file: writeText(value, 'yaml', { indent: index % 6 }) }));
    expectRead(pyYaml, cases, (value) => value);
  });

  itWith(pyYaml, 'is the text that was set, in any style of YAML', () => {
    const files = ['a: [x]\n', 'a:\n- x\n', "a:\n- 'x'\n", 'a:\n- |\n    x\n', 'a:\n- >\n  x\n', 'a: []\n', 'a:\n'];
    const cases = texts().flatMap((value) => files.map((file) => ({ value, file: set(file, 'yaml', 'a.0', value) })));
    expectRead(pyYaml, cases, (value) => ({ a: [value] }));
  });

  itWith(configparser, 'is the same text for configparser, or else there is a warning', () => {
    const writers = [
      (value, output) => writeText({ s: { k: value } }, 'ini', output),
      (value, output) => set('[s]\nk = 1\n', 'ini', 's.k', value, output),
      (value, output) => set('[s]\n', 'ini', 's.k', value, output),
    ];
    const cases = writers.flatMap((write) => written(texts(), write));
    expectRead(configparser, cases, (k) => ({ s: { k } }));
  });

  itWith(configparser, 'is the same key and section for configparser, or else there is a warning', () => {
    const names = [
      'profile dev',
      'app:main',
      'a b',
      'a/b',
      ...samples(fc.stringMatching(/^[a-c][ a:=.#;"[\]-]?[a-c]$/)),
    ];
    const cases = written(names, (name, output) => writeText({ [name]: { [name]: 'v' } }, 'ini', output));
    expectRead(configparser, cases, (name) => ({ [name]: { [name]: 'v' } }));
  });

  itWith(php, 'is the same text for PHP, in php.ini', () => {
    // These are PHP's own words for a switch, a constant and a variable, and are meant so.
    const values = texts().filter((value) => !/^(?:no|off|true|E_ALL)$|\$\{/i.test(value));
    const write = (value, output) =>
      set('[Date]\n', 'ini', 'Date.date.zone', value, { ...output, fileName: 'php.ini' });
    expectRead(php, written(values, write), (value) => ({ Date: { 'date.zone': value } }));
  });

  itWith(git, 'is the same text for git, in its own files', () => {
    const write = (value, output) => writeText({ k: value }, 'ini', { ...output, fileName: '.gitconfig' });
    const cases = written(texts(), write);
    const read = git.read(cases.map(({ file }, index) => `[s${index}]\n${file}`).join(''));
    cases.forEach(({ value, file }, index) => expect(read[`s${index}.k`], file).to.equal(value));
    const added = set('', 'ini', 'remote.Origin.url', 'a#b', { fileName: '.git/config' });
    expect(git.read(added)).to.eql({ 'remote.Origin.url': 'a#b' });
  });

  it('is the same text for the ini package, in .npmrc', () => {
    const key = '//r.example/:_authToken';
    for (const write of [
      (value) => writeText({ [key]: value }, 'npmrc'),
      (value) => set(`${key}="x"\n`, 'npmrc', key, value),
      (value) => set('; note\n', 'npmrc', key, value),
    ]) {
      for (const { value, file } of written(texts(), write)) expect({ ...decode(file) }, file).to.eql({ [key]: value });
    }
  });

  itWith(java, 'is the same key and text for Java', () => {
    const cases = texts().flatMap((value) => [
      { value, file: writeText({ [value]: value }, 'properties') },
      { value, file: set(set('# note\n', 'properties', [value], 'old'), 'properties', [value], value) },
    ]);
    expectRead(java, cases, (value) => ({ [value]: value }));
  });

  describe('in a .env file', () => {
    const fileOf = (values, write) => values.map((value, index) => write(`V${index}`, value)).join('');
    const WRITERS = {
      rendered: (name, value, output?) => writeText({ [name]: value }, 'env', output),
      set: (name, value, output?) => set(`${name}="x" # note\n`, 'env', name, value, output),
    };

    for (const [how, write] of Object.entries(WRITERS)) {
      it(`is any text that was ${how}, for sh and varve`, () => {
        const values = texts();
        const file = fileOf(values, write);
        expect(shellValues(file, values.length)).to.eql(values);
        expect(Object.values(dataOf(file, 'env'))).to.eql(values);
      });

      it(`is the text that was ${how} for dotenv and Node too, or else there is a warning`, () => {
        const values = written(texts(), (value, output) => write('V', value, output)).map(({ value }) => value);
        expect(values).to.include.members(["it's", '$HOME', 'a#b']);
        const file = fileOf(values, write);
        expect(Object.values(parseDotenv(file))).to.eql(values);
        expect(nodeValues(file, values.length)).to.eql(values);
      });
    }
  });
});
