import { expect } from 'chai';
import { command, group, opt, rule } from '../../src/index.ts';
import { loadShop, refuses, valuesOf, warningsOf, yaml } from '../support/load.ts';

const postgres = group(
  {
    host: opt.string({ default: 'localhost' }),
    url: opt.string({ default: 'pg://${.host}:${..port}' }),
    min: opt.int({ default: 1 }),
    max: opt.int({ default: 10, renamedFrom: '.limit' }),
    cert: opt.string(),
    key: opt.string(),
  },
  { rules: [rule.together('cert', 'key')], validate: ({ min, max }) => (min > max ? 'min is above max' : undefined) },
);
const twice = { port: opt.port({ default: 5 }), primary: postgres, replica: postgres };

describe('a group', () => {
  it('refers to itself wherever it is mounted, and its origin names the whole path', () => {
    const snapshot = loadShop({ options: twice }, { env: { SHOP_REPLICA_HOST: 'db2' } });
    expect([snapshot.values.primary.url, snapshot.values.replica.url]).to.eql(['pg://localhost:5', 'pg://db2:5']);
    expect(snapshot.explain('replica.url').origin.variables).to.eql(['replica.host', 'port']);
  });

  it('runs its own check and rules, for each place', () => {
    const error = refuses(() => valuesOf(twice, { disk: yaml('replica: { min: 20 }\nprimary: { cert: c }') }), 13);
    expect(error.problems.map(({ path }) => path)).to.eql(['primary.cert', 'replica']);
    expect(error.message).to.include('replica: min is above max').and.include('primary.key');
  });

  it('leaves no rejection unhandled if its check is asynchronous, beneath a transform', async () => {
    const unhandled = [];
    const note = (reason) => unhandled.push(reason);
    const checked = group({ a: opt.int() }, { validate: () => Promise.reject(new Error('late')) });
    process.on('unhandledRejection', note);
    try {
      refuses(() => valuesOf({ o: opt.object(checked, { transform: (o) => o }) }, { disk: yaml('o: { a: 1 }') }), 13);
      await new Promise(setImmediate);
    } finally {
      process.off('unhandledRejection', note);
    }
    expect(unhandled).to.eql([]);
  });

  it('does not check values that are bad or missing', () => {
    const db = group({ url: opt.url({ required: true }) }, { validate: ({ url }) => void url.length });
    expect(refuses(() => valuesOf({ db }), 10).problems).to.have.length(1);
    expect(refuses(() => valuesOf({ db }, { env: { SHOP_DB_URL: 'x' } }), 25).problems).to.have.length(1);
  });

  it('is the same as an entry of a map or an item of a list', () => {
    const db = group(
      {
        host: opt.string(),
        url: opt.string({ default: '${.host}/x' }),
        a: opt.int(),
        b: opt.int({ renamedFrom: '.c' }),
      },
      { rules: [rule.exclusive('a', 'b')] },
    );
    const options = { map: opt.map(db), list: opt.list(db) };
    const snapshot = loadShop({ options }, { disk: yaml('map: { k: { host: m, c: 1 } }\nlist: [{ host: l }]') });
    expect(snapshot.values).to.eql({ map: { k: { host: 'm', url: 'm/x', b: 1 } }, list: [{ host: 'l', url: 'l/x' }] });
    expect(warningsOf(snapshot)).to.eql(['shop.yaml:1:22  map.k.c is now called map.k.b']);
    refuses(() => valuesOf(options, { disk: yaml('list: [{ host: l, a: 1, b: 2 }]') }), 13, 'list.0.a');
  });
});

describe("a field's old name", () => {
  const options = { t: opt.map(opt.object({ pool: { size: opt.int({ renamedFrom: ['..conns', '.old.n'] }) } })) };

  it('works across groups, from a file or a variable, and loses to the new one', () => {
    const disk = yaml('t: { a: { conns: 1 }, b: { pool: { old: { n: 2 } } }, c: { pool: { size: 3 }, conns: 0 } }');
    const snapshot = loadShop({ options }, { disk, env: { SHOP_T__D__CONNS: '4' } });
    expect(Object.values(snapshot.values.t).map(({ pool }) => pool.size)).to.eql([1, 2, 3, 4]);
    expect(snapshot.warnings.filter(({ code }) => code === 'renamed')).to.have.length(4);
  });
});

