import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import { expect } from 'chai';
import { inspect } from 'node:util';
import * as v from 'valibot';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { generate } from '../../../src/generate/index.ts';
import { defineConfig, opt } from '../../../src/index.ts';
import { errorOf, loadShop, yaml } from '../../support/load.ts';

const VALUE = 'plum-orchard';
const secret = { secret: true };
const reverse = (text) => [...text].reverse().join('');
const outputsOf = (snapshot) =>
  [
    snapshot.report(),
    inspect(snapshot, { depth: 9 }),
    inspect(snapshot.values, { depth: 9 }),
    JSON.stringify([snapshot, snapshot.explain()]),
  ].join('\n');

describe("a secret of the definition's schema", () => {
  const piped = v.object({ a: v.optional(v.pipe(v.string(), v.transform(reverse), v.metadata(secret))) });
  const marked = {
    'zod, before': z.object({ a: z.string().meta(secret).transform(reverse) }),
    'zod, after': z.object({ a: z.string().transform(reverse).meta(secret).optional() }),
    'zod, in a pipe': z.object({ a: z.string().transform(reverse).pipe(z.string().meta(secret)) }),
    'zod/mini': mini.object({ a: mini.pipe(mini.string().check(mini.meta(secret)), mini.transform(reverse)) }),
    valibot: piped,
    'valibot with JSON Schema': toStandardJsonSchema(piped),
    'ArkType, before': type({ a: type('string').configure(secret).pipe(reverse) }),
    'ArkType, after': type({ 'a?': type('string').pipe(reverse).configure(secret) }),
  };
  for (const [how, schema] of Object.entries(marked)) {
    it(`stays masked after a transform: ${how}`, () => {
      const snapshot = loadShop({ schema }, { env: { SHOP_A: VALUE } });
      expect(snapshot.values.a).to.equal(reverse(VALUE));
      expect(outputsOf(snapshot) + snapshot.redact(snapshot.values.a))
        .not.to.include(VALUE)
        .and.not.to.include(reverse(VALUE));
    });
  }

  it('is masked wherever a transform of the whole puts it, and what is beside it is not', () => {
    const schema = z
      .object({ user: z.string(), a: z.string().meta(secret), note: z.string().default('') })
      .transform(({ user, a }) => ({
        db: { name: user, moved: a, basic: btoa(`${user}:${a}`), on: true },
        note: `is ${a}`,
        list: [a],
      }));
    const snapshot = loadShop({ schema }, { env: { SHOP_USER: 'ann', SHOP_A: VALUE } });
    expect(snapshot.masked).to.eql({
      db: { name: 'ann', moved: '***', basic: '***', on: true },
      note: '***',
      list: '***',
    });
    expect(outputsOf(snapshot)).not.to.include(VALUE);
  });

  it('is masked in any form in the key that it was moved to', () => {
    const schema = z
      .object({ a: z.string().meta(secret), note: z.string(), user: z.string() })
      .transform(({ a, user }) => ({ note: reverse(a), user }));
    const { masked } = loadShop({ schema }, { argv: `--a ${VALUE} --note x --user ann` });
    expect(masked).to.eql({ note: '***', user: 'ann' });
  });

  it('makes a secret of the `opt.schema` that it is in', () => {
    const text = z.string().meta(secret);
    const options = {
      a: opt.schema(text.default(VALUE)),
      b: opt.schema(z.object({ x: text })),
      c: opt.list(opt.schema(v.pipe(v.string(), v.metadata(secret)))),
    };
    const snapshot = loadShop({ options }, { disk: yaml(`b: { x: ${VALUE} }\nc: [${VALUE}]\n`) });
    expect(snapshot.masked).to.eql({ a: '***', b: '***', c: ['***'] });
    expect(generate(defineConfig({ name: 'shop', options }), 'help')).not.to.include(VALUE);
  });

  it('masks an object that it went into', () => {
    const db = z.object({ a: z.string().meta(secret) }).transform(({ a }) => new Map([[1, reverse(a)]]));
    const snapshot = loadShop({ schema: z.object({ db, n: z.number() }) }, { argv: `--db-a ${VALUE} --n 1` });
    expect(snapshot.masked).to.eql({ db: '***', n: 1 });
  });

  it('is masked in lists, records, unions and marked objects', () => {
    const text = z.string().meta(secret);
    const schema = z.object({
      a: z.array(z.object({ host: z.string(), port: z.number().default(1), x: text })),
      b: z.record(z.string(), text),
      c: z.union([z.number(), z.object({ x: text })]),
      d: z.looseObject({ x: z.string() }).meta(secret),
    });
    const disk = yaml('a: [{ host: h, x: V }]\nb: { k: V }\nc: { x: V }\nd: { x: V, y: V }\n'.replaceAll('V', VALUE));
    const snapshot = loadShop({ schema }, { disk });
    expect(snapshot.masked).to.eql({
      a: [{ host: 'h', port: 1, x: '***' }],
      b: { k: '***' },
      c: '***',
      d: { x: '***', y: '***' },
    });
    const ark = type({ a: type({ host: 'string', x: type('string').configure(secret) }).array(), '+': 'delete' });
    expect(loadShop({ schema: ark }, { disk }).masked).to.eql({ a: [{ host: 'h', x: '***' }] });
  });

  it('is known by its name too, unless the metadata says no', () => {
    const schema = z.object({
      JWT_SECRET: z.string(),
      TOKEN_TTL: z.coerce.number(),
      SORT_KEY: z.string().meta({ secret: false }),
    });
    const env = { JWT_SECRET: VALUE, TOKEN_TTL: '60', SORT_KEY: 'name' };
    expect(loadShop({ schema }, { env }).masked).to.eql({ JWT_SECRET: '***', TOKEN_TTL: 60, SORT_KEY: 'name' });
  });

  it("stays out of the schema's messages, in any form", () => {
    const schema = v.object({ a: v.pipe(v.string(), v.metadata(secret), v.transform(reverse), v.email()) });
    const { message } = errorOf(() => loadShop({ schema }, { disk: yaml(`a: ${VALUE}\n`) }));
    expect(message).to.include('shop.yaml:1:4').and.not.to.include(VALUE).and.not.to.include(reverse(VALUE));
  });
});
