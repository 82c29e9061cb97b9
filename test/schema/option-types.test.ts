import { expect } from 'chai';
import { chmodSync } from 'node:fs';
import { defineConfig, loadSync, opt } from '../../src/index.ts';
import { jsonSchema } from '../../src/generate/index.ts';
import { makeFolder } from '../support/folder.ts';
import { loadShop, refuses, valuesOf, warningsOf, yaml } from '../support/load.ts';

const read = (option, text) =>
  loadSync(defineConfig({ name: 'shop', options: { v: option } }), {
    env: { SHOP_V: text },
    sources: ({ env }) => [env],
  }).values.v;
const same = (...texts) => Object.fromEntries(texts.map((text) => [text, text]));

// prettier-ignore
const TYPES = {
  string: [opt.string(), same('0640', 'off', ' a ', ''), []],
  int: [opt.int(), { 8: 8, '-3': -3, '+4': 4, '010': 10, '1_000': 1000, '0x1F': 31, '1e3': 1000, '2.0': 2, ' 7\r': 7 }, ['8x', '1.5', '1.0000000000000001', '9007199254740993', 'NaN', '1,000', '_1', '.', ' ']],
  number: [opt.number(), { '1.5': 1.5, '-.5': -0.5, '1e-3': 0.001, '1e21': 1e21, '3.14159265358979323846': Math.PI }, ['1e999', '1e-999', 'Infinity', 'NaN', '1,5', '9007199254740993']],
  bigint: [opt.bigint(), { '9007199254740993': 9007199254740993n, '-1': -1n }, ['1.5', '1n']],
  boolean: [opt.boolean(), { TRUE: true, Yes: true, on: true, 1: true, false: false, NO: false, Off: false, 0: false }, ['flase', '2', 'y']],
  count: [opt.count(), { 0: 0, 3: 3 }, ['-1', 'many']],
  port: [opt.port(), { 0: 0, 65535: 65535 }, ['65536', '-1', '80.5']],
  duration: [opt.duration(), { '1h30m': 5_400_000, '1h 30m': 5_400_000, '1.1s': 1100, '250ms': 250, '2 days': 172_800_000, '1w': 604_800_000, 0: 0 }, ['30', '1M', '-1s', '1h30', 's', '1..2s', 'x1s']],
  'duration in seconds': [opt.duration({ unit: 's' }), { 30: 30_000, '0.5': 500, '1m': 60_000 }, ['soon']],
  size: [opt.size(), { '1.5KiB': 1536, '10MB': 10_000_000, '10 mb': 10_000_000, '2Gi': 2 ** 31, '512B': 512, 512: 512 }, ['512M', '1.1KiB', '-1', 'MB', '99999PB']],
  enum: [opt.enum({ dev: ['development'], prod: [] }), { dev: 'dev', PROD: 'prod', Development: 'dev' }, ['qa', 'constructor']],
  url: [opt.url(), same('https://example.com', 'pg://u:p@h:1/db', 'mongodb://a:1,b:2/db', 'file:///a', 'mailto:a@b.test'), ['localhost:5432', 'example.com', '/a', 'http://', 'http://a b']],
  'https url': [opt.url({ protocols: ['https'] }), same('https://a.test'), ['http://a.test']],
  email: [opt.email(), same('a.b+c@example.com', 'jörg@müller.test'), ['a', 'a@', '@b.test', 'a..b@c.test', 'a b@c.test', 'a@b@c.test']],
  hostname: [opt.hostname(), same('db', 'a-1.example.com.', 'web_1', 'bücher.test'), ['-a', 'a..b', 'a:80', '10.0.0.256', `${'a'.repeat(64)}.test`]],
  ip: [opt.ip(), same('10.0.0.1', '::1', 'fe80::1%eth0', '::ffff:1.2.3.4'), ['10.0.0.256', '1.2.3', '1.2.3.4.', '01.2.3.4', ':::', '[::1]']],
  'ip version 4': [opt.ip({ version: 4 }), same('10.0.0.1'), ['::1']],
  cidr: [opt.cidr(), same('10.42.0.0/24', '::/0', 'fd00::/128'), ['10.0.0.0', '10.0.0.0/33', '::/129', 'x/8']],
  netmask: [opt.netmask(), same('255.255.255.0', '0.0.0.0', '255.255.255.255'), ['255.0.255.0', '24']],
  endpoint: [opt.endpoint(), { '[::1]:80': { host: '::1', port: 80 }, 'db:5432': { host: 'db', port: 5432 } }, ['db', '::1:80', 'db:65536', ':80']],
  uuid: [opt.uuid(), same('0197a3f2-7c1e-7b3a-9d4e-5F6A7B8C9D0E'), ['0197a3f27c1e7b3a9d4e5f6a7b8c9d0e']],
  date: [opt.date(), same('2024-02-29'), ['2023-02-30', '2023-13-01', '1/2/2024']],
  dateTime: [opt.dateTime(), same('2024-02-29T10:00:00Z', '2024-02-29 10:00:00.5+01:00', '2024-02-29T10:00'), ['2024-02-29', '2023-02-30T10:00Z', '2024-02-29T25:00Z']],
  time: [opt.time(), same('09:30', '23:59:59.5'), ['24:00', '9:30']],
  regexp: [opt.regexp(), same('^a+$'), ['(a']],
  base64: [opt.base64(), same('YQ==', 'YQ', 'a+b/', 'a-b_'), ['a*b', 'a', 'YQ=', 'a+b_']],
  hex: [opt.hex(), same('00fF'), ['abc', 'zz']],
  json: [opt.json(), { '{"a":[1,null]}': { a: [1, null] }, 7: 7, '"x"': 'x' }, ['{a:1', 'hello']],
  list: [opt.list(opt.string()), { 'a, b': ['a', 'b'], '["a,b","7"]': ['a,b', '7'], '[1.10]': ['1.10'], '[]': [], '[a-z]+': ['[a-z]+'] }, ['["a"', '[a,b]', '[null]', '[["a"]]']],
  'list of endpoints': [opt.list(opt.endpoint()), { '[::1]:1,b:2': [{ host: '::1', port: 1 }, { host: 'b', port: 2 }] }, ['a']],
  'list with a separator': [opt.list(opt.string(), { separator: ':' }), { 'a,b:c': ['a,b', 'c'] }, []],
  'list that never splits': [opt.list(opt.string(), { separator: false }), { 'a,b': ['a,b'] }, []],
  map: [opt.map(opt.string()), { 'a=1, B.c=x=y': { a: '1', 'B.c': 'x=y' }, '{"a":1}': { a: '1' } }, ['a', '=1', '{"a":']],
  object: [opt.object({ host: opt.string(), port: opt.port({ default: 1 }) }), { 'host=a': { host: 'a', port: 1 }, '{"port":2}': { port: 2 } }, ['port=x']],
  custom: [opt.custom((text) => text.match(/^(\d)x(\d)$/).slice(1).map(Number)), { '2x3': [2, 3] }, ['2']],
  'bounded int': [opt.int({ min: 1, max: 3 }), { 1: 1, 3: 3 }, ['0', '4']],
  'bounded duration': [opt.duration({ min: '1s', max: 2000 }), { '1s': 1000 }, ['999ms', '3s']],
  'bounded string': [opt.string({ min: 2, max: 2 }), same('ab', '😀😀'), ['a', 'abc']],
  'bounded list': [opt.list(opt.int(), { min: 2, max: 3 }), { '1,2': [1, 2] }, ['1', '1,2,3,4']],
  pattern: [opt.string({ pattern: /^a/g }), same('ab', 'ac'), ['ba']],
};

