import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import { expect } from 'chai';
import * as v from 'valibot';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';
import { loadShop, refuses, warningsOf, yaml } from '../../support/load.ts';

const ofZod = (zod) =>
  zod.object({
    port: zod.number().int().min(1).default(3000).describe('Where to listen'),
    debug: zod.boolean().default(false),
    tags: zod.array(zod.string()).optional(),
    database: zod.object({ host: zod.string(), maxConns: zod.number().min(1).optional() }),
  });
const valibot = v.object({
  port: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.description('Where to listen')), 3000),
  debug: v.optional(v.boolean(), false),
  tags: v.optional(v.array(v.string())),
  database: v.object({ host: v.pipe(v.string(), v.trim()), maxConns: v.optional(v.pipe(v.number(), v.minValue(1))) }),
});
const SCHEMAS = {
  zod: ofZod(z),
  'zod 3': ofZod(z3),
  'zod/mini': mini.object({
    port: mini._default(mini.int(), 3000),
    debug: mini._default(mini.boolean(), false),
    tags: mini.optional(mini.array(mini.string())),
    database: mini.object({ host: mini.string(), maxConns: mini.optional(mini.number().check(mini.gte(1))) }),
  }),
  valibot,
  'valibot with JSON Schema': toStandardJsonSchema(valibot),
  ArkType: type({
    port: 'number.integer >= 1 = 3000',
    debug: 'boolean = false',
    'tags?': 'string[]',
    database: { host: 'string', 'maxConns?': 'number >= 1' },
  }),
};

for (const [library, schema] of Object.entries(SCHEMAS)) {
  describe(`a definition made of a schema of ${library}`, () => {
    it('reads its keys from files, variables and flags, with origins', () => {
      const disk = yaml('database: { max-conns: 2 }\n');
      const snapshot = loadShop(
        { schema },
        { disk, env: { SHOP_DATABASE_HOST: '007' }, argv: '--debug --tags a,1 --tags c' },
      );
      expect(snapshot.values).to.eql({
        port: 3000,
        debug: true,
        tags: ['a', '1', 'c'],
        database: { host: '007', maxConns: 2 },
      });
      expect(Object.fromEntries(snapshot.explain().map(({ path, origin }) => [path, origin.kind]))).to.eql({
        port: 'default',
        debug: 'flag',
        tags: 'flag',
        'database.host': 'env',
        'database.maxConns': 'file',
      });
      expect(snapshot.values.database).to.be.frozen;
    });

    it('tells every problem at once, each at its place', () => {
      const inputs = { disk: yaml('database:\n  maxConns: 0\n'), env: { SHOP_PORT: 'x' } };
      const { problems } = refuses(
        () => loadShop({ schema }, inputs),
        22,
        'shop.yaml:2:13',
        'database.host is required',
      );
      expect(problems.map(({ code, path }) => `${code} ${path}`)).to.eql([
        'bad-value database.maxConns',
        'bad-variable port',
        'missing-option database.host',
      ]);
    });

    it('says how to set a missing key of a group that nothing sets', () => {
      refuses(() => loadShop({ schema }), 10, 'Set --database-host, SHOP_DATABASE_HOST, or database.host in shop.yaml');
    });

    it('warns of an unknown key', () => {
      const snapshot = loadShop({ schema }, { disk: yaml('prot: 1\ndatabase: { host: h }\n') });
      expect(warningsOf(snapshot).join()).to.match(/prot is not a known setting.*Did you mean port/);
    });
  });
}

describe('an object of a schema', () => {
  const disk = yaml('db:\n  host: h\n  hots: { a: 1 }\n');
  const wrap = (db) => v.object({ db });
  const entries = { host: v.string() };

  it('keeps other keys in silence if it is loose', () => {
    const loose = [
      z.object({ db: z.looseObject({ host: z.string() }) }),
      z3.object({ db: z3.object({ host: z3.string() }).passthrough() }),
      wrap(v.looseObject(entries)),
      toStandardJsonSchema(wrap(v.looseObject(entries))),
      type({ db: { host: 'string', '[string]': 'unknown' } }),
    ];
    for (const schema of loose) {
      const snapshot = loadShop({ schema }, { disk });
      expect([snapshot.values, snapshot.warnings]).to.eql([{ db: { host: 'h', hots: { a: 1 } } }, []]);
      expect(snapshot.explain('db.hots.a').origin.line).to.equal(3);
    }
  });

  it('refuses other keys at their line if it is strict', () => {
    const strict = [
      z.object({ db: z.strictObject({ host: z.string() }) }),
      z3.object({ db: z3.object({ host: z3.string() }).strict() }),
      wrap(v.strictObject(entries)),
      toStandardJsonSchema(wrap(v.strictObject(entries))),
      type({ db: { '+': 'reject', host: 'string' } }),
    ];
    for (const schema of strict)
      refuses(
        () => loadShop({ schema }, { disk }),
        22,
        '1 problem',
        'shop.yaml:3:3',
        'db.hots is not a known',
        'Did you mean host',
      );
  });
});

