import { mock } from 'node:test';
import { inspect } from 'node:util';
import { expect } from 'chai';
import { Observable } from 'rxjs';
import { memory } from '../../sources/index.js';
import { failureOf } from '../support/load.js';
import { closeAll, replace, start, until } from './watching.js';

const tick = () => new Promise(setImmediate);

/** `thing()` gives the options of a resource that writes to `log`, and refuses 13. */
async function scene(values = { n: 1, m: 1 }, inputs = {}) {
  const [source, log] = [memory(values, { expand: true }), []];
  const watched = await start({}, { sources: [source], ...inputs });
  const thing = (more) => ({
    async open(value) {
      if (value === 13) throw new Error('unlucky');
      log.push(`open ${value}`);
      return { value };
    },
    close: ({ value }) => log.push(`close ${value}`),
    ...more,
  });
  const set = (more) => (source.set({ ...values, ...more }), watched.live.reload());
  return { ...watched, source, log, thing, set };
}

describe('a resource', () => {
  afterEach(() => mock.timers.reset());
  afterEach(closeAll);

  it('switches with the snapshot, and the old one is closed after subscribers have seen both', async () => {
    const { live, log, thing, set } = await scene();
    const n = await live.resource('n', thing());
    live.snapshots$.subscribe(({ values }) => log.push(`see ${values.n} ${n.current.value}`));
    await set({ m: 2 });
    await set({ n: 2 });
    await tick();
    expect(log).to.deep.equal(['open 1', 'see 1 1', 'see 1 1', 'open 2', 'see 2 2', 'close 1']);
  });

  it('is aborted as soon as another has failed', async () => {
    const { live, thing, set } = await scene();
    let signal;
    await live.resource(
      'm',
      thing({ open: (value, given) => (value === 1 ? {} : new Promise(() => ({ signal } = given))) }),
    );
    await live.resource('n', thing());
    const { error } = await set({ n: 13, m: 2 });
    expect([error.problems.map(({ path }) => path), signal.aborted]).to.deep.equal([['n'], true]);
  });

  it('is not opened for a change that accept refuses', async () => {
    const { live, log, thing, set } = await scene(undefined, { accept: () => expect.fail('no') });
    await live.resource('n', thing());
    await set({ n: 2 });
    expect(log).to.deep.equal(['open 1']);
  });

  it('refuses the whole change if it cannot open, and those just opened are closed', async () => {
    const { live, log, thing, set } = await scene({ n: 1, m: 5 });
    const [n] = [await live.resource('n', thing()), await live.resource('m', thing())];
    const { error } = await set({ n: 2, m: 13 });
    await tick();
    expect([error.exitCode, error.problems[0].path, live.current.revision, n.current.value]).to.eql([13, 'm', 1, 1]);
    expect(log).to.deep.equal(['open 1', 'open 5', 'open 2', 'close 2']);
  });

  for (const [name, selector, path] of [
    ['db', 'db', 'db'],
    ['resource 1', ({ db }) => ({ ...db }), 'db.password'],
  ]) {
    it(`${name} places its failure at the value that changed, with both passwords masked`, async () => {
      const watched = await start({ 'shop.yaml': 'n: 1\ndb:\n  password: old-hunter\n' });
      function open({ password }) {
        if (password !== 'old-hunter') throw new AggregateError([new Error(`${password} is not old-hunter`)]);
      }
      await watched.live.resource(selector, { open });
      replace(watched.path('shop.yaml'), 'n: 2\ndb:\n  password: new-falcon\n');
      const error = await watched.rejected();
      expect(error.problems[0]).to.include({
        path,
        message: `shop.yaml:3:13  ${name} could not be opened with the new db.password: *** is not ***`,
      });
      expect(inspect(error, { depth: 9 }) + watched.live.redact('new-falcon')).not.to.match(/hunter|falcon/);
    });
  }

  it('is tried again after growing waits, told once, and then taken', async () => {
    const { live, thing, set, rejections } = await scene();
    let tries = 0;
    const n = await live.resource(
      'n',
      thing({ open: (value) => (value === 1 || ++tries > 3 ? value : expect.fail()) }),
    );
    mock.timers.enable({ apis: ['setTimeout'] });
    await set({ n: 2 });
    const counts = [];
    for (const time of [99, 1, 199, 1, 399, 1]) {
      mock.timers.tick(time);
      await tick();
      counts.push(tries);
    }
    expect([counts, rejections.length, n.current, live.error]).to.deep.equal([[1, 2, 2, 3, 3, 4], 1, 2, undefined]);
    expect(live.resources()[0]).to.include({ name: 'n', failures: 3 });
  });

  it('gives up a second try that hangs as soon as a later change comes', async () => {
    const { live, thing, set, rejections } = await scene();
    const reasons = [];
    const hang = (signal) =>
      new Promise(() => signal.addEventListener('abort', () => reasons.push(signal.reason.name)));
    const n = await live.resource('n', thing({ open: (value, { signal }) => (value === 2 ? hang(signal) : value) }));
    mock.timers.enable({ apis: ['setTimeout'] });
    void set({ n: 2 });
    for (const time of [0, 30_000, 100]) {
      mock.timers.tick(time);
      await tick();
    }
    await set({ n: 3 });
    expect([n.current, reasons]).to.deep.equal([3, ['TimeoutError', 'AbortError']]);
    expect(rejections.map(({ problems }) => problems[0].message)).to.deep.equal([
      'memory  n could not be opened: it timed out after 30000 ms',
    ]);
  });

  it('stays open for its users, and shows them', async () => {
    const { live, log, thing, set } = await scene();
    const n = await live.resource('n', thing());
    let finish;
    const work = n.use(({ value }) => new Promise((_, fail) => (finish = () => fail(new Error(`on ${value}`)))));
    await set({ n: 2 });
    await tick();
    const [{ users, draining }] = await n.use(() => live.resources());
    expect([users, draining[0].users, log]).to.deep.equal([1, 1, ['open 1', 'open 2']]);
    finish();
    expect((await failureOf(work)).message).to.equal('on 1');
    await tick();
    expect([log.at(-1), live.resources()[0].draining]).to.deep.equal(['close 1', []]);
  });

  it('is closed after drain though a user never ends', async () => {
    const { live, log, thing } = await scene();
    const n = await live.resource('n', thing({ drain: 0 }));
    void n.use(() => new Promise(() => {}));
    await n.close();
    expect(log).to.deep.equal(['open 1', 'close 1']);
  });

  it('compares what a function gives by content, as select does', async () => {
    const { live, thing, set, log } = await scene();
    const pick = ({ n }) => [new URL(`http://h/${n}`), new Map([[n, new Date(0)]])];
    const picked = [];
    live.select(pick).subscribe(([url]) => picked.push(url.pathname));
    await live.resource(pick, thing({ open: ([url]) => log.push(url.pathname), close() {} }));
    await set({ m: 2 });
    await set({ n: 2 });
    expect(log).to.deep.equal(['/1', '/2']).and.to.deep.equal(picked);
  });

  it('rejects the call if the first open fails, and leaves the watch as it was', async () => {
    const { live, thing, set } = await scene({ n: 13 });
    expect((await failureOf(live.resource('n', thing()))).problems[0].message).to.include(
      'n could not be opened: unlucky',
    );
    expect([(await set({ n: 2 })).error, live.resources()]).to.deep.equal([undefined, []]);
  });

  it('can be let go alone, by its own disposal, and is then of no use', async () => {
    const { live, log, set } = await scene();
    const n = await live.resource('n', { open: (value) => ({ [Symbol.dispose]: () => log.push(`dispose ${value}`) }) });
    await Promise.all([n[Symbol.asyncDispose](), n.close()]);
    expect([(await set({ n: 2 })).changed, log, live.resources()]).to.deep.equal([true, ['dispose 1'], []]);
    expect((await failureOf(n.use(() => 1))).message).to.equal('The resource "n" has been closed, and cannot be used');
  });

  it('is closed with the watch, the last first, while those before it still serve', async () => {
    const { live, log, thing } = await scene({ n: 1, m: 5 });
    const n = await live.resource('n', thing());
    await live.resource('m', thing({ close: () => tick().then(() => n.use(() => log.push('last words'))) }));
    await live.close();
    expect(log.slice(2)).to.deep.equal(['last words', 'close 1']);
    expect((await failureOf(live.resource('n', thing()))).message).to.include('closed');
  });

  it('refuses no change when its close fails', async () => {
    const { live, thing, set, rejections } = await scene();
    await live.resource('n', thing({ close: ({ value }) => value === 1 && expect.fail('stuck') }));
    await set({ n: 2 });
    await until(() => rejections.length > 0);
    expect([rejections[0].problems, live.error]).to.deep.equal([
      [{ code: 'handler-failed', path: 'n', message: 'n could not be closed: stuck' }],
      undefined,
    ]);
  });

  it('holds the lease that it was opened with until it is closed', async () => {
    const holds = { a: 0, b: 0 };
    let tell;
    const readingOf = (text) => ({
      layers: [],
      faults: [],
      lookups: [],
      text,
      hold: () => (holds[text]++, () => void holds[text]--),
    });
    const observe = () => new Observable((subscriber) => (tell = (text) => subscriber.next(readingOf(text)))('a'));
    const locate = (id) => ({ id, source: { kind: 'remote', name: id, observe }, textIn: ({ text }) => text });
    const { live, reach, rejected } = await scene(
      { db: { host: '${s:k}' } },
      { references: { s: { kind: 'store', locate } } },
    );
    let isUp = false;
    const db = await live.resource('db', { open: ({ host }) => host === 'a' || isUp || expect.fail() });
    const held = () => tick().then(() => Object.keys(holds).filter((text) => holds[text] > 0));
    let finish;
    void db.use(() => new Promise((done) => (finish = done)));

    tell('b');
    await rejected();
    expect(await held()).to.deep.equal(['a']);
    isUp = true;
    await reach('b', 'db.host');
    expect(await held()).to.deep.equal(['a', 'b']);
    finish();
    expect(await held()).to.deep.equal(['b']);
    await live.close();
    expect(holds).to.deep.equal({ a: 0, b: 0 });
  });

  const open = () => 1;
  for (const [words, ...given] of [
    ['There is no setting `db.hots`', 'db.hots', { open }],
    ['takes a path, or a function', { open }],
    ['must be an object with `open`', 'n'],
    ['`open` must be a function', 'n', {}],
    ['`timeout` must be a number of milliseconds', 'n', { open, timeout: '5s' }],
    ['Did you mean `drain`?', 'n', { open, drian: 5 }],
  ]) {
    it(`refuses a wrong call: ${words}`, async () => {
      const error = await failureOf((await scene()).live.resource(...given));
      expect(error).to.be.instanceOf(TypeError).with.property('message').that.includes(words);
    });
  }
});

describe("a resource's own code", () => {
  afterEach(closeAll);

  it('has what its function throws at the start masked', async () => {
    const { live } = await scene({ password: 'k9Zx81mmQ' });
    const error = await failureOf(live.resource(({ password }) => new URL(password), { open: (url) => url }));
    expect(inspect(error, { depth: null }))
      .to.include('Invalid URL')
      .and.not.include('k9Zx81');
  });

  it('may change the object that `open` is given', async () => {
    const { live, set } = await scene();
    const open = mock.fn((given) => Object.assign(given, { timeout: 5 }));
    await live.resource(({ n }) => ({ n }), { open });
    await set({ m: 2 });
    expect(open.mock.callCount()).to.equal(1);
  });

  it('may throw a plain object with a message', async () => {
    const { live } = await scene();
    const error = await failureOf(live.resource('n', { open: () => Promise.reject({ message: 'refused' }) }));
    expect(error.message).to.include('could not be opened: refused');
  });
});
