import { expect } from 'chai';
import { firstValueFrom, isObservable, Subject } from 'rxjs';
import { argv, defaults, defineSource, dotenv, env, file, memory } from '../../../sources/index.ts';
import { defineConfig, load, loadSync, opt } from '../../../src/index.ts';
import { plainData } from '../../../sources/formats/infer.ts';
import { makeFolder } from '../../support/folder.ts';
import { refuses } from '../../support/load.ts';

const config = defineConfig({ name: 'shop', options: { n: opt.int(), s: opt.string() } });
const seen = ({ layers, faults }) => faults[0]?.code ?? plainData(layers[0].tree).n;

describe('every provider', () => {
  it('is an RxJS observable whose first item is its one reading', async () => {
    const context = { cwd: makeFolder({ 'a.yaml': 'n: 1', '.env': 'A=1' }).dir, env: { A: '1' }, argv: ['--n', '1'] };
    const names = ({ layers }) => layers.map(({ name }) => name);
    for (const source of [
      argv(),
      env(),
      dotenv(),
      file('a.yaml'),
      defaults(),
      memory({}),
      defineSource({ name: 'mine', read: () => ({}) }),
    ]) {
      expect(isObservable(source.observe(context))).to.equal(true);
      expect(names(await firstValueFrom(source.observe(context))))
        .to.eql(names(source.read(context)))
        .and.have.length(1);
    }
  });
});

describe('memory', () => {
  it('gives each new object to its observers, and copies it', () => {
    const object = { n: 1 };
    const source = memory(object);
    object.n = 9;
    const readings = [];
    const subscription = source.observe().subscribe((reading) => readings.push(seen(reading)));
    source.set({ n: 2 });
    subscription.unsubscribe();
    source.set({ n: 3 });
    expect([readings, loadSync(config, { sources: [source] }).values.n]).to.eql([[1, 2], 3]);
  });

  it('expands placeholders only when asked', () => {
    const read = (options) => loadSync(config, { env: { A: 'a' }, sources: [memory({ s: '${A}' }, options)] }).values.s;
    expect([read(), read({ expand: true })]).to.eql(['${A}', 'a']);
  });
});

describe('defineSource', () => {
  it('is read by load when it is asynchronous, and loadSync says so', async () => {
    const sources = [defineSource({ name: 'vault', read: async () => ({ n: '7' }) })];
    expect((await load(config, { sources })).explain('n')).to.deep.include({
      value: 7,
      origin: { kind: 'remote', name: 'vault' },
    });
    refuses(() => loadSync(config, { sources }), 23, 'vault', 'await load(config)');
  });

  it('fails the load when it throws or gives no object, with no password in the message', () => {
    const failing = (read) => () => loadSync(config, { sources: [defineSource({ name: 'mine', read })] });
    refuses(
      failing(() => {
        throw new Error('no pg://u:FAKE@h');
      }),
      23,
      'mine  cannot be read: no pg://u:***@h',
    );
    refuses(
      failing(() => [1]),
      23,
      'plain object',
    );
  });

  it('outlives a failed reading, and drops one that a later one has overtaken', async () => {
    const changes = new Subject();
    const pending = [];
    const source = defineSource({
      name: 'mine',
      changes,
      read: () => new Promise((done, fail) => pending.push({ done, fail })),
    });
    const readings = [];
    source.observe().subscribe((reading) => readings.push(seen(reading)));
    const settled = () => new Promise((done) => setImmediate(done));
    pending[0].fail(new Error('down'));
    await settled();
    changes.next();
    changes.next();
    pending[2].done({ n: 2 });
    await settled();
    pending[1].done({ n: 1 });
    await settled();
    expect(readings).to.eql(['unreadable', 2]);
  });
});
