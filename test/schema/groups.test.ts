import { type } from 'arktype';
import { expect } from 'chai';
import * as v from 'valibot';
import { z } from 'zod';
import { command, defineConfig, group, opt, rule } from '../../src/index.ts';
import { errorOf, loadShop, refuses, valuesOf, warningsOf, yaml } from '../support/load.ts';

const range = group(
  { min: opt.int({ default: 1 }), max: opt.int({ default: 9, renamedFrom: '.limit' }) },
  { validate: ({ min, max }) => (min > max ? 'min is above max' : undefined) },
);
const login = group({ user: opt.string(), pass: opt.string() }, { rules: [rule.together('user', 'pass')] });
const define = (options) => () => defineConfig({ name: 'shop', options });

describe('a group', () => {
  const places = {
    mounted: [{ a: range, b: { ...range, ...login } }, 'b: { min: 10 }', 'b: { user: x }'],
    'spread at the top': [{ ...range, ...login }, 'min: 10', 'user: x'],
    'as an object': [{ a: opt.object({ ...range, ...login }) }, 'a: { min: 10 }', 'a: { user: x }'],
    'as an object that is transformed': [
      { a: opt.object({ ...range, ...login }, { transform: () => 1 }) },
      'a: { min: 10 }',
      'a: { user: x }',
    ],
    'in an object': [{ a: opt.object({ range, login }) }, 'a: { range: { min: 10 } }', 'a: { login: { user: x } }'],
    'as the entry of a map': [{ a: opt.map({ ...range, ...login }) }, 'a: { k: { min: 10 } }', 'a: { k: { user: x } }'],
    'as the item of a list': [{ a: opt.list(range), b: opt.list(login) }, 'a: [{ min: 10 }]', 'b: [{ user: x }]'],
  };
  for (const [place, [options, badRange, badLogin]] of Object.entries(places)) {
    it(`keeps its checks ${place}, also under a subcommand`, () => {
      for (const argv of [[], ['serve']]) {
        const load = (text) => () => loadShop({ options, commands: { serve: command() } }, { argv, disk: yaml(text) });
        expect(load('')).not.to.throw();
        expect(refuses(load(badRange), 13, 'min is above max').problems).to.have.length(1);
        refuses(load(badLogin), 13, 'must be used together');
      }
    });
  }

  it('has the checks of both, where a command adds to it', () => {
    const definition = { options: { db: range }, commands: { serve: command({ options: { db: login } }) } };
    refuses(() => loadShop(definition, { argv: 'serve --db-min 10' }), 13, 'min is above max');
    refuses(() => loadShop(definition, { argv: 'serve --db-user x' }), 13, '--db-pass');
  });

  it('has old names that count from where it is mounted', () => {
    const options = { a: range, b: range, c: { n: opt.int({ renamedFrom: '..count' }) } };
    const snapshot = loadShop({ options }, { argv: '--a-limit 2', env: { SHOP_B_LIMIT: '3' }, disk: yaml('count: 4') });
    expect(snapshot.values).to.eql({ a: { min: 1, max: 2 }, b: { min: 1, max: 3 }, c: { n: 4 } });
    expect(snapshot.warnings).to.have.length(3);
  });

  it('is refused if it cannot work', () => {
    const lost = group({ a: opt.int() }, { rules: [rule.exclusive('a', 'b')] });
    expect(define({ db: lost })).to.throw(TypeError, /db: rule\.exclusive names b/);
    expect(() => opt.map(lost)).to.throw(TypeError, /rule\.exclusive names b/);
    expect(() => group({ a: opt.int() }, { validat: () => {} })).to.throw(TypeError, /Did you mean `validate`/);
    expect(() => group(opt.int())).to.throw(TypeError, /an object of options/);
    expect(define({ a: opt.int({ renamedFrom: '..b' }) })).to.throw(TypeError, /above the top level/);
    expect(define({ a: opt.list(opt.int(), { isolate: true }) })).to.throw(TypeError, /takes no `isolate`/);
  });
});

describe('a default that is a function', () => {
  it('computes the value', () => {
    const options = { n: opt.int({ default: 2 }), twice: opt.schema(z.int(), { default: ({ n }) => n * 2 }) };
    expect(valuesOf(options)).to.eql({ n: 2, twice: 4 });
  });

  it('is the value itself for a parser, and for a schema that takes functions', () => {
    const hook = () => expect.fail('it was called');
    const options = { a: opt.custom(String, { default: hook }), b: opt.schema(v.function(), { default: hook }) };
    expect(valuesOf(options)).to.eql({ a: hook, b: hook });
  });
});

describe('a setting of a field or item', () => {
  // prettier-ignore
  const idle = { flag: 'f', short: 's', aliases: ['b'], env: false, positional: true, local: true, implicit: 'i', presets: { p: 'p' }, prompt: true, group: 'g', valueName: 'v', complete: () => [] };
  for (const [name, setting] of Object.entries(idle)) {
    it(`warns that \`${name}\` has no effect`, () => {
      const snapshot = loadShop({ options: { m: opt.map({ a: opt.string({ [name]: setting }) }) } });
      expect(warningsOf(snapshot)).to.eql([
        `\`${name}\` has no effect on m.*.a, which is a field and not an option of its own`,
      ]);
    });
  }

  it('warns of an old name outside its object, and of one on an item', () => {
    const options = {
      o: opt.object({ a: opt.int({ renamedFrom: 'o.b' }), g: { c: opt.int({ renamedFrom: ['..d', '...e'] }) } }),
      l: opt.list(opt.int({ renamedFrom: '.x' })),
    };
    const warnings = warningsOf(loadShop({ options }));
    expect(warnings).to.have.length(3);
    expect(warnings.join('\n')).to.match(/o\.b has no effect on o\.a.*'\.b'\.\n.*\.\.\.e.*\n`renamedFrom`.* l\.\*/);
  });

  it('can be read from the file that NAME_FILE names, unless that name is a field or key itself', () => {
    const options = { t: opt.map({ key: opt.string(), logFile: opt.string() }), labels: opt.map(opt.string()) };
    const env = { SHOP_T__A__KEY_FILE: 'k', SHOP_T__A__LOG_FILE: 'k', SHOP_LABELS__A_FILE: 'k' };
    const snapshot = loadShop({ options }, { env, disk: { k: 'plum-orchard\n' } });
    expect(snapshot.values).to.eql({ t: { a: { key: 'plum-orchard', logFile: 'k' } }, labels: { a_file: 'k' } });
    expect([snapshot.masked.t.a.key, snapshot.warnings]).to.eql(['***', []]);
  });
});

