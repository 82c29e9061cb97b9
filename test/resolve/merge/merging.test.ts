import { expect } from 'chai';
import { command, opt } from '../../../src/index.ts';
import { loadShop, refuses, valuesOf, warningsOf, yaml } from '../../support/load.ts';

const layered = (definition, texts, inputs) => loadShop(definition, { disk: yaml(texts.join('\n---\n')), ...inputs });
const merged = (options, ...texts) => layered({ options }, texts).values;

describe('merging', () => {
  it('merges maps key by key, with their case and dots', () => {
    const v = opt.map(opt.int(), { default: { keep: 0 } });
    expect(merged({ v }, 'v: {Path: 1, a.b: 2}', 'v: {PATH: 3}', 'v.a.b: 4').v).to.eql({
      keep: 0,
      Path: 1,
      'a.b': 4,
      PATH: 3,
    });
  });

  it('replaces lists, unless they append', () => {
    const options = {
      a: opt.list(opt.int(), { default: [0] }),
      b: opt.list(opt.int(), { default: [0], merge: 'append' }),
    };
    expect(layered({ options }, ['{a: [1], b: [1]}'], { argv: '--a 2 --a 3 --b 2' }).values).to.eql({
      a: [2, 3],
      b: [0, 1, 2],
    });
  });

  it('sets an option or a group back to its defaults with null, and removes a map entry', () => {
    const options = {
      n: opt.int({ default: 1 }),
      o: opt.int(),
      g: { n: opt.int({ default: 1 }) },
      m: opt.map(opt.int(), { default: { a: 1, b: 1 } }),
    };
    const values = merged(options, '{n: 2, o: 2, g: {n: 2}, m: {c: 2}}', '{n: null, o: ~, g: null, m: {a: null}}');
    expect(values).to.eql({ n: 1, g: { n: 1 }, m: { b: 1, c: 2 } });
  });

  it('adds nothing for a header with nothing under it', () => {
    const options = { g: { n: opt.int() }, m: opt.map(opt.int()), l: opt.list(opt.int()) };
    expect(merged(options, '{g: {n: 1}, m: {a: 1}, l: [1]}', 'g:\nm:\nl:', '')).to.eql({
      g: { n: 1 },
      m: { a: 1 },
      l: [1],
    });
  });

  describe('a variable that reaches inside a value', () => {
    const peers = opt.list(opt.object({ host: opt.string({ required: true }), maxConns: opt.int({ default: 1 }) }));
    const disk = yaml('peers: [{host: a}, {host: b}]');

    it('changes one item of a list, or adds the next', () => {
      const snapshot = loadShop(
        { options: { peers } },
        { disk, env: { SHOP_PEERS__1__MAX_CONNS: '9', SHOP_PEERS__2__HOST: 'c' } },
      );
      expect(snapshot.values.peers).to.eql([
        { host: 'a', maxConns: 1 },
        { host: 'b', maxConns: 9 },
        { host: 'c', maxConns: 1 },
      ]);
      expect(snapshot.explain('peers.1.maxConns').origin).to.eql({ kind: 'env', name: 'SHOP_PEERS__1__MAX_CONNS' });
    });

    it('builds a list in the order of its numbers', () => {
      const env = Object.fromEntries(
        Array.from({ length: 12 }, (_, index) => [`SHOP_L__${11 - index}`, String(11 - index)]),
      );
      expect(valuesOf({ l: opt.list(opt.int()) }, { env }).l).to.eql([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]);
    });

    it('is refused past the end, and warned of for a key that the item lacks', () => {
      refuses(
        () => valuesOf({ peers }, { disk, env: { SHOP_PEERS__5__HOST: 'x' } }),
        25,
        'SHOP_PEERS__5__HOST',
        'from 0 to 2',
      );
      expect(warningsOf(loadShop({ options: { peers } }, { disk, env: { SHOP_PEERS__0__HOTS: 'x' } }))[0]).to.match(
        /SHOP_PEERS__0__HOTS.*Did you mean host/,
      );
    });

    it("finds a map's key in its own spelling, or makes a lower-case one", () => {
      const env = { SHOP_M__API_EXAMPLE: '2', SHOP_M__NEW_ONE: '3' };
      expect(valuesOf({ m: opt.map(opt.int()) }, { disk: yaml('m: {Api.example: 1}'), env }).m).to.eql({
        'Api.example': 2,
        new_one: 3,
      });
    });

    it('is suggested when it has one underscore where it needs two', () => {
      const snapshot = loadShop({ options: { labels: opt.map(opt.string()) } }, { env: { SHOP_LABELS_TEAM: 'a' } });
      expect(warningsOf(snapshot)[0]).to.include('Did you mean SHOP_LABELS__TEAM?');
    });

    it('is refused past the depth limit, as a flag or dotted key is', () => {
      const json = { options: { v: opt.json() } };
      for (const definition of [{}, json]) {
        refuses(() => loadShop(definition, { env: { [`SHOP_V${'__A'.repeat(20_000)}`]: '1' } }), 20, 'limits.depth');
      }
      refuses(() => loadShop({}, { argv: `--v${'.a'.repeat(20_000)}=1` }), 20, 'limits.depth');
      refuses(() => loadShop(json, { disk: { 'shop.json': `{"v${'.a'.repeat(20_000)}": 1}` } }), 20, 'limits.depth');
    });

    it('leaves a missing field of an item a problem with its place', () => {
      refuses(
        () => valuesOf({ peers }, { disk: yaml('peers:\n  - maxConns: 2') }),
        10,
        'shop.yaml:2:5',
        'peers.0.host is required',
      );
    });
  });

  it('refuses a list, map or single value in the place of another', () => {
    const options = { n: opt.int(), g: { n: opt.int() }, l: opt.list(opt.int()) };
    refuses(() => merged(options, 'n: [1]'), 22, 'n must be an integer, not a list');
    refuses(() => merged(options, 'g: 1'), 22, 'g must be a group of settings, not a single value');
    refuses(() => merged(options, 'l: {a: 1}'), 22, 'l must be a list, not a map');
    refuses(() => merged(options, '- 1'), 22, 'the top level must be');
  });

  it('keeps __proto__ and its kin as plain data', () => {
    const text = '{"m": {"__proto__": "a", "constructor": "b"}}';
    for (const definition of [{}, { options: { m: opt.map(opt.string()) } }]) {
      const { m } = loadShop(definition, { disk: { 'shop.json': text } }).values;
      expect(Object.entries(m)).to.eql([
        ['__proto__', 'a'],
        ['constructor', 'b'],
      ]);
      expect(Object.getPrototypeOf(m)).to.equal(Object.prototype);
    }
  });

  it("freezes values deeply, and not the caller's own objects", () => {
    const mine = { list: [1] };
    const values = valuesOf({ a: opt.json({ default: mine }), b: opt.string({ default: '', transform: () => mine }) });
    expect([values, values.a, values.a.list, values.b, values.b.list].map(Object.isFrozen)).to.eql([
      true,
      true,
      true,
      true,
      true,
    ]);
    expect(Object.isFrozen(mine) || Object.isFrozen(mine.list)).to.equal(false);
  });
});

