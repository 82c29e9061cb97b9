import { expect } from 'chai';
import * as v from 'valibot';
import { z } from 'zod';
import { command, defineConfig, opt } from '../../../src/index.ts';
import { errorOf, loadShop, refuses, valuesOf, yaml } from '../../support/load.ts';

const load = (shape, inputs) => loadShop({ schema: z.object(shape) }, inputs);
const from = (text) => ({ disk: yaml(text) });

describe("the definition's schema", () => {
  it('gives its own defaults, unchecked, unmerged and unexpanded', () => {
    const shape = {
      a: z.string().min(5).default(''),
      b: z.record(z.string(), z.number()).default({ x: 1 }),
      c: z.string().default('Hi ${name}'),
      d: z.object({ n: z.number().default(1) }).default({ n: 2 }),
      e: z.object({ n: z.number().default(1) }).optional(),
      f: z.object({ n: z.number().default(1) }),
    };
    const snapshot = load(shape, from('b: { y: 2 }\n'));
    expect(snapshot.values).to.eql({ a: '', b: { y: 2 }, c: 'Hi ${name}', d: { n: 2 }, f: { n: 1 } });
    expect(snapshot.warnings).to.eql([]);
    expect(snapshot.explain().map(({ path }) => path)).to.eql(['a', 'b.y', 'c', 'd.n', 'f.n']);
    expect(snapshot.explain('c').origin.kind).to.equal('default');
  });

  it('lets one key be set beside the default of its object, and a placeholder read a default', () => {
    const db = z.object({ host: z.string(), port: z.number() }).default({ host: 'h', port: 1 });
    const { values } = load(
      { db, link: z.string() },
      { ...from('link: ${db.host}:${db.port}\n'), argv: '--db-port 2' },
    );
    expect(values).to.eql({ db: { host: 'h', port: 2 }, link: 'h:2' });
  });

  it('decides what is required, and what becomes of a bad value', () => {
    expect(load({ a: z.number().catch(4), b: z.number().catch(4) }, { argv: '--a 80 --b x' }).values).to.eql({
      a: 80,
      b: 4,
    });
    expect(load({ a: z.number().catch(4) }).values).to.eql({ a: 4 });
    const tls = z.object({ cert: z.string(), key: z.string() }).optional();
    refuses(() => load({ tls }, { argv: '--tls-cert c' }), 10, 'tls.key is required', '--tls-key');
  });

  it('tells an empty object from none', () => {
    const tls = z.object({ port: z.number().default(443) }).optional();
    expect(load({ tls }, from('tls: {}\n')).values).to.eql({ tls: { port: 443 } });
  });

  it('takes null where it allows it', () => {
    const shape = {
      a: z.string().nullable().default('x'),
      b: z.object({ n: z.number() }).nullable(),
      c: z.number().default(1),
    };
    expect(load(shape, from('a: null\nb: null\nc: null\n')).values).to.eql({ a: null, b: null, c: 1 });
    expect(load(shape, { ...from('b: null\n'), argv: '--b-n 1' }).values.b).to.eql({ n: 1 });
  });

  it('makes options of the keys of each branch of a union', () => {
    const store = z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('s3'), bucket: z.string(), size: z.number().default(1) }),
      z.object({ kind: z.literal('disk'), size: z.string() }),
    ]);
    expect(load({ store }, { argv: '--store-kind s3 --store-bucket 1' }).values.store).to.eql({
      kind: 's3',
      bucket: '1',
      size: 1,
    });
    expect(loadShop({ schema: store }, { argv: '--kind disk --size 5' }).values).to.eql({ kind: 'disk', size: '5' });
    refuses(() => load({ store }, { argv: '--store-kind s3' }), 10, 'store.bucket is required');
    refuses(() => load({ store }, { argv: '--store-kind tape' }), 15, '--store-kind');
  });

  it('reads text for unions, tuples, dates, big integers, records and lists of objects', () => {
    const shape = {
      a: z.union([z.number(), z.literal('auto')]),
      b: z.tuple([z.number(), z.number()]),
      c: z.date(),
      d: z.bigint(),
      e: z.record(z.string(), z.number()),
      f: z.array(z.object({ host: z.string(), port: z.number().default(80) })),
    };
    const snapshot = load(shape, { ...from('f:\n  - host: a\n'), argv: '--a 1 --b 1,2 --c 2030-01-31 --d 5 --e k=1' });
    expect(snapshot.values).to.eql({
      a: 1,
      b: [1, 2],
      c: new Date('2030-01-31'),
      d: 5n,
      e: { k: 1 },
      f: [{ host: 'a', port: 80 }],
    });
    expect(snapshot.explain('f.0.host').origin.line).to.equal(2);
    expect(snapshot.explain('f.0.port').origin.kind).to.equal('default');
    refuses(
      () => load({ f: shape.f }, from('f:\n  - host: a\n  - port: 1\n')),
      10,
      'shop.yaml:3:5',
      'f.1.host is required',
    );
  });

  it('may refer to itself', () => {
    const menu = z.object({
      name: z.string(),
      get items() {
        return z.array(menu).optional();
      },
    });
    const text = 'name: a\nitems: [{ name: b, items: [{ name: c }] }]\n';
    expect(loadShop({ schema: menu }, from(text)).values.items[0].items).to.eql([{ name: 'c' }]);
    expect(load({ menu }, { argv: '--menu-name a' }).values).to.eql({ menu: { name: 'a' } });
  });

  it('reports a refinement in its own words, at the value or the object that it is about', () => {
    const pool = z.object({ min: z.number(), max: z.number() });
    const disk = from('pool:\n  min: 2\n  max: 1\n');
    const holds = ({ min, max }) => min <= max;
    refuses(
      () => load({ pool: pool.refine(holds, { message: 'too low', path: ['max'] }) }, disk),
      22,
      'shop.yaml:3:8',
      'too low',
    );
    refuses(() => load({ pool: pool.refine(holds, 'crossed') }, disk), 13, 'shop.yaml:3', 'pool is not valid: crossed');
    const tls = z.object({ on: z.boolean(), cert: z.string().optional() });
    const needsCert = tls.refine(({ on, cert }) => !on || cert, { message: 'TLS needs it', path: ['cert'] });
    refuses(() => loadShop({ schema: needsCert }, { argv: '--on' }), 10, 'TLS needs it', 'Set --cert');
    refuses(() => loadShop({ schema: tls.refine(() => false, 'never') }, { argv: '--on' }), 13, 'never');
  });

  it('may reshape the whole, and what it moves keeps its origin', () => {
    const schema = z.object({ PORT: z.coerce.number() }).transform(({ PORT }) => ({ server: { port: PORT } }));
    const snapshot = loadShop({ schema }, { env: { PORT: '80' } });
    expect(snapshot.values).to.eql({ server: { port: 80 } });
    expect(snapshot.explain().map(({ path, origin }) => [path, origin.name])).to.eql([['server.port', 'PORT']]);
  });

  it('may make one value of an object', () => {
    const at = z.object({ host: z.string(), port: z.number() }).transform(({ host, port }) => `${host}:${port}`);
    const [entry] = load({ at }, { ...from('at: { host: h }\n'), argv: '--at-port 1' }).explain();
    expect([entry.path, entry.value, entry.origin.name]).to.eql(['at', 'h:1', '--at-port']);
  });

  it('fails the load if it throws or is asynchronous', () => {
    const broken = z.string().transform(() => JSON.parse('{'));
    refuses(() => load({ broken }, { argv: '--broken x' }), 13, 'JSON');
    refuses(() => loadShop({ schema: z.object({}).refine(async () => true) }), 13, 'asynchronous');
  });

  it('names the value on which a transform throws', () => {
    const keys = { a: z.string(), b: z.string().transform((text) => JSON.parse(text)) };
    refuses(() => load(keys, from('a: x\nb: "{"\n')), 13, 'shop.yaml:2:4', 'b is not valid');
  });

  it('takes null from a variable for a nullable key that is no text', () => {
    const schema = z.object({ a: z.number().nullable(), b: z.boolean().nullish(), c: z.string().nullable() });
    const env = { SHOP_A: 'null', SHOP_B: 'null', SHOP_C: 'null' };
    expect(loadShop({ schema }, { env }).values).to.eql({ a: null, b: null, c: 'null' });
  });

  it('adds nothing to the problem of a broken file or placeholder', () => {
    for (const text of ['a: [\n', 'a: ${A:?}\n'])
      expect(errorOf(() => load({ a: z.string() }, from(text))).problems).to.have.length(1);
  });

  it('takes names from metadata, and is inherited by commands with options of their own', () => {
    const schema = z.strictObject({
      db: z.object({ url: z.string().meta({ env: 'DATABASE_URL' }) }),
      n: z.number().meta({ short: 'n' }),
    });
    const commands = { serve: command({ options: { port: opt.port({ default: 1 }), db: { pool: opt.int() } } }) };
    const inputs = { ...from('serve: { port: 2, db: { pool: 3 } }\n'), env: { DATABASE_URL: 'u' } };
    expect(loadShop({ schema, commands }, { ...inputs, argv: 'serve -n 1' }).values).to.eql({
      db: { url: 'u', pool: 3 },
      n: 1,
      port: 2,
    });
    expect(loadShop({ schema, commands }, { ...inputs, argv: '-n 1' }).values).to.eql({ db: { url: 'u' }, n: 1 });
  });

  it('must be a Standard Schema, and stand alone', () => {
    expect(() => defineConfig({ name: 'a', schema: { port: z.number() } })).to.throw(
      TypeError,
      'must be a Standard Schema',
    );
    expect(() => defineConfig({ name: 'a', schema: z.object({}), options: {} })).to.throw(TypeError, 'both');
  });
});

describe('opt.schema', () => {
  it("takes its schema's default, beneath its own", () => {
    const options = {
      a: opt.schema(z.number().default(3000), { required: true }),
      b: opt.schema(v.optional(v.number(), 1), { transform: (n) => n + 1 }),
      c: opt.schema(z.number().default(1), { default: 2 }),
      d: opt.schema(
        z
          .string()
          .transform((text) => text.length)
          .default(5),
      ),
      e: opt.schema(z.coerce.number().default(6)),
    };
    const snapshot = loadShop({ options });
    expect(snapshot.values).to.eql({ a: 3000, b: 2, c: 2, d: 5, e: 6 });
    expect(snapshot.explain('a').origin.kind).to.equal('default');
  });

  it('stays absent if its schema has none', () => {
    const schemas = [
      z.coerce.string(),
      z.coerce.boolean(),
      z.preprocess(String, z.string()),
      v.pipe(v.unknown(), v.transform(String)),
      z.number().optional(),
      z.object({}),
    ];
    for (const schema of schemas) expect(valuesOf({ a: opt.schema(schema) })).to.eql({});
  });
});
