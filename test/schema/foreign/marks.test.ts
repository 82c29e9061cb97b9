import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { scope, type } from 'arktype';
import { expect } from 'chai';
import { inspect } from 'node:util';
import * as v from 'valibot';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { opt } from '../../../src/index.ts';
import { loadShop } from '../../support/load.ts';

const H = 'plum-orchard';
const secret = { secret: true };
const same = (value) => value;

/** The value at `m` holds a secret. The text beside it must stay in sight. */
function expectMasked(definition, given) {
  const snapshot = loadShop(definition, { overrides: { m: given, open: 'visible' } });
  const shown = [snapshot.report(), inspect(snapshot, { depth: 12 }), JSON.stringify([snapshot, snapshot.explain()])];
  expect(inspect(snapshot.values.m, { depth: 12, customInspect: false })).to.include(H);
  expect(shown.join('\n')).not.to.include(H);
  expect(snapshot.masked.open).to.equal('visible');
}

function suite(library, nodes, ...wholes) {
  describe(`a secret mark in ${library}`, () => {
    for (const [kind, [node, given]] of Object.entries(nodes)) {
      it(`holds inside ${kind}`, () => {
        for (const whole of wholes) expectMasked({ schema: whole(node) }, given);
        expectMasked({ options: { m: opt.schema(node), open: opt.string() } }, given);
      });
    }
  });
}

// zod/mini has each of these as a function, and so has zod.
function zodNodes(y, s) {
  const note = y.object({ note: s });
  const tree = y.object({ note: y.optional(s), get kids() { return y.optional(y.array(tree)); } }); // prettier-ignore
  const parsed = y.pipe(y.string(), y.transform(JSON.parse));
  const wrappers = ['optional', 'exactOptional', 'nullable', 'nullish', 'nonoptional', 'readonly'];
  return {
    ...Object.fromEntries(wrappers.map((name) => [name, [y[name](note), { note: H }]])),
    default: [y._default(s, ''), H],
    prefault: [y.prefault(s, ''), H],
    catch: [y.catch(s, ''), H],
    strictObject: [y.strictObject({ note: s }), { note: H }],
    looseObject: [y.looseObject({ note: s }), { note: H }],
    catchall: [
      y === z ? z.object({ n: z.int() }).catchall(s) : y.catchall(y.object({ n: y.int() }), s),
      { n: 1, a: H },
    ],
    array: [y.array(note), [{ note: H }]],
    tuple: [y.tuple([y.int(), s]), [1, H]],
    'the rest of a tuple': [y.tuple([y.int()], s), [1, H]],
    record: [y.record(y.string(), s), { a: H }],
    'the key of a record': [y.record(s, y.int()), { [H]: 1 }],
    'a record of fixed keys': [y.record(y.enum(['a']), s), { a: H }],
    partialRecord: [y.partialRecord(y.enum(['a', 'b']), s), { a: H }],
    looseRecord: [y.looseRecord(y.string().check(y.regex(/^a/)), s), { a: H }],
    map: [y.map(y.string(), s), new Map([['a', H]])],
    set: [y.set(s), new Set([H])],
    union: [y.union([y.int(), note]), { note: H }],
    'a union of an object and a record': [y.union([y.object({ a: y.int() }), y.record(y.string(), s)]), { a: H }],
    xor: [y.xor([y.int(), s]), H],
    discriminatedUnion: [
      y.discriminatedUnion('k', [y.object({ k: y.literal('a') }), y.object({ k: y.literal('b'), note: s })]),
      { k: 'b', note: H },
    ],
    intersection: [y.intersection(y.object({ n: y.int() }), note), { n: 1, note: H }],
    lazy: [y.lazy(() => note), { note: H }],
    'a recursive object': [tree, { kids: [{ kids: [{ note: H }] }] }],
    'the start of a pipe': [y.pipe(note, y.transform(same)), { note: H }],
    'the end of a pipe': [y.pipe(parsed, note), JSON.stringify({ note: H })],
    'a key that a pipe renames': [
      y.pipe(y.pipe(y.object({ a: y.string() }), y.transform(({ a }) => ({ note: a }))), note), // prettier-ignore
      { a: H },
    ],
    codec: [y.codec(y.string(), s, { decode: same, encode: same }), H],
    templateLiteral: [y.templateLiteral(['', s]), H],
    'a check of a property': [y.any().check(y.property('note', s)), { note: H }],
  };
}
suite('zod', zodNodes(z, z.string().meta(secret)), (m) => z.object({ m, open: z.string() }));
suite('zod/mini', zodNodes(mini, mini.string().check(mini.meta(secret))), (m) =>
  mini.object({ m, open: mini.string() }),
);

