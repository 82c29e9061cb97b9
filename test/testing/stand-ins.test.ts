import { type } from 'arktype';
import { expect } from 'chai';
import fc from 'fast-check';
import * as v from 'valibot';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { ConfigError, defineConfig, opt } from '../../src/index.ts';
import { testLoad } from '../../src/testing/index.ts';

const required = true;
const standInFor = (option) => testLoad(defineConfig({ name: 'shop', options: { a: option } })).values.a;
const loadSchema = (schema, values?) => testLoad(defineConfig({ name: 'shop', schema }), values).values;

/** What the types that take more than settings are given. */
const FIRST_ARGUMENTS = {
  enum: ['a', 'b'],
  list: opt.string(),
  map: opt.int(),
  object: { b: opt.int({ required }) },
  custom: (text) => new URL(text),
  schema: z.object({ b: z.email() }),
};

const CONSTRAINED = {
  'a long text': opt.string({ required, min: 200 }),
  'a short text': opt.string({ required, max: 2 }),
  'a pattern': opt.string({ required, pattern: /^sk_(live|test)_[a-z\d]{24}$/ }),
  'a pattern and a length': opt.string({ required, pattern: '^[A-Z]+$', min: 40, max: 40 }),
  'a pattern that looks ahead': opt.string({ required, pattern: /^(?=.*\d)(?=.*[A-Z]).{12,}$/ }),
  'a negative number': opt.int({ required, max: -5 }),
  'a fraction': opt.number({ required, min: 0.25, max: 0.3 }),
  'a huge bigint': opt.bigint({ required, min: 10n ** 30n + 1n, max: 10n ** 30n + 1n }),
  'a low port': opt.port({ required, min: 80, max: 90 }),
  'a duration with a unit': opt.duration({ required, unit: 'h', min: '90s', max: '2m' }),
  'a size': opt.size({ required, min: '1GiB' }),
  'a protocol': opt.url({ required, protocols: ['nats:'] }),
  'a long URL': opt.url({ required, min: 100, pattern: /^redis:/ }),
  'a short URL': opt.url({ required, max: 12 }),
  'a short address': opt.email({ required, max: 8 }),
  IPv6: opt.ip({ required, version: 6 }),
  'an IPv6 range': opt.cidr({ required, version: 6 }),
  'a hex key': opt.hex({ required, min: 63, max: 65 }),
  'a base64 key': opt.base64({ required, min: 44, max: 44 }),
  'a file that must exist': opt.path({ required, exists: 'file', absolute: true, extensions: ['.pem'] }),
  'a bare name': opt.path({ required, nameOnly: true, extensions: ['tar.gz'] }),
  'a list of some length': opt.list(opt.object({ b: opt.port({ required, max: 9 }) }), { required, min: 2 }),
  'a map of some size': opt.map(opt.list(opt.uuid(), { min: 1 }), { required, min: 3 }),
  'a secret map': opt.map(opt.object({ b: opt.url({ required }) }), { required, min: 1, secret: true }),
  'a secret schema': opt.schema(z.object({ b: z.url(), c: z.number().min(7) }), { required, secret: true }),
  'a positional list': opt.list(opt.path(), { positional: true, min: 1 }),
  'a check for an even number': opt.int({ required, validate: (n) => (n % 2 ? 'odd' : undefined) }),
  'a check for 32 bytes': opt.hex({ required, validate: ({ length }) => (length === 64 ? undefined : 'short') }),
  'a transform that parses': opt.string({ required, transform: (text) => new URL(text) }),
};

