import { expect } from 'chai';
import convict from 'convict';
import fc from 'fast-check';
import { fromConvict } from '../../src/compat/index.js';
import { generate } from '../../src/generate/index.js';
import { defineConfig } from '../../src/index.js';
import { loadShop, refuses } from '../support/load.js';
import { samples } from './layouts.js';

const isEven = (value) => expect(value % 2, 'must be even').to.equal(0);

/** Formats, each with values for a default or a file, and texts for a variable or an argument. */
const KINDS = [
  [
    [String, 'String', undefined],
    ['x', '', '${HOME}', '5'],
    ['007', 'a b', '${HOME}', 'true'],
  ],
  [
    [Number, undefined],
    [1.5, 0],
    ['2', '0.25'],
  ],
  [
    ['int', 'nat', 'port', 'port_or_windows_named_pipe', isEven],
    [2, 80],
    ['8', '010'],
  ],
  [
    [Boolean, undefined],
    [true, false],
    ['', 'true', 'False', '0', 'no'],
  ],
  [[Array], [[], ['x'], [1, { a: null }]], ['a, b', '5', '1,,2', '[1]']],
  [[undefined], [[], [1]], ['["a"]']],
  [[Object], [{}, { a: 1 }, { b: { c: [1] } }, { a: null, b: { d: 1 } }], ['{"c":2}']],
  [[['a', 'b']], ['a', 'b'], ['b']],
  [[[1, 2]], [1, 2], ['2']],
  [['*'], ['x', 5, null, [1]], ['5', 'true', '[1]']],
];
const maybe = (choices) => fc.option(fc.constantFrom(...choices), { nil: undefined, freq: 2 });
const setting = fc.constantFrom(...KINDS).chain(([formats, values, texts]) =>
  fc.record({
    format: fc.constantFrom(...formats),
    given: fc.constantFrom(...values),
    nullable: fc.boolean(),
    inFile: maybe([...values, null]),
    variable: maybe(texts),
    argument: maybe(texts.slice(-1)),
  }),
);

const load = (schema, inputs?, settings?) => loadShop({ options: fromConvict(schema, settings) }, inputs);