{
  const s = v.pipe(v.string(), v.metadata(secret));
  const note = v.object({ note: s });
  const tree = v.object({ note: v.optional(s), kids: v.optional(v.array(v.lazy(() => tree))) });
  const endless = () => v.object({ note: v.string(), next: v.optional(v.lazy(endless)) });
  // prettier-ignore
  const wrappers = ['optional', 'exactOptional', 'undefinedable', 'nullable', 'nullish', 'nonNullable', 'nonNullish', 'nonOptional', 'partial', 'required'];
  const whole = (m) => v.object({ m, open: v.string() });
  const nodes = {
    ...Object.fromEntries(wrappers.map((name) => [name, [v[name](note), { note: H }]])),
    fallback: [v.fallback(s, ''), H],
    strictObject: [v.strictObject({ note: s }), { note: H }],
    looseObject: [v.looseObject({ note: s }), { note: H }],
    objectWithRest: [v.objectWithRest({ n: v.number() }, s), { n: 1, a: H }],
    array: [v.array(note), [{ note: H }]],
    tuple: [v.tuple([v.number(), s]), [1, H]],
    looseTuple: [v.looseTuple([s]), [H]],
    strictTuple: [v.strictTuple([s]), [H]],
    tupleWithRest: [v.tupleWithRest([v.number()], s), [1, H]],
    record: [v.record(v.string(), s), { a: H }],
    'the key of a record': [v.record(s, v.number()), { [H]: 1 }],
    map: [v.map(v.string(), s), new Map([['a', H]])],
    set: [v.set(s), new Set([H])],
    union: [v.union([v.number(), note]), { note: H }],
    variant: [
      v.variant('k', [v.object({ k: v.literal('a') }), v.object({ k: v.literal('b'), note: s })]),
      { k: 'b', note: H },
    ],
    intersect: [v.intersect([v.object({ n: v.number() }), note]), { n: 1, note: H }],
    lazy: [v.lazy(() => note), { note: H }],
    'a lazy schema that looks at its input': [v.lazy((input) => (typeof input === 'string' ? s : v.number())), H],
    'a recursive object': [tree, { kids: [{ kids: [{ note: H }] }] }],
    'the end of a pipe': [v.pipe(v.string(), v.parseJson(), note), JSON.stringify({ note: H })],
    'an item after a transform': [v.array(v.pipe(v.string(), v.transform(same), v.metadata(secret))), [H]],
  };
  suite('valibot', nodes, whole, (m) => toStandardJsonSchema(whole(m)));
  suite('valibot', { 'a lazy schema with no end': [endless(), { note: 'a', next: { note: H } }] }, whole);
}

{
  const s = type('string').configure(secret);
  const note = type({ note: s });
  const { tree } = scope({ tree: { 'note?': s, 'kids?': 'tree[]' } }).export();
  const nodes = {
    'an optional key': [type({ 'note?': s }), { note: H }],
    'a default': [type({ note: s.default('') }), { note: H }],
    'an index': [type({ '[string]': s }), { a: H }],
    'an index with a pattern': [type({ n: 'number', '[/^a/]': s }), { n: 1, a: H }],
    array: [note.array(), [{ note: H }]],
    tuple: [type(['number', s]), [1, H]],
    'the rest of a tuple': [type(['number', '...', s.array()]), [1, H]],
    union: [note.or('number'), { note: H }],
    intersection: [note.and({ n: 'number' }), { n: 1, note: H }],
    'a narrowed type': [note.narrow(() => true), { note: H }],
    'the start of a morph': [note.pipe(same), { note: H }],
    'the end of a morph': [type('string.json.parse').to(note), JSON.stringify({ note: H })],
    'a cyclic type': [tree, { kids: [{ kids: [{ note: H }] }] }],
  };
  suite('ArkType', nodes, (m) => type({ m, open: 'string' }));
}

describe('a secret mark in the JSON Schema of any other library', () => {
  const s = { type: 'string', secret: true };
  const note = { type: 'object', properties: { note: s } };
  const offering = (input, more) => ({
    ...more,
    '~standard': {
      version: 1,
      vendor: 'other',
      validate: (value) => ({ value }),
      ...(input && { jsonSchema: { input } }),
    },
  });
  const around = (m, more) => ({ type: 'object', properties: { m, open: { type: 'string' } }, ...more });
  const text = { type: 'object', properties: { note: { type: 'string' } } };

  const places = {
    'a percent-encoded reference': [around({ $ref: '#/$defs/a%20b~1c' }, { $defs: { 'a b/c': note } }), { note: H }],
    'a reference that is not encoded': [around({ $ref: '#/$defs/100%' }, { $defs: { '100%': note } }), { note: H }],
    'a reference to another document': [around({ $ref: 'https://example.test/note' }), { note: H }],
    patternProperties: [around({ ...text, patternProperties: { '^n': s } }), { note: H }],
    unevaluatedProperties: [around({ ...text, unevaluatedProperties: s }), { a: H }],
    then: [around({ ...text, if: {}, then: note }), { note: H }],
    dependentSchemas: [around({ ...text, dependentSchemas: { note } }), { note: H }],
    contains: [around({ type: 'array', items: { type: 'string' }, contains: s }), [H]],
    'a tuple of draft-07': [around({ type: 'array', items: [{ type: 'number' }], additionalItems: s }), [1, H]],
  };
  for (const [kind, [document, given]] of Object.entries(places))
    it(`holds inside ${kind}`, () => expectMasked({ schema: offering(() => document) }, given));

  it('holds where only draft-07 is offered', () => {
    const document = around({ $ref: '#/definitions/note' }, { definitions: { note } });
    const schema = offering(({ target }) => (target === 'draft-07' ? document : expect.fail('no such draft')));
    expectMasked({ schema }, { note: H });
  });

  it('is taken to cover all where no draft can be had, or where a library has one in its own data', () => {
    for (const schema of [offering(() => expect.fail('no draft')), offering(undefined, { spec: { meta: secret } })])
      expect(loadShop({ schema }, { overrides: { m: H } }).masked).to.eql({ m: '***' });
  });

  it('is found beside a key that is forbidden or takes anything', () => {
    const schema = offering(() => around({ type: 'object', properties: { b: false, c: true, note: s } }));
    expectMasked({ schema }, { note: H, c: 1 });
  });
});
