import { createHash } from 'node:crypto';
import { inspect } from 'node:util';
import { expect } from 'chai';
import { map, Subject, take } from 'rxjs';
import { defineSource, memory } from '../../sources/index.js';
import { watch } from '../../src/live/index.js';
import { closeAll, shop, start } from './watching.js';

describe('accept', () => {
  afterEach(closeAll);

  it('sees each later snapshot beside the one in use, and refuses by throwing', async () => {
    const [source, asked] = [memory({ n: 5 }), []];
    async function accept(next, previous) {
      asked.push([previous.values.n, next.values.n, next.revision]);
      if (next.values.n < previous.values.n) throw new Error('n may only grow');
    }
    const watched = await start({}, { sources: [source], accept });
    source.set({ n: 4 });
    const error = await watched.rejected();
    expect([error.exitCode, error.problems[0].message]).to.deep.equal([
      13,
      'the program refused the new settings: n may only grow',
    ]);
    expect(watched.live.error).to.equal(error);
    source.set({ n: 6 });
    await watched.reach(6);
    expect(asked).to.deep.equal([
      [5, 4, 2],
      [5, 6, 2],
    ]);
  });

  it('has old and new secrets taken out of what it throws', async () => {
    const source = memory({ db: { password: 'old-hunter' } });
    function accept({ values }, previous) {
      throw Object.assign(new Error(`${values.db.password} for ${previous.values.db.password}`), { values });
    }
    const watched = await start({}, { sources: [source], accept });
    source.set({ db: { password: 'new-falcon' } });
    const error = await watched.rejected();
    expect(error.message).to.include('*** for ***');
    expect(inspect(error, { depth: 9, showHidden: true })).not.to.match(/hunter|falcon/);
  });

  it('is asked one at a time, and then only about the latest', async () => {
    const [source, asked, answers] = [memory(), [], new Subject()];
    const accept = ({ values }) => (asked.push(values.n), new Promise((done) => answers.subscribe(done)));
    const watched = await start({}, { sources: [source], accept });
    for (const n of [1, 2, 3]) await new Promise((done) => setImmediate(done, source.set({ n })));
    expect([asked, watched.seen()]).to.deep.equal([[1], [0]]);
    for (let turn = 0; turn < 2; turn++) await new Promise((done) => setImmediate(done, answers.next()));
    expect(asked).to.deep.equal([1, 3]);
    expect(watched.seen()).to.deep.equal([0, 1, 3]);
  });

  it('keeps a refused reading from being reported to its source as in use', async () => {
    const [inner, used] = [memory({ n: 1 }), []];
    const mark = map((reading, index) => ({ ...reading, onAccepted: () => used.push(index) }));
    const accept = ({ values }) => expect(values.n).not.to.equal(2);
    const watched = await start({}, { sources: [{ ...inner, observe: () => inner.observe().pipe(mark) }], accept });
    inner.set({ n: 2 });
    await watched.rejected();
    inner.set({ n: 3 });
    await watched.reach(3);
    expect(used).to.deep.equal([0, 2]);
  });
});

describe('reload', () => {
  afterEach(closeAll);

  it('reads sources that tell of no change, makes one snapshot of them, and gives the outcome', async () => {
    let n = 1;
    const slow = defineSource({ name: 'slow', read: () => new Promise((done) => setTimeout(done, 30, { n })) });
    const watched = await start({}, { sources: (usual) => [slow, usual.env] });
    expect(await watched.live.reload()).to.deep.equal({
      current: watched.live.current,
      changed: false,
      error: undefined,
    });
    [n, watched.given.env.SHOP_M] = [2, '2'];
    expect(await watched.live.reload()).to.deep.equal({
      current: watched.snapshots[1],
      changed: true,
      error: undefined,
    });
    expect(watched.seen('m')).to.deep.equal([0, 2]);
    n = 'many';
    expect(await watched.live.reload()).to.deep.equal({
      current: watched.snapshots[1],
      changed: false,
      error: watched.rejections[0],
    });
  });

  it('answers every one of several calls at once', async () => {
    const watched = await start({ 'shop.yaml': 'n: 1' });
    watched.write({ 'shop.yaml': 'n: 2' });
    const outcomes = await Promise.all([watched.live.reload(), watched.live.reload(), watched.live.reload()]);
    expect(outcomes.map(({ current }) => current.values.n)).to.deep.equal([2, 2, 2]);
  });

  it('does not let a source that never answers hold up the files, or close', async () => {
    let read = () => ({ m: 1 });
    const stuck = defineSource({ name: 'stuck', read: () => read() });
    const watched = await start({ 'shop.yaml': 'n: 1' }, { sources: ({ files }) => [files, stuck] });
    read = () => new Promise(() => {});
    const reloading = watched.live.reload();
    watched.write({ 'shop.yaml': 'n: 2' });
    await watched.reach(2);
    await watched.live.close();
    expect((await reloading).error.message).to.include('closed');
    expect((await watched.live.reload()).error.message).to.include('closed');
  });

  it('happens on the signal of reloadOn, whose listener goes with close', async () => {
    let n = 1;
    const watched = await start(
      {},
      { sources: [defineSource({ name: 'mine', read: () => ({ n }) })], reloadOn: 'SIGHUP' },
    );
    const listeners = process.listenerCount('SIGHUP');
    n = 2;
    process.kill(process.pid, 'SIGHUP');
    await watched.reach(2);
    await watched.live.close();
    expect(process.listenerCount('SIGHUP')).to.equal(listeners - 1);
  });
});

