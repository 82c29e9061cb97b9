import { expect } from 'chai';
import { createHook } from 'node:async_hooks';
import { ConfigError, defineConfig, opt } from '../../src/index.ts';
import { testWatch } from '../../src/testing/index.ts';
import { failureOf } from '../support/load.ts';

const config = defineConfig({
  name: 'shop',
  options: {
    port: opt.port({ default: 1, reload: false }),
    url: opt.url({ required: true }),
    db: { max: opt.int({ min: 1, default: 2 }), min: opt.int({ default: 1 }) },
    tls: opt.boolean({ default: false }),
    key: opt.string({ required: ({ tls }) => tls }),
  },
});

describe('testWatch', () => {
  it('lays each set over the last, and resets to the values that it was given', async () => {
    const given = { db: { min: 0 } };
    const live = testWatch(config, given);
    const seen = [];
    live.select('db').subscribe((db) => seen.push(db));
    given.db.min = 7;
    const { current } = await live.set({ db: { max: 9 } });
    expect(current.changes).to.eql([{ path: 'db.max', from: 2, to: 9 }]);
    await live.set({ db: { min: 3 } });
    await live.reset();
    expect(seen.map(({ min, max }) => `${min}-${max}`)).to.eql(['0-2', '0-9', '3-9', '0-2']);
  });

  it('throws at once for bad first values', () => {
    expect(() => testWatch(config, { db: { max: 0 } })).to.throw(ConfigError, /db\.max/);
    expect(() => testWatch(config, { prot: 1 })).to.throw(ConfigError, /prot/);
  });

  it('treats a bad value as a watch does, until it is mended', async () => {
    const live = testWatch(config);
    const { error, current } = await live.set({ db: { max: 0 } });
    expect([error.problems[0].path, live.error, current.values.db.max]).to.eql(['db.max', error, 2]);
    await live.set({ db: { max: 3 } });
    expect([live.error, live.current.values.db.max]).to.eql([undefined, 3]);
  });

  it('rejects for an unknown key or for no object, and keeps nothing of that call', async () => {
    const live = testWatch(config);
    expect((await failureOf(live.set({ prot: 1, tls: true }))).message).to.include('prot');
    expect(await failureOf(live.set(undefined))).to.be.instanceOf(TypeError);
    expect((await live.set({ db: { max: 3 } })).current.values.tls).to.equal(false);
  });

  it('stands in for what a change makes required, and holds back what needs a restart', async () => {
    const { current } = await testWatch(config).set({ tls: true, port: 2 });
    expect([current.values.key, current.values.port, current.needsRestart]).to.eql(['test-key', 1, ['port']]);
  });

  it('has swapped a resource when set resolves', async () => {
    const live = testWatch(config);
    const pool = await live.resource('db', { open: ({ max }) => ({ max }), close() {} });
    await live.set({ db: { max: 5 } });
    expect(pool.current).to.eql({ max: 5 });
    await live.close();
  });

  it('starts no timer, and nothing else that is asynchronous but promises', async () => {
    const kinds = new Set();
    await Promise.resolve();
    const hook = createHook({ init: (_, kind) => kinds.add(kind) }).enable();
    const live = testWatch(config);
    await Promise.all([live.set({ db: { max: 5 } }), live.set({ db: { min: 0 } })]);
    const { db } = live.current.values;
    await live.set({ db: { max: 0 } });
    await live.reset();
    await live.close();
    hook.disable();
    expect([db, [...kinds]]).to.eql([{ max: 5, min: 0 }, ['PROMISE']]);
  });
});
