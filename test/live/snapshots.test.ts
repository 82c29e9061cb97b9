import { inspect } from 'node:util';
import { expect } from 'chai';
import { firstValueFrom, Subject } from 'rxjs';
import { defineSource, memory } from '../../sources/index.js';
import { ConfigError, defineConfig, loadSync, opt, rule } from '../../src/index.js';
import { watch } from '../../src/live/index.js';
import { makeFolder } from '../support/folder.js';
import { closeAll, shop, start, until } from './watching.js';

/** Watches one memory source. `set` resolves once its values have been dealt with. */
async function inMemory(values, config = shop) {
  const source = memory(values);
  const watched = await start({}, { sources: [source] }, config);
  return { ...watched, source, set: (next) => (source.set(next), watched.live.reload()) };
}

describe('live snapshots', () => {
  afterEach(closeAll);

  it('fails as load does', async () => {
    const { inputs } = makeFolder({ 'shop.yaml': 'n: many' });
    const error = await watch(shop, inputs()).catch((thrown) => thrown);
    expect(error).to.be.instanceOf(ConfigError);
    expect(() => loadSync(shop, inputs())).to.throw(error.message);
  });

  it('counts revisions, lists changes, and keeps the identity of what is unchanged', async () => {
    const watched = await inMemory({ n: 1 });
    await watched.set({ n: 2 });
    const [first, second] = watched.snapshots;
    expect([first.revision, first.changes, first.needsRestart]).to.deep.equal([1, [], []]);
    expect([second.revision, second.changes]).to.deep.equal([2, [{ path: 'n', from: 1, to: 2 }]]);
    expect(second.values.db).to.equal(first.values.db);
    for (const part of [second, second.changes, second.changes[0], second.needsRestart]) expect(part).to.be.frozen;
  });

  it('lists each leaf that came or went, and a list as one change', async () => {
    const watched = await inMemory({ a: { 'x.y': 1 }, list: [1, 2], shape: 1 }, defineConfig({ name: 'shop' }));
    await watched.set({ b: { c: 1 }, list: [1, 3], shape: { d: 1 }, none: {} });
    expect(watched.live.current.changes).to.have.deep.members([
      { path: 'a["x.y"]', from: 1, to: undefined },
      { path: 'b.c', from: undefined, to: 1 },
      { path: 'list', from: [1, 2], to: [1, 3] },
      { path: 'shape', from: 1, to: { d: 1 } },
      { path: 'none', from: undefined, to: {} },
    ]);
  });

  it('shows no secret in changes, and not the keys of a secret map', async () => {
    const options = { tokens: opt.map(opt.string(), { secret: true }), url: opt.url() };
    const values = (word) => ({ tokens: { [`key-${word}`]: word }, url: `pg://me:${word}@db/x` });
    const watched = await inMemory(values('hunter1'), defineConfig({ name: 'shop', options }));
    await watched.set(values('hunter2'));
    expect(watched.live.current.changes.map(({ path }) => path)).to.deep.equal(['tokens', 'url']);
    expect(
      inspect([watched.live, watched.snapshots], { depth: 9, getters: true }) + JSON.stringify(watched.live),
    ).not.to.include('hunter');
  });

  it('emits nothing for equal values, also where they are instances', async () => {
    const options = { at: opt.custom((text) => new Date(text)), pattern: opt.regexp(), n: opt.int() };
    const values = { at: '2020-01-01', pattern: 'a+', n: 1 };
    const watched = await inMemory(values, defineConfig({ name: 'shop', options }));
    expect((await watched.set({ ...values, n: '1' })).changed).to.equal(false);
    await watched.set({ ...values, pattern: 'b+' });
    expect(watched.snapshots.map(({ changes }) => changes.map(({ path }) => path))).to.deep.equal([[], ['pattern']]);
  });

  it('gives the new line of a value that only moved, and emits nothing', async () => {
    const watched = await start({ 'shop.yaml': 'n: 1\n' });
    const { values } = watched.live.current;
    watched.write({ 'shop.yaml': '# moved\n\nn: 1\n' });
    await until(() => watched.live.current.explain('n').origin.line === 3);
    expect([watched.snapshots.length, watched.live.current.revision]).to.deep.equal([1, 1]);
    expect(watched.live.current.values).to.equal(values);
    expect(await firstValueFrom(watched.live.snapshots$)).to.equal(watched.live.current);
  });

  it('keeps the first value of a reload: false option, and tells when a restart is needed and when no longer', async () => {
    const watched = await inMemory({ port: 80 });
    for (const port of [81, 82, 80]) await watched.set({ port });
    expect(watched.seen('port')).to.deep.equal([80, 80, 80]);
    expect(watched.snapshots.map(({ needsRestart }) => needsRestart)).to.deep.equal([[], ['port'], []]);
    expect(watched.snapshots.flatMap(({ changes }) => changes)).to.deep.equal([]);
  });

  it('keeps the last good snapshot, and clears the error when the same values are back', async () => {
    const watched = await start({ 'shop.yaml': 'n: 1\n' });
    watched.write({ 'shop.yaml': 'n: many\n' });
    const error = await watched.rejected();
    expect(watched.live.error).to.equal(error);
    expect([watched.live.current.values.n, error.problems[0].origin.line]).to.deep.equal([1, 1]);
    watched.write({ 'shop.yaml': 'n: 1\n' });
    await until(() => watched.live.error === undefined);
    expect([watched.snapshots.length, watched.rejections.length]).to.deep.equal([1, 1]);
  });

  it('applies rules and validators to each reload', async () => {
    const options = { a: opt.int({ validate: (a) => (a === 13 ? 'is unlucky' : undefined) }), b: opt.int() };
    const watched = await inMemory(
      { a: 1 },
      defineConfig({ name: 'shop', options, rules: [rule.exclusive('a', 'b')] }),
    );
    for (const values of [{ a: 13 }, { a: 1, b: 1 }]) expect((await watched.set(values)).error.exitCode).to.equal(13);
    expect(watched.seen('a')).to.deep.equal([1]);
  });

  it('selects the value now, then only new ones', async () => {
    const watched = await inMemory({ n: 1 });
    const seen = [];
    watched.live.select('db.host').subscribe((host) => seen.push(host));
    for (const values of [{ n: 2 }, { db: { host: 'x' } }, { n: 3, db: { host: 'x' } }]) await watched.set(values);
    expect(seen).to.deep.equal(['h', 'x']);
    expect(await firstValueFrom(watched.live.select(['db', 'password']))).to.equal(undefined);
  });

  it('makes one snapshot of sources that change in one tick', async () => {
    const [low, high] = [memory(), memory()];
    const watched = await start({}, { sources: [low, high] });
    low.set({ n: 1 });
    high.set({ m: 1 });
    await watched.reach(1);
    expect(watched.seen('m')).to.deep.equal([0, 1]);
  });

  it('never goes back to a slow reading that ends after a later one', async () => {
    const [changes, pending] = [new Subject(), []];
    let read = () => ({ n: 1 });
    const watched = await start({}, { sources: [defineSource({ name: 'slow', changes, read: () => read() })] });
    read = () => new Promise((done) => pending.push(done));
    changes.next();
    changes.next();
    pending[1]({ n: 3 });
    await watched.reach(3);
    pending[0]({ n: 2 });
    await new Promise(setImmediate);
    expect(watched.seen()).to.deep.equal([1, 3]);
  });

  it('reports an outage once, however often the source tries', async () => {
    const changes = new Subject();
    let read = () => ({ n: 1 });
    const watched = await start({}, { sources: [defineSource({ name: 'far', changes, read: () => read() })] });
    read = () => Promise.reject(new Error('down'));
    for (let tries = 0; tries < 3; tries++) await new Promise((done) => setImmediate(done, changes.next()));
    expect(watched.live.error.message).to.include('down');
    read = () => ({ n: 2 });
    changes.next();
    await watched.reach(2);
    expect([watched.rejections.length, watched.live.error]).to.deep.equal([1, undefined]);
  });

  it('iterates over every revision, and stops at close', async () => {
    const watched = await inMemory({ n: 1 });
    const seen = [];
    for await (const { values } of watched.live) {
      seen.push(values.n);
      if (values.n === 1) for (const n of [2, 3]) await watched.set({ n });
      if (values.n === 3) setImmediate(watched.live.close);
    }
    expect(seen).to.deep.equal([1, 2, 3]);
  });

  it('ends an iterator that is still waiting', async () => {
    const iterator = (await inMemory({ n: 1 })).live[Symbol.asyncIterator]();
    await iterator.next();
    const waiting = iterator.next();
    await iterator.return();
    expect((await waiting).done).to.be.true;
  });

  it('goes on from a snapshot, with its inputs and the values that it may not change', async () => {
    const folder = makeFolder({ 'a.yaml': 'n: 1\nport: 80' });
    const loaded = loadSync(shop, folder.inputs({ argv: ['--config', 'a.yaml', '--m', '7'] }));
    folder.write({ 'a.yaml': 'n: 2\nport: 81' });
    await using live = await watch(loaded);
    expect(live.current.values).to.include({ n: 2, m: 7, port: 80 });
    expect(live.current.needsRestart).to.deep.equal(['port']);
    folder.write({ 'a.yaml': 'n: 3\nport: 80' });
    await until(() => live.current.values.n === 3);
  });
});
