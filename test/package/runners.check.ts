// `varve/testing`, and `watch` under fake timers, in the three usual runners on the packed tarball: `npm run test:packed`.
import { expect } from 'chai';
import { usePackedProject } from './packed-project.ts';

const TOOLS = ['jest@30', 'vitest@4', 'zod@4'];

/** Each runner's head gives `useFakeTimers`, `useRealTimers` and, if the runner can count them, `countTimers`. */
const TESTS = `
  const config = defineConfig({
    name: 'shop',
    options: { port: opt.port({ default: 1 }), url: opt.url({ required: true }), db: { max: opt.int({ min: 1, default: 2 }) } },
  });
  const schema = z.object({ port: z.int().default(1), key: z.string().regex(/^sk_\\d{8}$/), db: z.object({ url: z.url() }) });

  beforeEach(() => void useFakeTimers());
  afterEach(() => void useRealTimers());

  it('testLoad reads no file or variable, and stands in for what is required', () => {
    const { values } = testLoad(config, { db: { max: 5 } });
    assert.deepEqual([values.port, values.db.max, URL.canParse(values.url)], [1, 5, true]);
    assert.throws(() => testLoad(config, { prot: 2 }), /prot/);
  });

  it('testLoad takes a zod schema', () => {
    const { values } = testLoad(defineConfig({ name: 'shop', schema }));
    assert.deepEqual([values.port, schema.safeParse(values).success], [1, true]);
  });

  it('testWatch follows set and reset with no timer', async () => {
    const live = testWatch(config, { port: 5 });
    const seen = [];
    live.select('db.max').subscribe((max) => seen.push(max));
    await live.set({ db: { max: 9 } });
    await live.reset();
    assert.deepEqual([seen, live.current.values.port, countTimers?.() ?? 0], [[2, 9, 2], 5, 0]);
  });

  it('watch starts and closes', async () => {
    const live = await watch(config);
    assert.deepEqual([live.current.values.port, live.current.values.db.max], [3, 4]);
    await live.close();
  });`;

const IMPORTS = [
  ['assert', 'node:assert'],
  ['{ defineConfig, opt }', 'varve'],
  ['{ watch }', 'varve/live'],
  ['{ testLoad, testWatch }', 'varve/testing'],
  ['{ z }', 'zod'],
];
const imported = IMPORTS.map(([names, from]) => `import ${names} from '${from}';`).join('\n');
const required = IMPORTS.map(([names, from]) => `const ${names} = require('${from}');`).join('\n');

const FILES = {
  'package.json': '{}',
  'shop.yaml': 'url: https://a.example\ndb: { max: 4 }',
  'jest.test.js': `${required}
    const { useFakeTimers, useRealTimers, getTimerCount: countTimers } = jest; ${TESTS}`,
  'vitest.test.mjs': `${imported} import { afterEach, beforeEach, it, vi } from 'vitest';
    const { useFakeTimers, useRealTimers, getTimerCount: countTimers } = vi; ${TESTS}`,
  'node.test.mjs': `${imported} import { afterEach, beforeEach, it, mock } from 'node:test';
    const [useFakeTimers, useRealTimers, countTimers] = [() => mock.timers.enable(), () => mock.timers.reset()]; ${TESTS}`,
};

describe('the packed package in a test runner', function () {
  this.timeout(300_000);
  const shell = usePackedProject(FILES, TOOLS, { SHOP_PORT: '3', NO_COLOR: '1', FORCE_COLOR: '0' });

  for (const line of [
    'jest --ci --runInBand jest.test.js',
    'vitest run vitest.test.mjs',
    'node --test --test-reporter tap node.test.mjs',
  ])
    it(`works under the fake timers of ${line}`, () =>
      void expect(shell(line).printed).to.match(/\b4 passed|# pass 4\b/));
});