describe('a flat schema of variables', () => {
  const flat = {
    zod: z.object({ PORT: z.coerce.number().default(1), K8S_NS: z.string(), NODE_ENV: z.enum(['dev', 'prod']) }),
    'zod 3': z3
      .object({ PORT: z3.coerce.number(), K8S_NS: z3.string(), NODE_ENV: z3.enum(['dev', 'prod']) })
      .refine(() => true),
    valibot: v.object({
      PORT: v.pipe(v.string(), v.transform(Number)),
      K8S_NS: v.string(),
      NODE_ENV: v.picklist(['dev', 'prod']),
    }),
    ArkType: type({ PORT: 'string.integer.parse', K8S_NS: 'string', NODE_ENV: "'dev' | 'prod'" }),
  };

  for (const [library, schema] of Object.entries(flat)) {
    it(`is read from the variables of those names, with ${library}`, () => {
      const inputs = {
        env: { PORT: '80', HOME: '/', OTHER: '1' },
        disk: { '.env': 'K8S_NS=1.10\n' },
        argv: '--node-env prod',
      };
      for (const envPrefix of [undefined, '', false])
        expect(loadShop({ schema, envPrefix }, inputs).values).to.eql({ PORT: 80, K8S_NS: '1.10', NODE_ENV: 'prod' });
    });
  }

  it('may stand among other keys, and then has the usual variable too', () => {
    const schema = z.object({ NODE_ENV: z.string(), TTL: z.number(), host: z.string() });
    const env = { NODE_ENV: 'a', SHOP_NODE_ENV: 'b', SHOP_TTL: '1', SHOP_HOST: 'h', HOST: 'no' };
    expect(loadShop({ schema }, { env }).values).to.eql({ NODE_ENV: 'a', TTL: 1, host: 'h' });
  });

  it('takes a prefix that is asked for', () => {
    const schema = z.object({ PORT: z.coerce.number() });
    expect(loadShop({ schema, envPrefix: 'APP' }, { env: { PORT: '1', APP_PORT: '2' } }).values).to.eql({ PORT: 2 });
  });

  it('gives what the schema makes of the environment itself', () => {
    const schema = z.object({
      A: z.preprocess((text) => text === 'true', z.boolean()),
      B: z.preprocess((text) => text.split(';'), z.array(z.string())),
      C: z.preprocess((text) => JSON.parse(text), z.object({ n: z.number() })),
      D: z.union([z.string(), z.number()]),
      E: z.stringbool(),
      F: z.stringbool().default(true),
      G: z
        .string()
        .default('a,b')
        .transform((text) => text.split(',')),
      H: z.coerce.date(),
      I: z.coerce.bigint(),
      J: z.unknown().transform((text) => typeof text),
      K: z.string().optional(),
      L: z.coerce.number().catch(7),
    });
    const env = {
      A: 'true',
      B: 'a;b',
      C: '{"n":1}',
      D: '5',
      E: 'off',
      H: '2030-01-31',
      I: '12',
      J: '1',
      K: '',
      L: 'x',
    };
    expect(loadShop({ schema }, { env }).values).to.eql(schema.parse(env));
  });

  it('reads false as false, and an empty number as unset, where coercing would not', () => {
    const schema = z.object({ DEBUG: z.coerce.boolean(), PORT: z.coerce.number().default(1) });
    expect(loadShop({ schema }, { env: { DEBUG: 'false', PORT: '' } }).values).to.eql({ DEBUG: false, PORT: 1 });
  });
});

describe('a schema whose keys cannot be known', () => {
  const validate = ({ port = 1, ...others }) =>
    typeof port === 'number'
      ? { value: { ...others, port, next: port + 1 } }
      : { issues: [{ message: 'no port', path: ['port'] }] };
  const schema = { '~standard': { version: 1, vendor: 'own', validate } };

  it('is given every key, and has the last word', () => {
    const snapshot = loadShop({ schema }, { disk: yaml('db: { password: hunter22 }\n'), env: { SHOP_PORT: '80' } });
    expect(snapshot.values).to.eql({ db: { password: 'hunter22' }, port: 80, next: 81 });
    expect(snapshot.explain('port').origin.name).to.equal('SHOP_PORT');
    expect(snapshot.report()).not.to.include('hunter22');
    expect(loadShop({ schema }).values).to.eql({ port: 1, next: 2 });
    refuses(() => loadShop({ schema }, { disk: yaml('port: x\n') }), 22, 'shop.yaml:1:7', 'no port');
  });

  it('may be a record, or have keys with dots', () => {
    const disk = yaml('a.b: 1\n');
    for (const other of [z.record(z.string(), z.number()), z.object({ 'a.b': z.number() })])
      expect(loadShop({ schema: other }, { disk }).values).to.eql({ 'a.b': 1 });
    refuses(() => loadShop({ schema: z.object({ 'a.b': z.number() }) }), 13, 'a.b');
  });
});