describe('a subscriber that fails', () => {
  afterEach(closeAll);

  const fail = ({ values }) => {
    if (values.n > 0) throw new Error(`cannot use ${values.db.password}`);
  };
  const WAYS = {
    'by throwing': (stream) => stream.subscribe(fail),
    'as an observer': (stream) => stream.subscribe({ next: fail }),
    'by rejecting': (stream) => stream.subscribe(async (snapshot) => fail(snapshot)),
    'after an operator': (stream) => stream.pipe(take(9)).subscribe(fail),
    'in an operator': (stream) => stream.pipe(map(fail)).subscribe(),
  };

  for (const [way, subscribe] of Object.entries(WAYS)) {
    it(`${way} stops nobody, and is reported with no secret`, async () => {
      const source = memory();
      const watched = await start({}, { sources: [source] });
      subscribe(watched.live.snapshots$);
      const later = watched.reach(1);
      source.set({ n: 1, db: { password: 'hunter22' } });
      const [error] = await Promise.all([watched.rejected(), later]);
      expect(error.problems).to.deep.equal([
        { code: 'handler-failed', message: 'a subscriber failed: cannot use ***' },
      ]);
      expect(error.cause).to.include('program.test.ts').and.not.include('hunter22');
      expect(watched.live.error).to.equal(undefined);
      source.set({ n: 2 });
      await watched.reach(2);
    });
  }
});

describe('live.redact', () => {
  afterEach(closeAll);

  it('masks the secrets in use, and the last thousand that were rotated out', async () => {
    const secret = (n) => createHash('sha1').update(`${n}`).digest('hex');
    const source = memory({ db: { password: secret(0) } });
    const { live } = await start({}, { sources: [source] });
    const shown = (...numbers) => live.redact(`tried ${numbers.map(secret).join(' then ')}`);
    expect(shown(0, 1)).to.equal(`tried *** then ${secret(1)}`);
    for (let n = 1; n <= 1001; n++)
      await new Promise((done) => setImmediate(done, source.set({ db: { password: secret(n) } })));
    expect(shown(0, 1, 1001)).to.equal(`tried ${secret(0)} then *** then ***`);
  });
});

describe('onWarning', () => {
  afterEach(closeAll);

  it('gets each warning once, though its line moves, and stops nothing when it throws', async () => {
    const told = [];
    const onWarning = ({ message }) => expect(told.push(/ (typo\d)/.exec(message.replaceAll('"', ''))[1])).to.equal(1);
    const watched = await start({ 'shop.yaml': 'typo1: 1\n' }, { onWarning });
    watched.write({ 'shop.yaml': 'n: 1\ntypo1: 1\n' });
    await watched.reach(1);
    watched.write({ 'shop.yaml': 'n: 1\ntypo1: 1\ntypo2: 1\n' });
    expect((await watched.rejected()).problems[0].code).to.equal('handler-failed');
    expect([told, watched.live.error]).to.deep.equal([['typo1', 'typo2'], undefined]);
  });
});

describe('the options of watch', () => {
  const times = [{ poll: 0 }, { poll: '50' }, { poll: Infinity }, { acceptTimeout: -1 }, { settle: '1s' }];
  for (const options of [...times, { accept: true }, { reloadOn: 'SIGHOP' }]) {
    it(`refuses ${inspect(options)}`, async () => {
      const error = await watch(shop, { sources: [], ...options }).catch((thrown) => thrown);
      expect(error).to.be.instanceOf(TypeError);
      expect(error.message).to.include(Object.keys(options)[0]);
    });
  }
});