describe('a placeholder that names a setting', () => {
  const options = { port: opt.port({ default: 80 }), none: opt.int(), web: { url: opt.string() } };
  const loaded = (url) => loadShop({ options }, { disk: yaml(`web:\n  url: ${url}`) });

  it('is left alone if it is relative and finds none, even with a default', () => {
    for (const text of ['${.Values.x}', '${...port}', '${.nope:-1}']) {
      expect(loaded(text).values.web.url).to.equal(text);
      expect(loaded(text).warnings).to.have.length(1);
    }
  });

  it('says that a declared setting has no value, and takes a default for it', () => {
    expect(warningsOf(loaded('${..none}'))[0]).to.include('..none has no value');
    expect(loaded('${..none:-3}').values.web.url).to.equal('3');
  });

  it('shows how to name a top-level setting that was taken for a variable', () => {
    expect(loaded('h:${port}').warnings[0].hint).to.equal('For the setting port, write ${..port}.');
  });

  it('keeps the meaning of a duration in a list, a map, or a text with space', () => {
    const [t, seconds] = [opt.duration({ default: '30s' }), opt.duration({ unit: 's' })];
    const options = { t, l: opt.list(seconds), m: opt.map(seconds), x: seconds, y: seconds };
    const disk = yaml('l: ${.t},5,${.t}\nm: a=${.t}\nx: >\n  ${.t}\ny: ${.t} ms');
    const wanted = { t: 30_000, l: [30_000, 5000, 30_000], m: { a: 30_000 }, x: 30_000, y: 30_000 };
    expect(valuesOf(options, { disk })).to.eql(wanted);
  });

  it('may be a part of an object or map that is not there', () => {
    const parts = { o: opt.object({ h: opt.string() }), m: opt.map(opt.string(), { default: { y: '1' } }) };
    const load = (text) => loadShop({ options: { ...parts, a: opt.string({ default: text }) } });
    expect(load('${.o.h:-d} ${.m.x:-e}').values.a).to.equal('d e');
    expect(load('${o.h}').warnings[0].message).to.include('o.h has no value');
    expect(load('${o.nope}').warnings[0].message).to.include('no setting');
    refuses(() => load('${.m.x:?need x}'), 24, 'need x');
  });

  it('keeps the meaning of a duration or an endpoint', () => {
    const from = { t: opt.duration({ default: '30s' }), e: opt.endpoint({ default: 'db:1' }) };
    const to = {
      plain: opt.duration({ default: '${from.t}' }),
      seconds: opt.duration({ default: '${T:-${from.t}}', unit: 's' }),
      spelt: opt.duration({ default: '${from.t}ms' }),
      count: opt.int({ default: '${from.t}' }),
      e: opt.endpoint({ default: '${from.e}' }),
    };
    expect(valuesOf({ from, to }).to).to.eql({
      plain: 30_000,
      seconds: 30_000,
      spelt: 30_000,
      count: 30_000,
      e: { host: 'db', port: 1 },
    });
  });
});

describe('a variable that misses its aim', () => {
  it('is told its whole new name', () => {
    const options = {
      pw: opt.string({ renamedFrom: '.pass' }),
      top: opt.map({ a: opt.int() }, { renamedFrom: '.old' }),
    };
    const { warnings } = loadShop({ options }, { env: { SHOP_PASS_FILE: 'k', SHOP_OLD__J__A: '4' }, disk: { k: 'x' } });
    expect(warnings.map(({ message }) => message.split(' ').at(-1))).to.have.members([
      'SHOP_PW_FILE',
      'SHOP_TOP__J__A',
    ]);
  });

  it('is told that it reads no file for a secret entry of a map', () => {
    const options = { keys: opt.map(opt.string({ secret: true })), labels: opt.map(opt.string()) };
    const { warnings } = loadShop({ options }, { env: { SHOP_KEYS__A_FILE: 'k', SHOP_LABELS__LOG_FILE: 'l' } });
    expect(warnings.map(({ path, message }) => [path, message.endsWith('reads no file')])).to.eql([['keys', true]]);
  });
});

describe('a condition', () => {
  it('leaves out the items of a list that are not enabled', () => {
    expect(valuesOf({ l: opt.list(opt.string({ enabled: () => false })) }, { disk: yaml('l: [a]') })).to.eql({ l: [] });
  });

  it('warns if it is asynchronous', () => {
    const { warnings } = loadShop({ options: { a: opt.string({ enabled: async () => false }) } });
    expect(warnings[0].message).to.include('always counts as true');
  });
});

