import { expect } from 'chai';
import convict from 'convict';
import fc from 'fast-check';
import realNconf from 'nconf';
import { mock } from 'node:test';
import { inspect } from 'node:util';
import { memory } from '../../sources/index.js';
import { asConvict, asNconf, asNodeConfig, fromConvict, nconf, nodeConfig } from '../../src/compat/index.js';
import { ConfigError, defineConfig, loadSync, opt } from '../../src/index.js';
import { watch } from '../../src/live/index.js';
import { makeFolder } from '../support/folder.js';
import { loadShop } from '../support/load.js';
import { KEYS, loadLike, OPEN, runTheirs, samples, someFiles, table, value } from './layouts.js';

const keys = fc.array(fc.constantFrom(...KEYS, '0', 'length', ''), { minLength: 1, maxLength: 3 });

/** What each of `calls`, a method's name and its arguments, gives or throws. It also runs in the other process. */
function answers(config, calls) {
  return calls.map(([name, ...given]) => {
    try {
      const result = config[name](...given);
      return JSON.stringify(result === config ? 'itself' : { result });
    } catch (error) {
      return error.message;
    }
  });
}

describe('asNodeConfig', () => {
  it('answers as node-config does on random files and paths', () => {
    const path = fc.oneof(
      keys.map((steps) => steps.join('.')),
      keys,
      fc.constant(null),
    );
    const calls = fc.array(fc.tuple(fc.constantFrom('get', 'has'), path), { minLength: 30, maxLength: 30 });
    const files = someFiles(['config/default.json', 'config/local.yaml'], 2);
    const cases = samples(fc.record({ files, options: calls }), 40);
    const ask = (config, calls) => [
      config.util.toObject(),
      [config, ...Object.values(config)].map((part) => (part?.get ? answers(part, calls) : part)),
      config.util.getConfigSources().map(({ name, parsed }) => [name, parsed]),
    ];
    const theirs = `(answers => (${ask})(library('config'), options))(${answers})`;
    for (const { inputs, options, result } of runTheirs(cases, theirs)) {
      const config = asNodeConfig(loadSync(OPEN, { ...inputs, ...nodeConfig() }));
      expect(ask(config, options), JSON.stringify(result[0])).to.deep.equal(result);
    }
  });

  it('tells what steered the load as node-config does', () => {
    const names = [
      'NODE_ENV',
      'NODE_CONFIG_ENV',
      'CONFIG_DIR',
      'NODE_CONFIG_DIR',
      'NODE_APP_INSTANCE',
      'HOSTNAME',
      'A',
    ];
    const cases = [{}, { NODE_ENV: 'qa', A: '1' }, { NODE_CONFIG_ENV: 'eu', NODE_CONFIG_DIR: './x', HOST: 'web' }];
    const theirs = `${JSON.stringify(names)}.map((name) => library('config').util.getEnv(name))`;
    for (const { inputs, result } of runTheirs(
      cases.map((env) => ({ env })),
      theirs,
    )) {
      const { util } = asNodeConfig(loadSync(OPEN, { ...inputs, ...nodeConfig() }));
      expect(names.map((name) => util.getEnv(name) ?? null)).to.deep.equal(result);
    }
  });

  const config = () =>
    asNodeConfig(loadLike(nodeConfig(), { 'config/default.json': '{"db":{"password":"plum-orchard"},"list":[1]}' }));

  it('throws on each write, also in code that is not strict, and names the way', () => {
    const writes = ['c.db = 1', 'c.more = 1', 'c.get("db").password = 1', 'delete c.db', 'c.util.extendDeep(c, {a:1})'];
    for (const write of writes) expect(() => new Function('c', write)(config())).to.throw(TypeError, '`overrides`');
    expect(() => config().util['setModuleDefaults']('a', {})).to.throw(TypeError, 'config/default.json');
    expect(config().util.extendDeep({}, config().db, { port: 1 })).to.deep.equal({ password: 'plum-orchard', port: 1 });
  });

  it('lets a test replace `get`, and keeps secrets out of what is printed', () => {
    const one = config();
    const replaced = mock.method(one, 'get', () => 'stub');
    expect(one.get('db')).to.equal('stub');
    replaced.mock.restore();
    expect(one.get('db')).to.equal(one.db);
    expect(Object.freeze(one.db)).to.equal(one.db);
    expect(Object.keys(one)).to.deep.equal(['db', 'list']);
    expect(inspect([one, one.db]))
      .to.include('***')
      .and.not.include('plum');
  });

  it('gives the current value of a watch, also through a table that was taken before', async () => {
    const source = memory({ db: { host: 'a' }, gone: 1, same: { n: 1 } });
    const live = await watch(OPEN, { sources: [source], persistent: false });
    const one = asNodeConfig(live);
    const [db, same] = [one.db, one.same];
    source.set({ db: { host: 'b' }, same: { n: 1 }, added: 2 });
    await live.reload();
    expect([one.get('db.host'), db.get('host'), db.host, one.has('gone')]).to.deep.equal(['b', 'b', 'a', false]);
    expect({ ...one }).to.deep.equal({ db: { host: 'b' }, same: { n: 1 }, added: 2 });
    expect(one.same).to.equal(same);
    await live.close();
  });

  it('follows any object whose `current` is a snapshot', () => {
    const load = (n) => loadSync(OPEN, { sources: [memory({ n })] });
    const settings = { current: load(1) };
    const one = asNodeConfig(settings);
    settings.current = load(2);
    expect(one.get('n')).to.equal(2);
  });

  it('refuses what is no snapshot', () => {
    for (const given of [undefined, { values: {} }, { current: 1 }])
      expect(() => asNodeConfig(given)).to.throw(TypeError, 'takes a snapshot or a Live');
    expect(() => asNodeConfig(Promise.resolve())).to.throw('await it');
  });
});

