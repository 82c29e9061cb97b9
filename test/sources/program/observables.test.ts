import { expect } from 'chai';
import { BehaviorSubject, defer, EMPTY, firstValueFrom, map, Observable, of, skip, Subject, throwError } from 'rxjs';
import { argv, dataOf, defineSource, directory, dotenv, file } from '../../../sources/index.ts';
import { defineConfig, load, loadSync, opt } from '../../../src/index.ts';
import { watch } from '../../../src/live/index.ts';
import { makeFolder } from '../../support/folder.ts';
import { refuses } from '../../support/load.ts';

const config = defineConfig({ name: 'shop', options: { n: opt.int(), s: opt.string() } });
const from = (values, more) => ({ argv: [], sources: [defineSource({ name: 'feed', values, ...more })] });
const nextOf = (live) => firstValueFrom(live.snapshots$.pipe(skip(1)));

describe('dataOf', () => {
  const read = (source, disk, context) => dataOf(source.read({ cwd: makeFolder(disk).dir, env: {}, ...context }));

  it('merges maps by key, replaces all else, and leaves placeholders', () => {
    const disk = { 'd/1.yaml': 'db: {a: 1, l: [1, 2]}\nx: {y: 1}', 'd/2.yaml': 'db: {l: [3], b: "${B}"}\nx:' };
    expect(read(directory('d'), disk)).to.eql({ db: { a: 1, l: [3], b: '${B}' }, x: { y: 1 } });
  });

  it('gives variables as text under their names, and flags under their keys', () => {
    expect(read(dotenv(), { '.env': 'A=1\nB=x\nA=2' })).to.eql({ A: '2', B: 'x' });
    expect(read(argv(), {}, { argv: ['--db.port', '5'] })).to.eql({ db: { port: 5 } });
  });

  it('takes __proto__ as a key', () => {
    const data = read(file('a.json'), { 'a.json': '{"__proto__": {"polluted": 1}}' });
    expect([Object.keys(data), {}.polluted]).to.eql([['__proto__'], undefined]);
  });

  it('throws for a reading that failed, where an empty object would pass for no settings', () => {
    expect(() => read(file('a.json'), { 'a.json': '{"a": }' })).to.throw(/^a\.json:1:\d+ /);
    expect(() => read(file('a.json'), {})).to.throw('no such file');
  });
});

describe('defineSource with values', () => {
  it('gives a load its first item, and unsubscribes', async () => {
    expect(loadSync(config, from(of({ n: 1 }, { n: 2 }))).values.n).to.equal(1);
    const subject = new Subject();
    const loading = load(config, from(subject));
    while (!subject.observed) await new Promise(setImmediate);
    subject.next({ n: 3 });
    expect([(await loading).values.n, subject.observed]).to.eql([3, false]);
  });

  it('takes an observable that is not of RxJS', () => {
    let isStopped = false;
    const values = { subscribe: ({ next }) => (next({ n: 1 }), () => (isStopped = true)) };
    expect([loadSync(config, from(values)).values.n, isStopped]).to.eql([1, true]);
  });

  it('fails a load when it errors, ends with nothing or gives no object', () => {
    refuses(() => loadSync(config, from(throwError(() => new Error('down')))), 23, 'feed', 'down');
    refuses(() => loadSync(config, from(EMPTY)), 23, 'no value');
    refuses(() => loadSync(config, from(of([]))), 23, 'plain object');
    expect(() => from({ n: 1 })).to.throw(TypeError, 'must be an observable');
    expect(() => from(EMPTY, { read: () => ({}) })).to.throw(TypeError, 'takes the place of');
  });

  it('reloads on each item, outlives a bad one, and answers a reload though it has nothing new', async () => {
    const subject = new Subject();
    const watching = watch(config, from(subject));
    while (!subject.observed) await new Promise(setImmediate);
    subject.next({ n: 1 });
    const live = await watching;
    try {
      expect(await live.reload()).to.include({ changed: false, error: undefined });
      const rejected = firstValueFrom(live.rejections$);
      subject.next('text');
      expect((await rejected).message).to.include('plain object');
      const next = nextOf(live);
      subject.next({ n: 2 });
      expect((await next).values.n).to.equal(2);
    } finally {
      await live.close();
    }
    expect(subject.observed).to.equal(false);
  });

  it('is read afresh by a reload, if it has ended', async () => {
    let n = 0;
    const live = await watch(config, from(defer(async () => ({ n: ++n }))));
    expect((await live.reload().finally(live.close)).current.values.n).to.equal(2);
  });

  it('backs off from a stream that fails after each first item', async () => {
    const times = [];
    const values = new Observable((subscriber) => {
      subscriber.next({ n: times.push(Date.now()) });
      setImmediate(() => subscriber.error(new Error('lost')));
    });
    const live = await watch(config, from(values));
    while (times.length < 5) await new Promise((done) => setTimeout(done, 20));
    await live.close();
    expect(times[4] - times[3]).to.be.at.least(350);
  });

  it('keeps the last item of a subject that has ended, through a reload', async () => {
    const subject = new BehaviorSubject({ n: 1 });
    const live = await watch(config, from(subject));
    subject.complete();
    const { current, error } = await live.reload().finally(live.close);
    expect([current.values.n, error]).to.eql([1, undefined]);
  });

  it('can be made from another source with operators', async () => {
    const cwd = makeFolder({ 'a.yaml': 'shop: { n: 4 }' }).dir;
    const values = file('a.yaml')
      .observe({ cwd })
      .pipe(map((reading) => dataOf(reading).shop));
    expect((await load(config, from(values))).values).to.eql({ n: 4 });
  });

  it('fails a load when subscribing throws', () => {
    const values = new Observable(() => expect.fail('no connection'));
    refuses(() => loadSync(config, from(values)), 23, 'no connection');
  });
});

describe('defineSource with secret', () => {
  it('masks all its values, and keeps them whole in values', () => {
    const data = { n: 7, s: 'Zq7Marker9' };
    for (const way of [{ read: () => data }, { values: new BehaviorSubject(data) }]) {
      const snapshot = loadSync(config, { argv: [], sources: [defineSource({ name: 'store', secret: true, ...way })] });
      expect([snapshot.values, snapshot.masked]).to.eql([data, { n: '***', s: '***' }]);
      expect(snapshot.redact('as Zq7Marker9')).to.equal('as ***');
    }
  });
});