describe('option types', () => {
  for (const [name, [option, good, bad]] of Object.entries(TYPES)) {
    it(`${name} reads what it should and refuses the rest`, () => {
      for (const [text, value] of Object.entries(good)) expect(read(option, text), text).to.eql(value);
      for (const text of bad) refuses(() => read(option, text), 25, 'SHOP_V');
    });
  }

  it('reads the text as written, whatever type the format would give it', () => {
    const options = { a: opt.string(), b: opt.string(), c: opt.int() };
    const files = {
      'shop.yaml': 'a: 2.10\nb: true\nc: "7"',
      'shop.json': '{"a":2.10,"b":true,"c":"7"}',
      'shop.toml': 'a=2.10\nb=true\nc="7"',
    };
    for (const [name, text] of Object.entries(files)) {
      expect(valuesOf(options, { disk: { [name]: text } }), name).to.eql({ a: '2.10', b: 'true', c: 7 });
    }
  });

  it('takes a finished value from code', () => {
    const link = new URL('https://a.test');
    const options = {
      wait: opt.duration({ default: 1500 }),
      most: opt.number({ default: Infinity }),
      at: opt.endpoint({ default: { host: 'a', port: 1 } }),
      link: opt.custom((text) => new URL(text), { default: link }),
    };
    expect(valuesOf(options)).to.eql({ wait: 1500, most: Infinity, at: { host: 'a', port: 1 }, link });
    refuses(() => valuesOf({ v: opt.string() }, { overrides: { v: new Map() } }), 22, 'overrides');
  });

  it('warns of a value that is not among the suggested ones, and takes it', () => {
    const snapshot = loadShop({ options: { v: opt.string({ suggest: ['a', 'b'] }) } }, { argv: '--v c' });
    expect([snapshot.values.v, ...warningsOf(snapshot)]).to.eql(['c', '--v  v is usually one of a, b, not "c"']);
  });

  it('suggests the nearest choice, and exits 15 for a flag', () => {
    refuses(
      () => valuesOf({ v: opt.enum(['debug', 'info']) }, { argv: '--v debgu' }),
      15,
      'one of debug, info',
      'Did you mean debug?',
    );
  });

  describe('path', () => {
    const folder = makeFolder({ 'a.PEM': '', 'etc/x.yaml': 'v: b.pem', 'etc/b.pem': '' });
    const path = (settings, inputs) =>
      loadSync(defineConfig({ name: 'shop', options: { v: opt.path(settings) } }), folder.inputs(inputs)).values.v;
    const given = (settings, text) => path(settings, { argv: ['--v', text] });

    it('counts from the file that set it, else from cwd, and ~ is home', () => {
      expect(path({ exists: 'file' }, { files: ['etc/x.yaml'] })).to.equal(folder.path('etc/b.pem'));
      expect(path({ default: 'out' })).to.equal(folder.path('out'));
      expect(given({}, '~/x')).to.equal(folder.path('home/x'));
    });

    it('checks its form', () => {
      expect(given({ extensions: ['pem'] }, 'a.PEM')).to.equal(folder.path('a.PEM'));
      expect(given({ nameOnly: true }, 'a')).to.equal('a');
      expect(given({ stdio: true, exists: 'file' }, '-')).to.equal('-');
      refuses(() => given({ extensions: ['.key'] }, 'a.PEM'), 11, 'ends in .key');
      refuses(() => given({ nameOnly: true }, 'etc/a'), 11, 'no folder');
      refuses(() => given({ absolute: true }, 'a'), 11, 'absolute');
    });

    it('checks the disk', () => {
      expect(given({ writable: true }, 'etc/new')).to.equal(folder.path('etc/new'));
      expect(given({ exists: 'directory', readable: true }, 'etc')).to.equal(folder.path('etc'));
      refuses(() => given({ writable: true }, 'gone/new'), 11, 'can be written');
      refuses(() => given({ readable: true }, 'gone'), 11, 'can be read');
      refuses(() => given({ exists: 'file' }, 'etc'), 11, 'a file that exists');
      refuses(() => given({ exists: 'directory' }, 'a.PEM'), 11, 'a folder that exists');
    });

    it('refuses a file that this user may not read', function () {
      if (process.getuid?.() === 0) this.skip();
      chmodSync(folder.path('a.PEM'), 0);
      refuses(() => given({ readable: true }, 'a.PEM'), 11, 'can be read');
    });
  });

  it('gives JSON from a file as it stands, and replaces it whole', () => {
    const options = { v: opt.json({ default: { a: 1 } }) };
    expect(valuesOf(options, { disk: yaml('v: {b: [null, "7"]}') })).to.eql({ v: { b: [null, '7'] } });
    expect(valuesOf(options, { disk: { '.env': `SHOP_V='{"c":2}'` } })).to.eql({ v: { c: 2 } });
    expect(valuesOf(options, { env: { SHOP_V__B: '2' } })).to.eql({ v: { a: 1, b: 2 } });
  });
});

describe('an enum with numbers for names', () => {
  it('keeps the order in which they were declared', () => {
    const config = defineConfig({ name: 'shop', options: { v: opt.enum(['auto', '1080', '720']) } });
    expect(JSON.stringify(jsonSchema(config))).to.include('["auto","1080","720"]');
  });
});

describe('a URL with a user and no host', () => {
  it('is taken as the address of a socket, except on the web', () => {
    const socket = 'postgres://ann:pw@/shop?host=/run/db';
    expect(read(opt.url(), socket)).to.equal(socket);
    expect(read(opt.url({ protocols: ['postgres'] }), socket)).to.equal(socket);
    refuses(() => read(opt.url(), 'https://ann@/shop'), 25);
  });
});
