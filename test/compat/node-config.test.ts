import { expect } from 'chai';
import fc from 'fast-check';
import { join } from 'node:path';
import { nodeConfig } from '../../src/compat/index.js';
import { defineConfig, opt } from '../../src/index.js';
import { ROOT } from '../support/folder.js';
import { refuses, warningsOf } from '../support/load.js';
import { expectSame, key, loadLike, samples, someFiles, table, text } from './layouts.js';

const agrees = (...cases) => expectSame(cases, `library('config').util.toObject()`, () => nodeConfig());
const valuesOf = (files, options?, inputs?) => loadLike(nodeConfig(options), files, inputs).values;

const STEMS = [
  'default',
  'default-1',
  'development',
  'prod',
  'prod-1',
  'eu',
  'web',
  'web-prod',
  'web.lan',
  'web.lan-eu',
];
const NAMES = [...STEMS, 'local', 'local-1', 'local-prod', 'local-eu-1'].flatMap((stem) =>
  ['config', 'more'].flatMap((folder) =>
    ['json', 'yaml', 'yml', 'json5', 'cjs'].map((end) => `${folder}/${stem}.${end}`),
  ),
);

const mapped = fc.constantFrom(
  'TEXT',
  'UNSET',
  ...['json', 'yaml', 'number', 'boolean'].map((format) => ({ __name: format.toUpperCase(), __format: format })),
);
const mapping = fc.dictionary(key, fc.oneof(mapped, fc.dictionary(key, mapped, { maxKeys: 2 })), { maxKeys: 2 });
const json = fc.oneof(table, text, fc.constant(null)).map((value) => JSON.stringify(value));

