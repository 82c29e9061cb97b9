import { type } from 'arktype';
import { expect } from 'chai';
import * as v from 'valibot';
import { z } from 'zod';
import { defineConfig } from '../../../src/index.ts';
import { readAndResolve } from '../../../src/load/load.ts';
import { planLoad } from '../../../src/load/plan.ts';
import { unknownValues } from '../../../src/resolve/extensions/unknown.ts';
import { makeFolder } from '../../support/folder.ts';

async function preflight(schema, text) {
  const inputs = makeFolder({ 'shop.yaml': text }).inputs({
    argv: [],
    references: { store: () => expect.fail('asked') },
  });
  const plan = planLoad(defineConfig({ name: 'shop', schema }), inputs);
  const { resolution } = await readAndResolve({ ...plan, extensions: [unknownValues()] });
  return { problems: resolution.problems.map(({ path }) => path), skipped: resolution.skipped };
}

describe("an unknown value under the definition's schema", () => {
  const hasUrl = ({ url }) => url?.startsWith('pg:');
  const schemas = {
    zod: z.object({ db: z.object({ url: z.url().optional() }).refine(hasUrl), port: z.int() }),
    'a union': z.object({ db: z.union([z.object({ url: z.url() }), z.object({ socket: z.string() })]), port: z.int() }),
    valibot: v.object({ db: v.pipe(v.object({ url: v.string() }), v.check(hasUrl)), port: v.number() }),
    ArkType: type({ db: type({ url: 'string' }).narrow(hasUrl), port: 'number' }),
  };
  for (const [library, schema] of Object.entries(schemas)) {
    it(`is counted and not refused, and a bad value beside it is found: ${library}`, async () => {
      const good = await preflight(schema, 'db:\n  url: ${store:db}\nport: 1\n');
      expect(good.problems).to.eql([]);
      expect(good.skipped).to.include('db.url');
      expect((await preflight(schema, 'db:\n  url: ${store:db}\nport: x\n')).problems).to.eql(['port']);
    });
  }
});
