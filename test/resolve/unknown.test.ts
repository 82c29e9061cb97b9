import { expect } from 'chai';
import { treeOf, untyped } from '../../sources/contract/tree.ts';
import { defineConfig, group, opt, rule } from '../../src/index.ts';
import { resolvePlan } from '../../src/load/outcome.ts';
import { planLoad } from '../../src/load/plan.ts';
import { explainAll } from '../../src/resolve/explain.ts';
import { needsOf, unknownValues } from '../../src/resolve/extensions/unknown.ts';

/** Resolves `data` under an environment in which the variables `unknown` have unseen values, and `hides` hides names. */
function preflight(definition, data, { unknown = [], hides = undefined } = {}) {
  const references = { s: () => expect.fail('a store was asked') };
  const plan = planLoad(defineConfig({ name: 'shop', ...definition }), { sources: [], argv: [], env: {}, references });
  const variables = unknown.map((name) => ({ name, value: { ...untyped(''), name, unknown: true } }));
  const layers = [
    { form: 'tree', kind: 'file', name: 'a.yaml', tree: treeOf(data) },
    { form: 'variables', kind: 'env', name: 'environment', variables, hides },
  ];
  const readings = { own: [{ layers, faults: [], lookups: [] }], further: new Map() };
  const { resolution, wanted } = resolvePlan({ ...plan, extensions: [unknownValues()] }, readings);
  expect(wanted.size).to.equal(0);
  return {
    problems: [...resolution.problems, ...resolution.warnings].map(({ path }) => path),
    unknown: explainAll(resolution).flatMap(({ path, unknown }) => (unknown ? path : [])),
    needs: needsOf(resolution).map(({ variable }) => variable),
    skipped: resolution.skipped,
  };
}

describe('an unknown value', () => {
  const never = (values) => `it ran to its end on ${JSON.stringify(values)}`;

  it('meets required, spreads to what reads it, and leaves the rest to be checked', () => {
    const options = {
      db: group({ n: opt.int({ required: true, validate: never }), bad: opt.int({ max: 1 }) }, { validate: never }),
      text: opt.int(),
      twice: opt.int({ default: ({ db }) => db.n * 2 }),
      secret: opt.int(),
    };
    const found = preflight(
      { options, validate: never },
      { db: { bad: 2 }, text: '${db.n:-1}', secret: '${s:k}' },
      { unknown: ['SHOP_DB_N'] },
    );
    expect(found).to.deep.include({ problems: ['db.bad'], unknown: ['db.n', 'text', 'twice', 'secret'], needs: [] });
  });

  it('makes a condition neither true nor false', () => {
    const options = {
      mode: opt.string(),
      a: opt.int({ required: ({ mode }) => mode !== 'x' }),
      b: opt.int({ enabled: ({ mode }) => mode !== 'x' }),
      c: opt.int(),
    };
    const definition = { options, rules: [rule.exclusive('mode', 'c')], validate: never };
    const found = preflight(definition, { b: 'bad', c: 1 }, { unknown: ['SHOP_MODE'] });
    expect(found).to.deep.include({ problems: [], skipped: ['mode', 'b', 'a', 'mode', ''] });
  });

  it('leaves a check to run that does not read it, unless that misses what may be set', () => {
    const options = { s: opt.string({ required: true }), a: opt.int(), b: opt.int() };
    const validate = ({ a, b }) => (a < b ? undefined : 'a is not below b');
    expect(preflight({ options, validate }, { a: 2, b: 1 }, { hides: '' })).to.deep.include({
      problems: [undefined],
      skipped: [],
    });
    expect(preflight({ options, validate }, { a: 2 }, { hides: '' })).to.deep.include({ problems: [], skipped: [''] });
  });

  it('may be a name that a layer hides, which is then a need', () => {
    const options = {
      a: opt.int({ required: true }),
      other: opt.int({ required: true, env: 'OTHER' }),
      t: opt.map(opt.object({ apiKey: opt.string({ required: () => true }) })),
      text: opt.string(),
      fallback: opt.int(),
    };
    const data = { t: { k: {} }, text: '${SHOP_X}${SHOP_Y:?}${SHOP_Z:+z}', fallback: '${SHOP_F:-bad}' };
    expect(preflight({ options }, data, { hides: 'SHOP_' })).to.deep.include({
      problems: ['fallback', 'other'],
      needs: ['SHOP_A', 'SHOP_X', 'SHOP_Y', 'SHOP_T__K__API_KEY'],
    });
  });

  it('is still known to be a secret, which no public value may hold', () => {
    const options = {
      a: { pw: opt.string({ secret: true }) },
      b: opt.string({ public: true }),
      c: opt.string({ public: true }),
      d: opt.string({ public: true }),
    };
    const found = preflight({ options }, { b: '${a.pw}', c: '${s:k}', d: '${D}' }, { unknown: ['SHOP_A_PW', 'D'] });
    expect(found.problems).to.eql(['b', 'c']);
  });
});