describe('asConvict', () => {
  const schema = {
    port: { format: 'port', default: 80, env: 'PORT', doc: 'Where to listen' },
    db: {
      host: { format: String, default: 'h' },
      user: { format: String, default: undefined },
      password: { format: String, default: '', sensitive: true },
      tls: { format: Boolean, default: null, nullable: true },
    },
    tags: { format: Array, default: ['a'] },
    more: { format: Object, default: { a: { b: 1, c: 2 } } },
    short: 5,
  };
  const ours = (inputs?) => asConvict(loadShop({ options: fromConvict(schema) }, inputs));

  it('answers as convict does through random reads and sets', () => {
    const paths = ['', 'port', 'db', 'db.host', 'db.user', 'db.nope', 'db.tls', 'tags', 'tags.0', 'tags.length'];
    const read = fc.tuple(
      fc.constantFrom('get', 'has', 'default', 'getProperties', 'toString', 'getSchema'),
      fc.constantFrom(...paths, 'more', 'more.a.b', 'more.x', 'short', 'nope', 'derived.a'),
    );
    const set = (path, ...values) => fc.tuple(fc.constant('set'), fc.constant(path), fc.constantFrom(...values));
    const write = fc.oneof(
      set('port', 81, '82'),
      set('db.user', 'ann', '${HOME}', undefined),
      set('db.password', 'plum'),
      set('db.tls', true, 'false', null),
      set('tags', [], ['b', 'c'], 'd,e'),
      set('tags.0', 'z'),
      set('more', { a: { d: 1 } }, '{"a":{}}'),
      set('more.a.b', 7, [1]),
      set('derived.a', 1, { b: 2 }),
      set('db.Host', 'other'),
    );
    const parsed = (answer) => (answer.startsWith('{') ? JSON.parse(answer) : answer);
    for (const calls of samples(fc.array(fc.oneof(read, write), { minLength: 20, maxLength: 20 }), 60)) {
      const theirs = convict(schema, { env: { PORT: '8' }, args: [] });
      const wanted = answers(
        theirs,
        calls.map((call) => structuredClone(call)),
      ).map(parsed);
      expect(answers(ours({ env: { PORT: '8' } }), calls).map(parsed), inspect(calls, { depth: 5 })).to.eql(wanted);
    }
  });

  it("keeps another spelling of an option's key apart from that option", () => {
    const config = ours().set('Port', 1).set('db', { host: 'a', Host: 'b' });
    expect(['port', 'Port', 'db.host', 'db.Host'].map((path) => config.get(path))).to.eql([80, 1, 'a', 'b']);
  });

  it('gives copies, which the caller may change', () => {
    const config = ours();
    config.get('tags').push('b');
    config.getProperties().db.host = 'x';
    expect([config.get('tags'), config.get('db.host')]).to.deep.equal([['a'], 'h']);
  });

  it('refuses a bad value, changes nothing, and shows no secret', () => {
    const config = ours().set('db.password', 'plum-orchard');
    expect(() => config.set('port', 70_000)).to.throw(ConfigError, /set\(\).*port must be/);
    expect(() => config.set('db.host', null)).to.throw(ConfigError, 'bring its default back');
    expect(() => config.set('port.a', 1)).to.throw(ConfigError, 'port');
    expect(() => config.get('db.password.a')).to.throw(/^cannot find configuration param 'db.password.a'$/);
    expect(config.get('port')).to.equal(80);
    expect(inspect(config) + config).not.to.include('plum');
    config.set('__proto__.polluted', 1).set('constructor.prototype.polluted', 1);
    expect({}).not.to.have.property('polluted');
  });

  it('tells in `validate` of keys that the schema lacks', () => {
    const config = ours({ disk: { 'a.json': '{"db":{"hots":1}}' }, files: ['a.json'] });
    const lines = [];
    config.validate({ output: (line) => lines.push(line) });
    expect(lines).to.deep.equal(["Warning: configuration param 'db.hots' not declared in the schema"]);
    expect(() => config.validate({ allowed: 'strict' })).to.throw("'db.hots' not declared");
    expect(() => ours({ strict: true }).set('prot', 1)).to.throw(ConfigError, 'Did you mean port?');
  });

  it('names the way to do each other write', () => {
    for (const [name, way] of Object.entries({ load: '`overrides`', loadFile: '`files`', reset: 'config.set(' }))
      expect(() => ours()[name]('port')).to.throw(TypeError, way);
  });
});

