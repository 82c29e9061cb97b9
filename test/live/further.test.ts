// The sources that resolving asks for, shown with references to a store that the test answers by hand.
import { mock } from 'node:test';
import { expect } from 'chai';
import { Observable } from 'rxjs';
import { failedReading } from '../../sources/contract/provider.js';
import { memory } from '../../sources/index.js';
import { defineConfig, opt } from '../../src/index.js';
import { closeAll, start, until } from './watching.js';

const config = defineConfig({
  name: 'shop',
  options: { a: opt.string(), b: opt.string(), n: opt.int({ default: 0 }) },
});

/** A key that starts with `slow` waits for `tell`. Any other is answered at once, with itself in capitals. */
function makeStore() {
  const [log, subscribers] = [[], new Map()];
  const identity = (name) => ({ kind: 'remote', name });
  const readingOf = (text) => ({ layers: [], faults: [], lookups: [], text });
  const observe = (key) =>
    new Observable((subscriber) => {
      log.push(`+${key}`);
      subscribers.set(key, subscriber);
      if (!key.startsWith('slow')) subscriber.next(readingOf(key.toUpperCase()));
      return () => log.push(`-${key}`);
    });
  const locate = (id) => ({ id, source: { ...identity(id), observe: () => observe(id) }, textIn: ({ text }) => text });
  return {
    reference: { kind: 'store', locate },
    log,
    asked: (key) => until(() => subscribers.has(key)),
    tell: (key, text) => subscribers.get(key).next(readingOf(text)),
    fail: (key) => subscribers.get(key).next(failedReading(identity(key), new Error('down'))),
  };
}

async function startWith(values, more = {}) {
  const [store, source] = [makeStore(), memory(values, { expand: true })];
  const watched = await start({}, { sources: [source], references: { s: store.reference }, ...more }, config);
  const rows = () => watched.snapshots.map(({ values: { a, b, n } }) => [a, b, n].join());
  return { ...watched, store, set: source.set, rows };
}

describe('further sources under watch', () => {
  afterEach(closeAll);

  it('keeps one that is still wanted while others come and go', async () => {
    const { store, set, reach, live } = await startWith({ a: '${s:one}' });
    set({ a: '${s:one}', b: '${s:two}' });
    await reach('TWO', 'b');
    set({ a: '${s:one}', b: '${s:three}' });
    await reach('THREE', 'b');
    await until(() => store.log.length === 4);
    await live.close();
    expect(store.log).to.deep.equal(['+one', '+two', '+three', '-two', '-one', '-three']);
  });

  it('keeps those of the snapshot in use through a change that is refused', async () => {
    const { store, set, reach, rejected } = await startWith({ a: '${s:one}' });
    set({ n: 'many' });
    await rejected();
    set({ a: '${s:one}', n: 2 });
    await reach(2);
    expect(store.log).to.deep.equal(['+one']);
  });

  it('gives no snapshot until a slow one has answered, and then one of all that changed', async () => {
    const { store, set, reach, rows } = await startWith({ a: '${s:one}' });
    set({ a: '${s:one}', b: '${s:slow}', n: 1 });
    await store.asked('slow');
    store.tell('one', 'rotated');
    await new Promise(setImmediate);
    store.tell('slow', 'late');
    await reach('late', 'b');
    expect(rows()).to.deep.equal(['ONE,,0', 'rotated,late,1']);
  });

  it('tells of one that has not answered for a minute, and still takes its answer', async () => {
    const { store, set, reach, rejected, live } = await startWith({ a: 'plain' });
    mock.timers.enable({ apis: ['setTimeout'] });
    set({ a: '${s:slow}' });
    await new Promise(setImmediate);
    mock.timers.tick(60_000);
    mock.timers.reset();
    expect((await rejected()).message).to.include('${s:slow}: it has given no answer for a minute');
    store.tell('slow', 'late');
    await reach('late', 'a');
    expect(live.error).to.equal(undefined);
  });

  it('stops waiting for one that is no longer wanted, and drops its late answer', async () => {
    const { store, set, reach, rows, live } = await startWith({ a: 'plain' });
    set({ a: '${s:slow}', n: 1 });
    await store.asked('slow');
    set({ a: '${s:two}', n: 2 });
    await reach(2);
    store.tell('slow', 'late');
    await live.reload();
    expect(rows()).to.deep.equal(['plain,,0', 'TWO,,2']);
  });

  it('follows what the reading of another asks for', async () => {
    const grouped = defineConfig({
      name: 'shop',
      options: { db: { file: opt.path({ groupFile: true, default: 'db.yaml' }), user: opt.string() } },
    });
    const store = makeStore();
    const watched = await start({ 'db.yaml': 'user: ${s:one}\n' }, { references: { s: store.reference } }, grouped);
    watched.write({ 'shop.yaml': 'db.file: other.yaml\n', 'other.yaml': 'user: ${s:one}-${s:two}\n' });
    await watched.reach('ONE-TWO', 'db.user');
    expect([watched.snapshots.length, store.log]).to.deep.equal([2, ['+one', '+two']]);
  });

  it('applies other changes over the last good secret while its store is down', async () => {
    const { store, set, reach, rejected, rejections, live } = await startWith({ a: '${s:one}', b: '${s:two}' });
    store.fail('one');
    expect((await rejected()).exitCode).to.equal(23);
    store.tell('two', 'rotated');
    set({ a: '${s:one}', b: '${s:two}', n: 1 });
    await reach(1);
    expect(live.current.values).to.deep.equal({ a: 'ONE', b: 'rotated', n: 1 });
    expect([live.error]).to.deep.equal(rejections);
    store.tell('one', 'back');
    await reach('back', 'a');
    expect(live.error).to.equal(undefined);
  });

  it('asks a function that threw again, until it answers', async () => {
    let calls = 0;
    const flaky = async () => (++calls < 3 ? Promise.reject(new Error('down')) : 'there');
    const { set, reach, rejections } = await startWith({}, { references: { f: flaky } });
    set({ a: '${f:key}' });
    await reach('there', 'a');
    expect([calls, rejections.length]).to.deep.equal([3, 1]);
  });
});