describe('nodeConfig', () => {
  it('gives what node-config does on random layouts', () => {
    const layout = fc.record({
      files: fc
        .tuple(
          someFiles(NAMES, 30),
          someFiles(['config/custom-environment-variables.json', 'more/custom-environment-variables.yml'], 2, mapping),
        )
        .map(([files, mappings]) => ({ ...files, ...mappings })),
      argv: fc.subarray(['--NODE_ENV=eu', '--NODE_CONFIG={"a":{"b":9}}', '--own-flag', 'word']),
      env: fc.record(
        {
          NODE_ENV: fc.constantFrom('prod', 'prod,eu', 'eu,prod', ''),
          NODE_CONFIG_ENV: fc.constantFrom('eu', ''),
          NODE_APP_INSTANCE: fc.constant('1'),
          NODE_CONFIG_DIR: fc.constantFrom('./more', './config:./more', './more:./config'),
          HOST: fc.constantFrom('web', 'web.lan'),
          HOSTNAME: fc.constant('web.lan'),
          NODE_CONFIG: table.map((value) => JSON.stringify(value)),
          SHOP_A: text,
          TEXT: text,
          JSON: json,
          YAML: json,
          NUMBER: fc.constantFrom('1', '0x10', ' 2 ', 'x'),
          BOOLEAN: fc.constantFrom('true', 'TRUE', '1'),
        },
        { requiredKeys: [] },
      ),
    });
    agrees(...samples(layout, 80));
  });

  it('works out deferred values and getters from the merged whole, and lets undefined take a key away', () => {
    const old = `require(${JSON.stringify(join(ROOT, 'node_modules/config/lib/defer'))}).deferConfig`;
    agrees({
      env: { NODE_ENV: 'prod' },
      files: {
        'config/default.js': `module.exports = ({ defer }) => ({
          host: 'a', gone: 1, n: 1, lost: defer(() => { throw 1; }), list: [defer((c) => c.host)],
          first: defer(function () { return this.url + '/'; }), url: defer((config) => 'http://' + config.host),
          db: { name: 'x', get label() { return this.name + '!'; } }, old: ${old}((config) => ({ at: config.host })) });`,
        'config/prod.js': `module.exports = ({ defer }) => ({ host: 'b', gone: undefined, lost: 2, db: { name: 'y' } });`,
        'config/local.json': '{ n: 0x10, /* JSON5 */ id: 12345678901234567891, "$extends": "x", }',
      },
    });
    const files = {
      'config/default.json': '{"n":2}',
      'config/local.js': 'module.exports = ({ defer, raw }) => ({ n: defer((_, n) => n * 2), r: raw([1]) })',
    };
    expect(valuesOf(files)).to.deep.equal({ n: 4, r: [1] });
  });

  it('runs TypeScript and ES modules, and gives their values an origin', () => {
    const snapshot = loadLike(nodeConfig(), {
      'config/default.ts': 'const a: number = 1;\nexport default { a, b: a, re: /x/ };',
      'config/local.mjs': 'export default { b: 2 };',
    });
    expect(snapshot.values).to.deep.equal({ a: 1, b: 2, re: /x/ });
    expect(snapshot.explain('a').origin).to.deep.equal({ kind: 'file', name: 'config/default.ts' });
  });

  it('reads TOML and properties with the types that its parsers give', () => {
    const values = valuesOf({
      'config/default.toml': 'at = 2024-01-31T10:00:00Z\nday = 2024-01-31\n',
      'config/default.properties': 'db.port = 5\ndb.on = true\ndb.none =\ndb.name = x\n',
    });
    expect(values).to.deep.equal({
      at: new Date('2024-01-31T10:00:00Z'),
      day: '2024-01-31',
      db: { port: 5, on: true, none: null, name: 'x' },
    });
  });

  it('follows version 3 in its order of instances, runtime.json and js-yaml, and otherwise warns', () => {
    const files = {
      'config/default.yaml': 'a: yaml\nday: 2024-01-31\n',
      'config/default-1.json': '{"a":"instance"}',
      'config/runtime.json': '{"b":1}',
    };
    const inputs = { env: { NODE_APP_INSTANCE: '1' } };
    expect(valuesOf(files, { version: 3 }, inputs)).to.deep.equal({ a: 'yaml', day: new Date('2024-01-31'), b: 1 });
    const snapshot = loadLike(nodeConfig(), files, inputs);
    expect(snapshot.values).to.deep.equal({ a: 'instance', day: '2024-01-31' });
    expect(warningsOf(snapshot).join('\n')).to.match(
      /another order[^]*default.yaml:2:6 .*js-yaml[^]*runtime.json .*version/,
    );
    expect(loadLike(nodeConfig({ version: 5, yaml: 'yaml' }), files, inputs).warnings).to.be.empty;
  });

  it('gives a typed definition its mapped variables, and only those others that it names', () => {
    const options = {
      db: { password: opt.string({ secret: true, default: 'dev' }), port: opt.port(), host: opt.string() },
      tls: opt.boolean({ env: 'TLS' }),
      name: opt.string({ env: 'NAME' }),
    };
    const files = {
      'config/default.yaml': 'db:\n  host: ${h}\n',
      'config/custom-environment-variables.yaml':
        'db: { password: PW, port: PORT }\ntls: { __name: TLS, __format: boolean }\n',
    };
    const env = { PW: 'a${b}', PORT: '81', TLS: 'yes', NAME: 'n', SHOP_DB_HOST: 'other' };
    const snapshot = loadLike(nodeConfig(), files, { env }, defineConfig({ name: 'shop', options }));
    expect(snapshot.values).to.deep.equal({ db: { password: 'a${b}', port: 81, host: '${h}' }, tls: false, name: 'n' });
    expect(snapshot.explain('db.password')).to.deep.include({ value: '***', origin: { kind: 'env', name: 'PW' } });
    expect(snapshot.explain('db.host').origin).to.include({ name: 'config/default.yaml', line: 2 });
    expect(warningsOf(snapshot).join()).to.match(/^SHOP_DB_HOST.*node-config would not read it/);
    const prefixed = defineConfig({ name: 'shop', envPrefix: 'SHOP', options });
    expect(loadLike(nodeConfig(), files, { env }, prefixed).values.db.host).to.equal('other');
  });

  it('keeps a null for a nullable option, and never turns it into a default', () => {
    const load = (link) =>
      loadLike(
        nodeConfig(),
        { 'config/local.yaml': 'link: null' },
        {},
        defineConfig({ name: 'shop', options: { link } }),
      );
    expect(load(opt.string({ default: 'x', nullable: true })).values).to.deep.equal({ link: null });
    refuses(() => load(opt.string({ default: 'x' })), 22, 'local.yaml:1:7', 'nullable');
  });

  it('masks what a variable named like a secret gives, with no schema', () => {
    const files = { 'config/custom-environment-variables.json': '{"db":"DB_PASSWORD"}' };
    expect(loadLike(nodeConfig(), files, { env: { DB_PASSWORD: 'hunter2' } }).masked).to.deep.equal({ db: '***' });
  });

  it('names what it cannot match', () => {
    const mapping = (format) => ({
      'config/custom-environment-variables.yml': `a: { __name: A, __format: ${format} }`,
    });
    for (const [files, env, exitCode, words] of [
      [{ 'config/default.hjson': 'a: 1' }, {}, 23, 'config/default.hjson'],
      [{ 'config/default.yaml': 'a: 1\n---\na: 2\n' }, {}, 20, 'more than one document'],
      [{ 'config/default.yaml': '[1]' }, {}, 22, 'keys and values'],
      [{ 'config/default.properties': 'a = 1\nb = ${a}' }, {}, 20, 'default.properties:2'],
      [{ 'config/default.js': 'throw new Error("no key")' }, {}, 20, 'cannot be run: no key'],
      [{ 'config/default.js': 'exports.a = { b: Promise.resolve() }' }, {}, 22, 'a promise for a.b'],
      [{ 'config/default.js': 'module.exports = ({ defer }) => ({ a: defer((c) => c.x.y) })' }, {}, 22, 'value of a'],
      [{ 'config/custom-environment-variables.yml': 'a:\n  b: [X]' }, {}, 22, 'variables.yml:2:6'],
      [mapping('xml'), { A: '<a/>' }, 23, 'xml'],
      [mapping('json'), { A: '{hunter2' }, 22, 'cannot be read as json'],
      [{}, { NODE_CONFIG_PARSER: 'own.js' }, 23, 'NODE_CONFIG_PARSER'],
      [{}, { NODE_ENV: 'prod', NODE_CONFIG_STRICT_MODE: '1' }, 23, '"prod" matches no file'],
    ])
      expect(refuses(() => valuesOf(files, {}, { env }), exitCode, words).message).to.not.include('hunter');
    expect(() => nodeConfig({ dirs: 'x' })).to.throw(TypeError, 'Did you mean `dir`');
  });

  it('runs no code of a confined folder', () => {
    const files = { 'config/default.js': 'globalThis.wasRun = true' };
    refuses(() => valuesOf(files, {}, { confine: true }), 23, 'confine');
    expect(globalThis.wasRun).to.be.undefined;
  });

  it('takes a raw value whole, and gives a function the helpers of `util`', () => {
    const files = {
      'config/default.cjs': 'module.exports = ({ raw }) => ({ a: { x: 1, y: 2 }, b: raw({ x: 1 }), c: raw([1]) });',
      'config/local.cjs': `module.exports = ({ raw, util }) => ({
        a: raw({ x: 9 }), b: { y: 2 }, c: 3,
        merged: util.extendDeep({ a: { x: 1 }, l: [1, 2] }, { a: { y: 2 }, l: [3] }, util.cloneDeep({ z: null }), 5),
        asked: [util.getPath({ a: [7] }, 'a.0'), util.isObject([]), util.equalsDeep({ a: [1] }, { a: [1] })],
        set: ((data) => (util.setPath(data, ['a', 'b'], util.getOption({}, 'x', 4)), data))({}),
      });`,
    };
    // node-config unwraps a raw value at the first `get`.
    expectSame([{ files }], `(library('config').get('a'), library('config').util.toObject())`, () => nodeConfig());
  });

  it('passes over a file that git-crypt has locked only under CONFIG_SKIP_GITCRYPT', () => {
    for (const name of ['config/local.json', 'config/local.js']) {
      const files = { 'config/default.json': '{"a":1}', [name]: '\0GITCRYPT\0\u00e9\u0001' };
      refuses(() => valuesOf(files), 20, name, 'git-crypt', 'CONFIG_SKIP_GITCRYPT');
      const env = { CONFIG_SKIP_GITCRYPT: '1' };
      agrees({ files, env });
      expect(warningsOf(loadLike(nodeConfig(), files, { env })).join()).to.include(`${name}  is passed over`);
    }
  });

  it('calls the environments `default` and `local` ambiguous, which strict mode refuses', () => {
    const files = { 'config/default.json': '{"a":1}', 'config/local.json': '{}' };
    for (const NODE_ENV of ['default', 'local']) {
      expect(warningsOf(loadLike(nodeConfig(), files, { env: { NODE_ENV } })).join()).to.include('is ambiguous');
      expect(() => valuesOf(files, {}, { env: { NODE_ENV, NODE_CONFIG_STRICT_MODE: '1' } })).to.throw('is ambiguous');
    }
  });

  it('reads the named exports of an ES module, and bare YAML keys as values', () => {
    const yaml = 'TRUE: 1\nFalse: 2\n"NULL": 3\n1.10: 4\n';
    agrees({ files: { 'config/default.mjs': 'export const port = 1;', 'config/local.yaml': yaml } });
  });

  it('holds code to the limits, also for a shared part and in a deferred value', () => {
    const shared = 'let a = { x: 1 }; for (let i = 0; i < 40; i++) a = { l: a, r: [a] };';
    const limits = { values: 1000, depth: 100 };
    const load = (code) => () => valuesOf({ 'config/default.js': code }, {}, { limits });
    for (const exported of [
      'a',
      '({ defer }) => ({ b: defer(() => a) })',
      '({ raw }) => ({ b: raw(a) })',
      '{ a: Array(1e9) }',
    ])
      refuses(load(`${shared} module.exports = ${exported};`), 20, 'config/default.js', 'limits.values');
    refuses(load('exports.a = exports;'), 20, 'config/default.js', 'limits.depth');
    expect(load('const a = { x: 1 }; module.exports = { l: a, r: a };')()).to.eql({ l: { x: 1 }, r: { x: 1 } });
  });
});