describe('with no schema', () => {
  const open = (texts, inputs) => layered({}, texts, inputs).values;

  it('merges maps, replaces all else, and takes null as a value', () => {
    expect(
      open(['{a: {b: 1, c: 1}, l: [1], n: 1, s: {x: 1}, h: {x: 1}}', 'a: {c: 2}\nl: [2]\nn: null\ns: 2\nh:\ne:']),
    ).to.eql({
      a: { b: 1, c: 2 },
      l: [2],
      n: null,
      s: 2,
      h: { x: 1 },
      e: null,
    });
  });

  it('types text only if it prints back the same', () => {
    const texts = ['8080', '-1.5', 'true', '007', '1.10', '1e3', 'TRUE', 'null', '-0', '12345678901234567891', ''];
    const env = Object.fromEntries(texts.map((text, index) => [`SHOP_L__${index}`, text]));
    expect(open([''], { env }).l).to.eql([
      8080,
      -1.5,
      true,
      '007',
      '1.10',
      '1e3',
      'TRUE',
      'null',
      '-0',
      12345678901234567891n,
      '',
    ]);
  });

  it('finds existing keys from variables and flags, and makes new ones', () => {
    const env = { SHOP_POOL_MAX_IDLE: '5', SHOP_POOL__NEW_KEY: 'x', SHOP_HOSTS_0_NAME: 'b', SHOP_DEBUG_OPTIONS: '0' };
    expect(
      open(['{pool: {maxIdle: 2, minIdle: 1}, hosts: [{name: a, port: 1}]}'], {
        env,
        argv: '--pool-min-idle 3 --a.b=c --on --no-off',
      }),
    ).to.eql({
      pool: { maxIdle: 5, minIdle: 3, new_key: 'x' },
      hosts: [{ name: 'b', port: 1 }],
      a: { b: 'c' },
      on: true,
      off: false,
    });
  });

  it('still has command sections', () => {
    const definition = { commands: { a: command(), b: command() } };
    expect(
      layered(definition, ['{n: 1, m: 1, a: {n: 2}, b: {n: 3}}'], { argv: 'a', env: { SHOP_A_M: '4', SHOP_B_M: '5' } })
        .values,
    ).to.eql({ n: 2, m: 4 });
  });
});

describe('a key below a list', () => {
  it('may have its index in brackets, as a properties file does', () => {
    const options = { a: { hosts: opt.list(opt.string()) }, peers: opt.list(opt.object({ ids: opt.list(opt.int()) })) };
    const disk = { 'a.properties': 'a.hosts[0]=x\na.hosts[1]=y\npeers[0].ids[0]=1\n' };
    expect(valuesOf(options, { disk, files: ['a.properties'] })).to.eql({
      a: { hosts: ['x', 'y'] },
      peers: [{ ids: [1] }],
    });
  });

  it('is refused in words that fit, unless it is an index that the list has or gets next', () => {
    refuses(() => layered({}, ['[1]'], { argv: '--a=1' }), 11, 'the top level is a list, so a key below it must be');
    refuses(() => layered({}, ['v: [1]'], { argv: '--v.2=1' }), 11, 'v has a length of 1, so the index must be from 0');
    refuses(() => valuesOf({ v: opt.list(opt.int()) }, { env: { SHOP_V__1: '1' } }), 25, 'v has no items yet');
  });
});

describe('a list that is never split', () => {
  it('takes a text that only starts like JSON as one item', () => {
    const options = { v: opt.list(opt.string(), { separator: false }) };
    expect(valuesOf(options, { argv: ['--v', '["a.b"]=1', '--v', '["c"]'] }).v).to.eql(['["a.b"]=1', 'c']);
  });
});
