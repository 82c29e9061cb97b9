// One fault blocks nothing else, and one that passes leaves no trace.
import { mock } from 'node:test';
import { expect } from 'chai';
import { Subject } from 'rxjs';
import { defineSource, memory } from '../../sources/index.js';
import { backoff } from '../../sources/watch/retries.js';
import { defineConfig, opt } from '../../src/index.js';
import { closeAll, replace, start, until } from './watching.js';

const messagesOf = (error) => error.problems.map(({ message }) => message);

describe('an outage', () => {
  afterEach(closeAll);

  async function startDown(inputs = {}) {
    const [changes, local] = [new Subject(), memory({ n: 1 })];
    let answer = { m: 7 };
    const read = () => answer ?? Promise.reject(new Error('down'));
    const watched = await start({}, { sources: [defineSource({ name: 'far', read, changes }), local], ...inputs });
    const tell = (values) => ((answer = values), changes.next());
    tell(undefined);
    return { ...watched, local, tell, outage: await watched.rejected() };
  }

  it('lets other changes through over the last good reading, and is told once', async () => {
    const { live, local, tell, reach, outage, rejections } = await startDown();
    const errors = [];
    live.snapshots$.subscribe(() => errors.push(live.error));
    tell(undefined);
    local.set({ n: 2 });
    await reach(2);
    expect(live.current.values.m).to.equal(7);
    tell({ m: 8 });
    await reach(8, 'm');
    expect(errors).to.have.ordered.members([outage, outage, undefined]);
    expect(rejections).to.have.ordered.members([outage]);
  });

  it('still shows beside a bad change, and alone once that is mended', async () => {
    const { live, local, reach, rejected, outage, rejections } = await startDown();
    local.set({ n: 'many' });
    const [bad, ...rest] = messagesOf(await rejected());
    expect(bad).to.include('"many"');
    expect(rest).to.deep.equal(messagesOf(outage));
    local.set({ n: 3 });
    await reach(3);
    expect([live.error, rejections.length]).to.have.ordered.members([outage, 2]);
  });

  it('is bridged by the reading in use, not by a later one that was refused', async () => {
    const { live, local, tell, reach, rejected } = await startDown();
    for (const answer of [{ m: 'many' }, undefined]) {
      tell(answer);
      await rejected();
    }
    local.set({ n: 2 });
    await reach(2);
    expect(live.current.values.m).to.equal(7);
  });

  it('is the error of a reload that changes values all the same', async () => {
    const { live, local } = await startDown();
    const reloading = live.reload();
    local.set({ n: 2 });
    const { changed, error } = await reloading;
    expect([changed, error.exitCode]).to.deep.equal([true, 23]);
  });
});

describe('a fault that passes', () => {
  afterEach(closeAll);

  it('is tried less and less often, but at least every five seconds', () => {
    expect([0, 1, 2, 5, 6, 2000].map(backoff)).to.deep.equal([100, 200, 400, 3200, 5000, 5000]);
  });

  it('is told once when the file of an opt.path comes late, and then its change is taken', async () => {
    let tries = 0;
    const n = opt.int({ validate: () => void tries++ });
    const config = defineConfig({ name: 'shop', options: { n, certs: opt.list(opt.path({ exists: 'file' })) } });
    const watched = await start({ 'shop.yaml': 'n: 1\n' }, {}, config);
    replace(watched.path('shop.yaml'), 'n: 2\ncerts: [later/a.pem]\n');
    await until(() => tries >= 4);
    watched.write({ 'later/a.pem': 'x' });
    await watched.reach(2);
    expect([watched.live.error, watched.rejections.length]).to.deep.equal([undefined, 1]);
  });
});

describe('an accept that does not end', () => {
  afterEach(closeAll);
  afterEach(() => mock.timers.reset());

  async function startStalling(inputs) {
    const [source, answers] = [memory({ n: 1 }), []];
    const accept = ({ values }) => values.n === 2 && new Promise((done) => answers.push(done));
    const watched = await start({}, { sources: [source], accept, ...inputs });
    mock.timers.enable({ apis: ['setTimeout'] });
    const after = (time) => (mock.timers.tick(time), new Promise(setImmediate));
    source.set({ n: 2 });
    await after(0);
    return { ...watched, source, answers, after };
  }

  it('is a rejection after acceptTimeout, whatever it answers later, and reloads go on', async () => {
    const { live, source, answers, after, rejections, seen } = await startStalling({ acceptTimeout: 300 });
    await after(299);
    expect(live.error).to.equal(undefined);
    await after(1);
    expect(rejections.map(({ problems }) => problems)).to.deep.equal([
      [{ code: 'check-failed', message: 'the program did not accept the new settings within 300 ms' }],
    ]);
    answers[0]();
    await after(0);
    source.set({ n: 3 });
    await after(0);
    expect([seen(), live.error]).to.deep.equal([[1, 3], undefined]);
  });

  it('is otherwise waited for, and shows in live.error after a minute', async () => {
    const { live, answers, after, rejections, seen } = await startStalling();
    await after(59_999);
    expect(live.error).to.equal(undefined);
    await after(1);
    expect(live.error.message).to.include('acceptTimeout');
    answers[0]();
    await after(0);
    expect([seen(), live.error, rejections]).to.deep.equal([[1, 2], undefined, []]);
  });

  it('leaves no error behind when it ends in time', async () => {
    const { live, answers, after } = await startStalling();
    answers[0]();
    await after(0);
    await after(60_000);
    expect(live.error).to.equal(undefined);
  });
});