describe('snapshot.public', () => {
  const open = opt.string({ public: true });

  it('holds only what is marked, frozen, down to the fields of entries', () => {
    const options = {
      api: { url: open, token: opt.string() },
      unset: { a: open },
      db: range,
      t: opt.map({ name: open, key: opt.string() }),
      l: opt.list(open),
    };
    const snapshot = loadShop(
      { options },
      { disk: yaml('api: { url: u, token: t }\nt: { a: { name: n, key: k } }\nl: [x]') },
    );
    expect(snapshot.public).to.eql({ api: { url: 'u' }, unset: {}, t: { a: { name: 'n' } }, l: ['x'] });
    expect([snapshot.public, snapshot.public.t.a].every(Object.isFrozen)).to.equal(true);
    expect(snapshot.public).to.equal(snapshot.public);
    expect(loadShop({}, { overrides: { a: 1 } }).public).to.eql({});
  });

  const mark = { public: true };
  const schemas = {
    zod: z.object({
      web: z.object({ url: z.string(), note: z.string().meta({ public: false }) }).meta(mark),
      apiKey: z.string().meta(mark),
      b: z.string(),
    }),
    valibot: v.object({
      web: v.object({ url: v.pipe(v.string(), v.metadata(mark)), note: v.string() }),
      apiKey: v.pipe(v.string(), v.metadata(mark)),
      b: v.string(),
    }),
    ArkType: type({
      web: { url: type('string').configure(mark), note: 'string' },
      apiKey: type('string').configure(mark),
      b: 'string',
    }),
  };
  for (const [library, schema] of Object.entries(schemas)) {
    it(`follows the metadata of ${library}`, () => {
      const snapshot = loadShop({ schema }, { overrides: { web: { url: 'u', note: 'n' }, apiKey: 'k', b: 'b' } });
      expect(snapshot.public).to.eql({ web: { url: 'u' }, apiKey: 'k' });
    });
  }

  it('has a value of a union only if every branch marks it', () => {
    const [marked, plain] = [z.string().meta(mark), z.string()];
    const branch = (kind, more) => z.object({ kind: z.literal(kind), ...more });
    const publicOf = (s) => loadShop({ schema: z.object({ s }) }, { overrides: { s: { kind: 'b', v: 'x' } } }).public;
    expect(publicOf(z.union([branch('a', { v: marked }), branch('b', { v: marked.nullable() })]))).to.eql({
      s: { v: 'x' },
    });
    const mixed = [
      z.discriminatedUnion('kind', [branch('a', { v: marked }), branch('b', { v: plain })]),
      z.union([branch('a', { v: marked }), branch('b').loose()]),
      z.union([branch('a', { v: plain }).meta(mark), branch('b', { v: plain })]),
      branch('b', { v: z.union([z.literal('y').meta(mark), plain]) }),
    ];
    for (const s of mixed) expect(publicOf(s)).to.eql({});
  });

  it('warns of a mark inside an opt.schema, which is one value', () => {
    const a = opt.schema(z.object({ url: z.string().meta(mark) }));
    expect(warningsOf(loadShop({ options: { a } })).join()).to.include('`public` mark inside the schema of a');
  });

  it('gets no secret from a transform of the schema', () => {
    const pair = z.object({ url: z.string().meta(mark), pw: z.string().meta({ secret: true }) });
    const schema = pair.transform(({ url, pw }) => ({ url: `${url}?${pw}`, pw }));
    const { message } = errorOf(() => loadShop({ schema }, { overrides: { url: 'u', pw: 'plum-orchard' } }));
    expect(message).to.include('public').and.not.to.include('plum');
  });

  it('cannot be declared to hold a secret', () => {
    const hidden = opt.string({ secret: true });
    const both = [
      opt.string({ public: true, secret: true }),
      opt.object({ hidden }, mark),
      opt.list(open, { secret: true }),
      opt.schema(z.object({ a: z.string().meta({ secret: true }) }), mark),
    ];
    for (const a of both) expect(define({ a })).to.throw(TypeError, /both `public` and `secret`/);
    const schema = z.object({ db: z.object({ password: z.string() }).meta(mark) });
    expect(() => defineConfig({ name: 'shop', schema })).to.throw(TypeError, /db\.password.*named like a password/);
  });
});

describe('snapshot.profiles', () => {
  it('lists those that are active', () => {
    const disk = { 'shop.prod.yaml': '', 'shop.eu.yaml': '' };
    expect(loadShop({ profiles: ['eu', 'prod'] }, { disk, argv: '--profile prod,eu' }).profiles).to.eql(['prod', 'eu']);
    expect(loadShop({}).profiles).to.eql([]);
  });
});