describe('set, over a watch', () => {
  const config = defineConfig({
    name: 'shop',
    options: { min: opt.int(), max: opt.int(), list: opt.list(opt.int()), port: opt.int({ reload: false }) },
    validate: ({ min, max }) => (min > max ? 'min is over max' : undefined),
  });
  let source, live, store, warnings;
  beforeEach(async () => {
    [source, warnings] = [memory({ min: 1, max: 2, list: [1, 2], port: 1 }), []];
    live = await watch(config, { sources: [source], onWarning: ({ message }) => warnings.push(message) });
    store = asNconf(live);
  });
  afterEach(() => live.close());
  const change = (values) => (source.set({ port: 1, ...values }), live.reload());

  it('outlives a reload, and all else follows that', async () => {
    store.set('max', 5);
    store.set('list:1', 9);
    await change({ min: 3, max: 4, list: [7, 8] });
    expect(store.get()).to.deep.equal({ min: 3, max: 5, list: [7, 9], port: 1 });
    expect(() => store.set('list:a', 2)).to.throw(ConfigError, 'must be an index');
    expect(() => store.set('max', 2)).to.throw(ConfigError, 'min is over max');
  });

  it('keeps the last good values while a reload does not fit, and says so once', async () => {
    store.set('max', 5);
    await change({ min: 6, max: 9 });
    expect([store.get('min'), store.get('max')]).to.deep.equal([1, 5]);
    expect(warnings).to.have.lengthOf(1);
    expect(warnings[0]).to.include('min is over max');
    await change({ min: 4, max: 9 });
    expect(store.get('min')).to.equal(4);
  });

  it('sets an option that does not reload, and never lets a waiting value in', async () => {
    const other = asNconf(live);
    store.set('port', 2);
    await change({ port: 3 });
    other.set('min', 0);
    expect([store.get('port'), other.get('port')]).to.deep.equal([2, 1]);
    expect(() => other.set('port', 4)).to.throw(ConfigError, 'waits for a restart');
  });
});