describe('a computed default', () => {
  it('passes a duration on, and asks for the unit of another number that it makes of one', () => {
    const idleOf = (make) =>
      valuesOf({ t: opt.duration({ default: '30s' }), idle: opt.duration({ unit: 's', default: make }) }).idle;
    expect([({ t }) => t, ({ t }) => `${2 * t}ms`, () => 5].map(idleOf)).to.eql([30_000, 60_000, 5000]);
    refuses(() => idleOf(({ t }) => 2 * t), 13, 'idle', 'with its unit');
  });

  const workers = opt.int({ default: 2 });

  it('says what it read, and is not called when a source beats it', () => {
    let calls = 0;
    const options = { workers, pool: opt.int({ default: (values) => (calls++, values.workers * 5) }) };
    expect(loadShop({ options }).explain('pool')).to.deep.include({
      value: 10,
      origin: { kind: 'default', name: 'default', variables: ['workers'] },
    });
    expect([valuesOf(options, { argv: '--pool 3' }).pool, calls]).to.eql([3, 1]);
  });

  it('is checked, and is not blamed for a bad value that it read', () => {
    const options = { workers, pool: opt.int({ max: 50, default: (values) => values.workers * 5 }) };
    refuses(() => valuesOf(options, { argv: '--workers 40' }), 22, 'pool must be', 'computed from workers');
    expect(refuses(() => valuesOf(options, { argv: '--workers x' }), 11).problems).to.have.length(1);
  });

  it('gives structures that sources add to, text that is not expanded, or nothing', () => {
    const options = {
      workers,
      map: opt.map(opt.int(), { default: (values) => ({ a: values.workers }) }),
      text: opt.string({ default: () => '${HOME}' }),
      none: opt.int({ default: () => undefined }),
    };
    expect(valuesOf(options, { argv: '--map b=1' })).to.eql({ workers: 2, map: { a: 2, b: 1 }, text: '${HOME}' });
  });

  it('is told its own entry and the command', () => {
    const entry = opt.object({
      n: opt.int(),
      label: opt.string({ default: (all, { group, command }) => `${command} ${group.n} ${all.t.a.n}` }),
    });
    const definition = { options: { t: opt.map(entry) }, commands: { go: command() } };
    expect(
      loadShop(definition, { argv: 'go', disk: yaml('t: { a: { n: 1 }, b: { n: 2 } }') }).values.t.b.label,
    ).to.equal('go 2 1');
  });

  it('is secret if it read a secret, in each of its parts and in its problems', () => {
    const pw = opt.string({ secret: true, default: 'k9Zx81mmQ' });
    const snapshot = loadShop({
      options: { pw, list: opt.list(opt.string(), { default: (values) => [btoa(values.pw)] }) },
    });
    expect(snapshot.masked.list).to.equal('***');
    expect(snapshot.redact(btoa('k9Zx81mmQ'))).to.equal('***');
    const error = refuses(() => valuesOf({ pw, n: opt.int({ default: (values) => btoa(values.pw) }) }), 22);
    expect(error.message).not.to.include(btoa('k9Zx81mmQ'));
    refuses(() => valuesOf({ pw, n: opt.int({ default: async (values) => values.pw }) }), 13, 'asynchronous');
    const parsed = opt.int({ default: (values) => JSON.parse(btoa(values.pw)) });
    const thrown = refuses(() => valuesOf({ pw, n: parsed }), 13, 'n: its function failed');
    expect(thrown.message).not.to.include(btoa('k9Zx81mmQ').slice(0, 6));
  });

  it('is a problem if it throws, is asynchronous, or is part of a ring', () => {
    refuses(() => valuesOf({ a: opt.int({ default: () => JSON.parse('{') }) }), 13, 'a: ');
    refuses(() => valuesOf({ a: opt.int({ default: async () => 1 }) }), 13, 'must not be asynchronous');
    refuses(() => valuesOf({ a: opt.int({ default: ({ a }) => a }) }), 24, 'a → a');
    refuses(
      () => valuesOf({ a: opt.int({ default: ({ b }) => b }), b: opt.int({ default: '${.a}' }) }),
      24,
      'a → b → a',
    );
    refuses(
      () => valuesOf({ b: opt.int({ default: '${.a}' }), a: opt.int({ default: ({ b }) => b }) }),
      24,
      'b → a → b',
    );
  });
});