const SCHEMAS = {
  'zod, by format': z.object({
    ...Object.fromEntries(
      'url httpUrl email uuid uuidv7 ulid cuid2 nanoid ipv4 ipv6 cidrv4 cidrv6 hostname base64 base64url hex e164 jwt'
        .split(' ')
        .map((name) => [`a${name}`, z[name]()]),
    ),
    ...Object.fromEntries(['date', 'time', 'datetime', 'duration'].map((name) => [`b${name}`, z.iso[name]()])),
  }),
  'zod, by constraint': z.object({
    key: z.string().length(32),
    stripe: z.string().startsWith('sk_').min(20),
    region: z.string().regex(/^[a-z]{2}-[a-z]+-\d$/),
    database: z.url({ protocol: /^postgres$/ }),
    above: z.number().gt(0).lt(1),
    step: z.int().min(7).multipleOf(5),
    negative: z.int().negative(),
    yes: z.literal(true),
    level: z.enum(['info', 'warn']),
    big: z.coerce.bigint(),
    day: z.coerce.date(),
    exactBig: z.bigint(),
    exactDay: z.date(),
    flag: z.stringbool(),
    even: z.number().refine((n) => n % 2 === 0),
  }),
  'zod, by structure': z.object({
    database: z.object({ pool: z.strictObject({ max: z.int().min(3) }), name: z.string().optional() }),
    peers: z.array(z.object({ url: z.url() })).min(2),
    point: z.tuple([z.number(), z.string().min(30)]),
    byLevel: z.record(z.enum(['a', 'b']), z.int()),
    labels: z.record(z.string(), z.string()),
    store: z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('s3'), bucket: z.string() }),
      z.object({ kind: z.literal('disk'), folder: z.string() }),
    ]),
    either: z.union([z.int().min(9), z.email()]),
    proxy: z.url().nullable(),
  }),
  'zod, as variables': z.object({
    DATABASE_URL: z.url(),
    PORT: z.coerce.number().int().min(1024),
    DEBUG: z.enum(['true', 'false']).transform((text) => text === 'true'),
    WORKERS: z.string().transform(Number).pipe(z.int().positive()),
  }),
  'zod/mini': mini.object({ url: mini.url(), key: mini.string().check(mini.minLength(32)), n: mini.number() }),
  valibot: v.object({
    url: v.pipe(v.string(), v.url()),
    port: v.pipe(v.number(), v.minValue(1024)),
    inner: v.object({ id: v.pipe(v.string(), v.uuid()) }),
  }),
  ArkType: type({ url: 'string.url', port: 'number.integer >= 1024', mode: "'a' | 'b'" }),
};

describe('the stand-ins of testLoad', () => {
  for (const name of Object.keys(opt)) {
    it(`do for opt.${name}`, () => {
      const before = name in FIRST_ARGUMENTS ? [FIRST_ARGUMENTS[name]] : [];
      expect(standInFor(opt[name](...before, { required }))).not.to.equal(undefined);
    });
  }

  for (const [name, option] of Object.entries(CONSTRAINED))
    it(`do for ${name}, and are the same each time`, () =>
      void expect(standInFor(option)).to.exist.and.eql(standInFor(option)));

  for (const [name, schema] of Object.entries(SCHEMAS)) {
    it(`do for a schema of ${name}, whole or in one option`, () => {
      expect(Object.keys(loadSchema(schema))).not.to.be.empty;
      expect(Object.keys(standInFor(opt.schema(schema, { required })))).to.have.members(
        Object.keys(loadSchema(schema)),
      );
    });
  }

  it('lie within any bounds', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 300 }), fc.nat(3), (min, more) => {
        const bounds = { required, min, max: min + more };
        expect(standInFor(opt.int(bounds))).to.be.within(min, min + more);
        expect(standInFor(opt.string(bounds)).length).to.be.within(min, min + more);
      }),
      { seed: 26, numRuns: 30 },
    );
  });

  it("leave a schema's defaults and optional keys alone, and follow the branch that the test chose", () => {
    const store = SCHEMAS['zod, by structure'].shape.store;
    const schema = z.object({ port: z.int().default(80), name: z.string().optional(), store });
    expect(loadSchema(schema, { store: { kind: 'disk' } })).to.eql({
      port: 80,
      store: { kind: 'disk', folder: 'test-store-folder' },
    });
  });

  it('throw for a key that a schema does not have, and for a value that it refuses', () => {
    const schema = z.object({ port: z.int().min(1), database: z.object({ url: z.url() }) });
    expect(() => loadSchema(schema, { prot: 1 })).to.throw(ConfigError, /prot/);
    expect(() => loadSchema(schema, { database: { ulr: 1 } })).to.throw(ConfigError, /ulr/);
    expect(() => loadSchema(schema, { port: 0 })).to.throw(ConfigError, /port/);
  });

  it('are asked for with a TypeError where no sample passes', () => {
    const licence = opt.string({
      required,
      validate: (text) => (text === 'open sesame' ? undefined : 'is not signed'),
    });
    expect(() => standInFor(licence)).to.throw(TypeError, /stand-in for a\. Give it[^]*is not signed/);
    const schema = z.object({ a: z.object({ b: z.string().refine((text) => text === 'open sesame') }) });
    expect(() => loadSchema(schema)).to.throw(TypeError, /stand-in for a\.b\./);
    expect(loadSchema(schema, { a: { b: 'open sesame' } })).to.eql({ a: { b: 'open sesame' } });
  });
});

describe('a stand-in that a computed default cannot use', () => {
  it('is asked for', () => {
    const options = { w: opt.int({ required }), p: opt.int({ min: 1000, default: ({ w }) => w }) };
    expect(() => testLoad(defineConfig({ name: 'shop', options }))).to.throw(TypeError, 'no valid stand-in for w');
  });
});