describe('set, beside an entry that is held back', () => {
  it('works for all but that entry', async () => {
    const options = { tenants: opt.map(opt.object({ n: opt.int(), m: opt.int() }), { isolate: true }) };
    const source = memory({ tenants: { a: { n: 1 }, b: { n: 1 } } });
    const live = await watch(defineConfig({ name: 'shop', options }), { sources: [source], persistent: false });
    source.set({ tenants: { a: { n: 'bad' }, b: { n: 2 } } });
    await live.reload();
    const config = asConvict(live).set('tenants.b.m', 5);
    expect(config.get('tenants')).to.deep.equal({ a: { n: 1 }, b: { n: 2, m: 5 } });
    expect(() => config.set('tenants.a.m', 5)).to.throw(ConfigError, 'tenants.a.n');
    expect(() => config.set('tenants.b.m', 'bad')).to.throw(ConfigError, 'tenants.b.m');
    await live.close();
  });
});

describe('asNconf', () => {
  it('answers as nconf does through random reads and sets', () => {
    const key = keys.map((steps) => steps.join(':'));
    const settable = fc.array(fc.constantFrom(...KEYS), { minLength: 1, maxLength: 3 });
    const call = fc.oneof(
      fc.tuple(fc.constant('get'), fc.option(key)),
      fc.tuple(fc.constant('any'), key, key),
      fc.tuple(fc.constantFrom('any', 'required'), fc.array(key, { maxLength: 3 })),
      fc.tuple(fc.constant('set'), settable, value),
    );
    const folder = makeFolder();
    const parsed = (answer) => (answer.startsWith('{') ? JSON.parse(answer) : answer);
    for (const [data, calls] of samples(fc.tuple(table, fc.array(call, { minLength: 15, maxLength: 15 })), 100)) {
      folder.write({ 'a.json': JSON.stringify(data) });
      const theirs = new realNconf.Provider().file(folder.path('a.json'));
      const ours = asNconf(loadSync(OPEN, folder.inputs(nconf({ files: ['a.json'] }))));
      for (const [name, first, ...others] of calls) {
        // A name below a list is a property of it to nconf, which no JSON can hold.
        const isUnderList = (_, end) => Array.isArray(theirs.get(first.slice(0, end).join(':')));
        if (name === 'set' && first.some(isUnderList)) continue;
        const one = [[name, name === 'set' ? first.join(':') : first, ...others]];
        const wanted = answers(theirs, structuredClone(one)).map(parsed);
        expect(answers(ours, one).map(parsed), JSON.stringify([data, calls])).to.deep.equal(wanted);
      }
    }
  });

  const ours = (options = {}) =>
    asNconf(
      loadLike(
        nconf({ files: ['a.json'], parseValues: true, ...options }),
        { 'a.json': '{"db":{"host":"h"}}' },
        { env: { PORT: '81' } },
      ),
    );

  it('gives a variable that is no setting, unless the program filtered it out', () => {
    expect(ours().get('PORT')).to.equal(81);
    expect(ours({ whitelist: ['OTHER'] }).get('PORT')).to.be.undefined;
  });

  it('takes a function as a value, where it is not the third argument', () => {
    const [store, format] = [ours(), () => expect.fail('it was called')];
    expect([store.set('format', format), store.get('format')]).to.eql([true, format]);
  });

  it('answers a callback at once, and names the way to do each other write', () => {
    const [store, seen] = [ours(), []];
    store.set('db:host', 'x', (error) => seen.push(error));
    store.get('db:host', (error, host) => seen.push(error, host));
    expect(seen).to.deep.equal([null, null, 'x']);
    for (const [name, way] of Object.entries({
      merge: 'set()',
      save: 'varve set',
      file: 'nconf({',
      clear: 'undefined',
    }))
      expect(() => store[name]('db')).to.throw(TypeError, way);
  });
});
