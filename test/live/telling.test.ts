// A service that runs for months is told of all that goes wrong, once, and of no secret.
import { mock } from 'node:test';
import { expect } from 'chai';
import { run } from '../../src/cli/index.js';
import { memory } from '../../sources/index.js';
import { defineConfig, loadSync, opt } from '../../src/index.js';
import { watch } from '../../src/live/index.js';
import { makeFolder } from '../support/folder.js';
import { runNode } from '../support/process.js';
import { closeAll, replace, shop, start, until } from './watching.js';

const tick = () => new Promise(setImmediate);

describe('a program that asked for printing', () => {
  async function edit(folder, live) {
    for (const text of ['n: many\n', 'nn: 2\n']) {
      replace(folder.path('shop.yaml'), text);
      await live.reload();
    }
    await live.close();
  }

  it('is told through onWarning of a rejection that nobody takes', async () => {
    const [folder, told] = [makeFolder({ 'shop.yaml': 'n: 1\n' }), []];
    await edit(folder, await watch(shop, folder.inputs({ onWarning: ({ code }) => told.push(code) })));
    expect(told).to.deep.equal(['bad-value', 'unknown-key']);
  });

  it('may ask for that when it goes on from a snapshot', async () => {
    const [folder, told] = [makeFolder({ 'shop.yaml': 'n: 1\n' }), []];
    await edit(folder, await watch(loadSync(shop, folder.inputs()), { onWarning: ({ code }) => told.push(code) }));
    expect(told).to.deep.equal(['bad-value', 'unknown-key']);
  });

  it('is told on the stderr of run', async () => {
    const [folder, told] = [makeFolder({ 'shop.yaml': 'n: 1\n' }), []];
    const stderr = { write: (text) => told.push(text) };
    await run(shop, async (snapshot) => edit(folder, await watch(snapshot)), folder.inputs({ stderr }));
    expect(told).to.have.length(2);
    expect(told[0]).to.include('shop.yaml:1:4').and.include('The last good values stay.');
    expect(told[1]).to.include('warning').and.include('nn');
  });

  for (const [inputs, lines] of [
    ['{ exitOnError: true }', 2],
    ['{}', 0],
  ]) {
    it(`gets ${lines} messages on stderr with the definition's inputs ${inputs}`, () => {
      const main = `
        import fs from 'node:fs';
        import { defineConfig, opt } from 'varve';
        import { watch } from 'varve/live';
        const live = await watch(defineConfig({ name: 'shop', options: { n: opt.int() }, inputs: ${inputs} }));
        for (const text of ['n: many\\n', 'nn: 2\\n']) {
          fs.writeFileSync('next', text);
          fs.renameSync('next', 'shop.yaml');
          await live.reload();
        }
        await live.close();`;
      const { status, stderr } = runNode(makeFolder({ 'main.mjs': main, 'shop.yaml': 'n: 1\n' }), ['main.mjs']);
      expect([status, stderr.match(/^shop:/gm)?.length ?? 0]).to.deep.equal([0, lines]);
    });
  }
});

describe('a function reference', () => {
  afterEach(() => mock.timers.reset());
  afterEach(closeAll);

  async function startWith(values, f, config) {
    const source = memory(values, { expand: true });
    return { ...(await start({}, { sources: [source], references: { f } }, config)), source };
  }

  it('that hangs after its first answer ends every reload after 20 seconds, and is asked again', async () => {
    let answer = () => 'first';
    const { live, reach } = await startWith({ db: { host: '${f:host}' } }, () => answer());
    mock.timers.enable({ apis: ['setTimeout'] });
    answer = () => new Promise(() => {});
    const reloads = [];
    for (let count = 0; count < 2; count++) {
      reloads.push(live.reload());
      mock.timers.tick(30_000);
    }
    for (const { error } of await Promise.all(reloads)) expect(error.message).to.include('no answer for 20 seconds');
    expect(live.current.values.db.host).to.equal('first');
    answer = () => 'second';
    mock.timers.tick(100);
    await reach('second', 'db.host');
    expect(live.error).to.equal(undefined);
  });

  it('that fails shows neither its last value nor one before', async () => {
    let answer = () => 'hunter-one';
    const { live } = await startWith({ db: { host: 'at-${f:key}' } }, () => answer());
    for (answer of [() => 'k9Z', () => expect.fail('had k9Z, and hunter-one before')]) await live.reload();
    expect(live.error.problems[0].message).to.match(/had \*\*\*, and \*\*\* before$/);
  });

  it('that fails for 500 keys, each in its own time, is told once, and mended in a few turns', async () => {
    let [isUp, turns] = [true, 0];
    const options = { keys: opt.list(opt.string()), n: opt.int({ default: 0, validate: () => void turns++ }) };
    const keys = Array.from({ length: 500 }, (_, index) => `\${f:${index}}`);
    const f = () => new Promise((done, fail) => setTimeout(() => (isUp ? done('value') : fail(new Error('down')))));
    const { live, rejections } = await startWith({ keys }, f, defineConfig({ name: 'shop', options }));
    [isUp, turns] = [false, 0];
    await live.reload();
    isUp = true;
    await until(() => !live.error);
    expect(rejections).to.have.length(1);
    expect(turns).to.be.below(100);
  });

  it('has its old value masked in what a check says', async () => {
    let value = 'hunter-one';
    const n = opt.int({ validate: (given) => (given > 1 ? 'goes only with hunter-one' : undefined) });
    const config = defineConfig({ name: 'shop', options: { password: opt.string(), n } });
    const { live, source } = await startWith({ password: '${f:key}', n: 1 }, () => value, config);
    value = 'falcon-2';
    await live.reload();
    source.set({ password: '${f:key}', n: 2 });
    expect((await live.reload()).error.message).to.include('goes only with ***');
  });
});

describe('a secret that slips into another setting', () => {
  afterEach(closeAll);

  it('is masked where that value is refused', async () => {
    const { path, rejected } = await start({ 'shop.yaml': 'db:\n  password: hunter22\n' });
    replace(path('shop.yaml'), 'n: hunter22\n');
    const { message, problems } = await rejected();
    expect(problems[0]).to.include({ path: 'n', found: '***' });
    expect(message + JSON.stringify(problems)).not.to.include('hunter22');
  });
});

describe('errors$', () => {
  afterEach(closeAll);

  it('tells of a recovery that brings no new revision', async () => {
    const [source, seen] = [memory({ n: 1 }), []];
    const { live } = await start({}, { sources: [source] });
    live.errors$.subscribe((error) => seen.push(error?.exitCode));
    for (const n of ['many', 1, 2]) await tick(source.set({ n }));
    expect(seen).to.deep.equal([22, undefined]);
  });
});