describe('fromConvict', () => {
  it('gives what convict does for random schemas, files, variables and arguments', () => {
    for (const settings of samples(fc.array(setting, { minLength: 1, maxLength: 4 }), 150)) {
      const [schema, file, env, argv] = [{ group: {}, short: 5 }, { group: {} }, { SHOP_SHORT: '6' }, []];
      settings.forEach(({ format, given, nullable, inFile, variable, argument }, index) => {
        const name = `k${index}`;
        schema.group[name] = { format, default: given, nullable, env: `V${index}`, arg: `arg${index}` };
        if (inFile !== null || nullable) file.group[name] = inFile;
        if (variable !== undefined) env[`V${index}`] = variable;
        if (argument) argv.push(`--arg${index}=${argument}`);
      });
      const text = JSON.stringify(file);
      const wanted = convict(schema, { env, args: argv }).load(JSON.parse(text)).validate().getProperties();
      const { values } = load(schema, { env, argv, disk: { 'a.json': text }, files: ['a.json'] });
      expect(values, JSON.stringify(settings)).to.deep.equal(wanted);
    }
  });

  it('asks for a value where the default does not fit, and refuses what a format does', () => {
    refuses(() => load({ key: { format: String, default: null, env: 'KEY' } }), 10, 'key is required', 'KEY');
    refuses(() => load({ stage: { format: ['a'], default: '' } }), 10, 'stage is required');
    expect(() => load({ n: { format: isEven, default: 2, env: 'N' } }, { env: { N: '3' } })).to.throw('must be even');
    expect(load({ a: { format: String, default: undefined }, re: /x/ }).values).to.deep.equal({ re: /x/ });
  });

  it('refuses a text of which convict would make another number, or none', () => {
    for (const format of ['int', 'port', 'nat', Number]) {
      const schema = { n: { format, default: 1, env: 'N' } };
      for (const N of ['', '0x10', '1_000']) expect(() => load(schema, { env: { N } })).to.throw('n must be');
      expect(load(schema, { env: { N: '' }, empty: 'unset' }).values.n).to.equal(1);
      expect(load(schema, { disk: { 'a.json': '{"n":1e3}' }, files: ['a.json'] }).values.n).to.equal(1000);
    }
    expect(() => load({ n: { format: 'int', default: 1, env: 'N' } }, { env: { N: '1e3' } })).to.throw('first digits');
  });

  it('never takes the number 0 for true', () => {
    expect(load({ on: true }, { disk: { 'a.json': '{"on":0}' }, files: ['a.json'] }).values.on).to.be.false;
  });

  it('gives a variable to each setting that names it, and masks it in all if one is sensitive', () => {
    const schema = {
      a: { default: 1, env: 'N', arg: 'first' },
      b: { c: { default: 'x', env: 'N' }, d: { default: 0, env: 'N' } },
      open: { default: '', env: 'PW' },
      closed: { default: '', env: 'PW', sensitive: true },
    };
    const [env, argv] = [{ N: '5', PW: 'plum-orchard' }, ['--first', '6']];
    const snapshot = load(schema, { env, argv });
    expect(snapshot.values).to.deep.equal(convict(schema, { env, args: argv }).getProperties());
    expect(snapshot.explain('b.d').origin.name).to.equal('N');
    expect(snapshot.report()).not.to.include('plum-orchard');
  });

  it('joins the uses of a repeated argument', () => {
    const schema = { tags: { format: Array, default: [], arg: 'tag' } };
    expect(load(schema, { argv: '--tag a --tag b,c' }).values.tags).to.deep.equal(['a', 'b', 'c']);
  });

  it("takes the program's own formats, and names one that it is not given", () => {
    const schema = { db: { hosts: { format: 'words', default: 'a b' } } };
    const formats = { words: { validate() {}, coerce: (text) => text.split(' ') } };
    expect(load(schema, {}, { formats }).values).to.deep.equal({ db: { hosts: ['a', 'b'] } });
    expect(() => fromConvict(schema)).to.throw(TypeError, /db.hosts.*"words"/);
  });

  it('keeps secrets, and documents each option', () => {
    const schema = {
      pw: { format: '*', default: 'hunter2', sensitive: true },
      tags: { format: Array, default: ['x'], env: 'TAGS', doc: 'What to tag' },
    };
    expect(load(schema).masked).to.deep.equal({ pw: '***', tags: ['x'] });
    const config = defineConfig({ name: 'shop', options: fromConvict(schema) });
    for (const output of ['markdown', 'jsonschema'])
      expect(generate(config, output)).to.include('What to tag').and.not.include('hunter2');
  });

  it('gives `coerce` the other settings and the path', () => {
    const coerce = (text, config, path) => text.replace('<path>', path).replace(/<(.+)>/, (_, key) => config.get(key));
    const formats = { template: { validate() {}, coerce } };
    convict.addFormats(formats);
    const schema = { db: { host: 'h', url: { format: 'template', default: '<db.host>/a', env: 'URL' } } };
    expect(load(schema, {}, { formats }).values.db.url).to.equal('h/a');
    const env = { URL: '<path> at <db.host>' };
    const theirs = convict({ db: { host: 'h', url: { ...schema.db.url, default: '' } } }, { env });
    expect(load(schema, { env }, { formats }).values).to.deep.equal(theirs.getProperties());
    expect(() => load(schema, { env: { URL: '<db.nope>' } }, { formats })).to.throw("param 'db.nope'");
  });

  it('takes the word after the flag of a boolean', () => {
    const schema = { on: { default: true, arg: 'on' }, off: { default: false, arg: 'off' } };
    for (const words of ['--on false --off', '--off true --no-on', '--off no', '--off --on=False']) {
      const argv = words.split(' ');
      expect(load(schema, { argv }).values, words).to.deep.equal(convict(schema, { args: argv }).getProperties());
    }
  });

  it('does not follow NAME_FILE, and says so', () => {
    const inputs = { env: { PW_FILE: 'pw' }, disk: { pw: 'plum' } };
    const { values, warnings } = load({ pw: { default: 'x', env: 'PW' } }, inputs);
    expect(values.pw).to.equal('x');
    expect(warnings.map(({ message }) => message).join()).to.match(/PW_FILE.*convict/);
  });

  it('reads a duration as the format of moment does, and refuses one that the two would read apart', () => {
    const time = (T) => load({ t: { format: 'duration', default: '1 hour', env: 'T' } }, { env: { T } }).values.t;
    const times = { 250: 250, '30 seconds': 30_000, '2 Weeks': 1_209_600_000, '1 year': 365 * 86_400_000 };
    for (const [text, wanted] of Object.entries(times)) expect(time(text), text).to.equal(wanted);
    for (const text of ['30s', '5 m', '1.5 hours', '2 h', '1h 30m']) expect(() => time(text)).to.throw('another time');
    expect(() => time('5 months')).to.throw('in days');
    expect(() => load({ t: { format: 'duration', default: '30s' } })).to.throw('another time');
  });

  it('takes a URL with no scheme, as the format of validator does', () => {
    const url = (U) => load({ u: { format: 'url', default: 'localhost:80', env: 'U' } }, { env: { U } }).values.u;
    expect([url(undefined), url('example.com/a')]).to.deep.equal(['localhost:80', 'example.com/a']);
    for (const text of ['a b', '/path', 'http://']) expect(() => url(text)).to.throw('u must be');
  });
});
