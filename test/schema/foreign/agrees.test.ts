import { expect } from 'chai';
import fc from 'fast-check';
import { z } from 'zod';
import { defineConfig, loadSync } from '../../../src/index.ts';
import { errorOf } from '../../support/load.ts';

/** A schema's source, with data that mostly fits it. */
const { node } = fc.letrec((tie) => {
  const leaf = (source, data) => fc.record({ source: fc.constant(source), data });
  const wrapped = (end, change = (data) => data) =>
    fc
      .tuple(tie('node'), fc.boolean())
      .map(([{ source, data }, coin]) => ({ source: source + end, data: coin ? change(data) : data }));
  const absent = () => undefined;
  return {
    node: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(
        leaf('z.string()', fc.constantFrom('', '1', 'true', ' a,b ')),
        leaf('z.string().transform((text) => text.split(","))', fc.constant('a,b')),
        leaf('z.int().min(1)', fc.integer({ min: 0, max: 9 })),
        leaf('z.number().default(7)', fc.constantFrom(1.5, undefined)),
        leaf('z.boolean()', fc.boolean()),
        leaf('z.enum(["a", "b"]).catch("a")', fc.constantFrom('b', 'c')),
        leaf('z.union([z.string(), z.number()])', fc.constantFrom(1, '1')),
      ),
      wrapped('.optional()', absent),
      wrapped('.nullable()', () => null),
      wrapped('.transform((value) => ({ value }))'),
      tie('node').map(({ source, data }) => ({
        source: `z.array(${source})`,
        data: data === undefined ? [] : [data, data],
      })),
      tie('node').map(({ source, data }) => ({ source: `z.record(z.string(), ${source})`, data: { 'k.K': data } })),
      { weight: 3, arbitrary: tie('object') },
    ),
    object: fc
      .tuple(
        fc.constantFrom('object', 'looseObject', 'strictObject'),
        tie('node'),
        tie('node'),
        fc.constantFrom(undefined, undefined, 1),
      )
      .map(([kind, a, b, more]) => ({
        source: `z.${kind}({ a: ${a.source}, b: ${b.source} })`,
        data: { a: a.data, b: b.data, more },
      })),
  };
});

describe("data that is given to the definition's schema", () => {
  it('comes to what the schema itself makes of it', () => {
    const agrees = fc.property(node, ({ source, data }) => {
      const schema = z.object({ top: new Function('z', `return ${source}`)(z) });
      const overrides = JSON.parse(JSON.stringify({ top: data }));
      const load = () => loadSync(defineConfig({ name: 'shop', schema }), { sources: [], overrides });
      const wanted = schema.safeParse(overrides);
      const plain = (value) => JSON.parse(JSON.stringify(value));
      if (wanted.success) expect(plain(load().values)).to.eql(plain(wanted.data));
      else errorOf(load);
    });
    fc.assert(agrees, { seed: 1, numRuns: 200 });
  });
});
