// What only a process of its own can show: what keeps it alive, what it prints, and what it asks of the system.
import { runInNewContext } from 'node:vm';
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { makeFolder } from '../support/folder.js';
import { runNode, startNode } from '../support/process.js';

const HEAD = `
  import fs from 'node:fs';
  import { syncBuiltinESMExports } from 'node:module';
  import { defineConfig, opt } from 'varve';
  import { watch } from 'varve/live';
  const config = defineConfig({ name: 'shop', options: { n: opt.int({ default: 0 }) } });
  const reach = (live, n) => new Promise((done) => live.select('n').subscribe((found) => found === n && done()));
  const save = (n) => fs.writeFileSync('shop.yaml', 'n: ' + n);`;

const folderWith = (body, files) => makeFolder({ 'main.mjs': HEAD + body, 'shop.yaml': 'n: 1', ...files });

/** Runs a program that must end by itself and print nothing on stderr. Gives what it printed. */
function output(body, files) {
  const { status, stdout, stderr } = runNode(folderWith(body, files), ['main.mjs']);
  expect({ status, stderr }).to.deep.equal({ status: 0, stderr: '' });
  return stdout.trim();
}

describe('letting go', () => {
  /** Counts the file watchers and timers that are open, whether or not they keep the process alive. */
  const COUNT = `
    const open = new Map();
    (await import('node:async_hooks')).createHook({
      init: (id, type) => ['FSEVENTWRAP', 'Timeout', 'SIGNALWRAP'].includes(type) && open.set(id, type),
      destroy: (id) => open.delete(id),
    }).enable();
    const left = async () => { for (let turn = 0; turn < 3; turn++) await new Promise(setImmediate); return [...open.values()]; };`;
  const ENDINGS = {
    close: 'await live.close()',
    'an abort': 'stop.abort()',
    disposal: 'await live[Symbol.asyncDispose]()',
  };

  for (const [name, ending] of Object.entries(ENDINGS)) {
    it(`releases every handle and timer on ${name}, and emits nothing more`, () => {
      const printed = output(`${COUNT}
        const stop = new AbortController();
        const live = await watch(config, { signal: stop.signal, reloadOn: 'SIGHUP' });
        const held = await left();
        const seen = [];
        live.snapshots$.subscribe({ next: ({ values }) => seen.push(values.n), complete: () => seen.push('end') });
        save(2);
        live.reload();
        ${ending};
        live.snapshots$.subscribe(() => seen.push('late'));
        console.log(JSON.stringify([held.includes('FSEVENTWRAP'), await left(), seen]));`);
      expect(JSON.parse(printed)).to.deep.equal([true, [], [1, 'end']]);
    });
  }

  it('holds nothing after a first load that fails, or an abort at any point of the start', () => {
    const printed = output(`${COUNT}
      const never = (await import('varve/sources')).defineSource({ name: 'never', read: () => new Promise(() => {}) });
      const sources = ({ files }) => [files, never];
      const names = [await watch(config, { signal: AbortSignal.abort() }).catch(({ name }) => name)];
      for (const delay of [1, 3, 10, 40]) {
        const stop = new AbortController();
        setTimeout(() => stop.abort(), delay);
        names.push(await watch(config, { sources, signal: stop.signal }).catch(({ name }) => name));
      }
      save('many');
      names.push(await watch(config).catch(({ name }) => name));
      console.log(JSON.stringify([[...new Set(names)], await left()]));`);
    expect(JSON.parse(printed)).to.deep.equal([['AbortError', 'ConfigError'], []]);
  });

  it('closes while accept is still thinking', () => {
    const body = `
      const live = await watch(config, { accept: () => new Promise(() => live.close().then(() => console.log('closed'))) });
      save(2);`;
    expect(output(body)).to.equal('closed');
  });

  it('with persistent: false, lets the process end, though not in the middle of a reload', () => {
    const body = `
      const live = await watch(config, { persistent: false, reloadOn: 'SIGHUP' });
      save(2);
      console.log((await live.reload()).current.values.n);`;
    expect(output(body)).to.equal('2');
  });

  it('otherwise keeps the process alive', async () => {
    const folder = folderWith(`(await watch(config)).select('n').subscribe((n) => console.log('n', n));`);
    const { child, printed } = startNode(folder, ['main.mjs']);
    await printed(/n 1/);
    folder.write({ 'shop.yaml': 'n: 2' });
    await printed(/n 2/).finally(() => child.kill());
  });
});

describe('under fake timers', () => {
  it('starts, reloads and closes, though a file is empty or has just been written', () => {
    const body = `
      process.removeAllListeners('warning');
      (await import('node:test')).mock.timers.enable();
      save(2);
      const live = await watch(config);
      const first = live.current.values.n;
      save(3);
      console.log(first, (await live.reload()).current.values.n);
      await live.close();`;
    expect(output(body, { '.env': '' })).to.equal('2 3');
  });
});

describe('what a watch keeps', () => {
  it('is not the file that a rotated secret or a change was cut from', () => {
    const folder = folderWith(
      `
      const options = { blob: opt.string(), note: opt.string(), password: opt.string({ secret: true }) };
      const live = await watch(defineConfig({ name: 'shop', options }), { files: ['a.yaml'] });
      const heap = () => (gc(), process.memoryUsage().heapUsed / 2 ** 20);
      const [before, changes] = [heap(), []];
      for (let n = 0; n < 20; n++) {
        fs.writeFileSync('next', 'blob: ' + 'x'.repeat(900_000) + '\\nnote: a-long-note-number-' + n + '\\npassword: rotated-secret-' + n + '\\n');
        fs.renameSync('next', 'a.yaml');
        changes.push((await live.reload()).current.changes.filter(({ path }) => path === 'note'));
      }
      console.log(heap() - before < 10, changes.flat().length);
      await live.close();`,
      { 'a.yaml': 'note: first' },
    );
    expect(runNode(folder, ['--expose-gc', 'main.mjs'])).to.include({ stdout: 'true 20\n', stderr: '' });
  });
});

describe('what watch prints', () => {
  it('is the debug report, once', () => {
    const folder = folderWith(`const live = await watch(config); save(2); await reach(live, 2); await live.close();`);
    const { stderr } = runNode(folder, ['main.mjs', '--debug-options=json']);
    expect(JSON.parse(stderr).entries[0]).to.include({ path: 'n', value: 1 });
  });

  it('is nothing for many watches that share a signal and an AbortSignal', () => {
    const body = `
      const stop = new AbortController();
      const env = {};
      const all = await Promise.all(Array.from({ length: 12 }, () => watch(config, { env, reloadOn: 'SIGHUP', signal: stop.signal })));
      await all.pop().close();
      env.SHOP_N = '2';
      process.kill(process.pid, 'SIGHUP');
      await Promise.all(all.map((live) => reach(live, 2)));
      stop.abort();
      console.log(process.listenerCount('SIGHUP'));`;
    expect(output(body)).to.equal('0');
  });

  it('is, under exitOnError, the problems of the first load, and no rejection that a subscriber takes', () => {
    const body = `
      const live = await watch(config, { exitOnError: true });
      live.rejections$.subscribe();
      save('many');
      console.log((await live.reload()).error.exitCode);
      await live.close();`;
    expect(output(body)).to.equal('22');
    const { status, stderr } = runNode(folderWith(body, { 'shop.yaml': 'n: few' }), ['main.mjs']);
    expect(status).to.equal(22);
    expect(stderr)
      .to.match(/^shop: 1 problem/)
      .and.not.include(' at ');
  });

  it('is a process warning for a failed subscriber that rejections$ cannot tell of', () => {
    const folder = folderWith(`
      const live = await watch(config);
      live.select('n').subscribe(() => { throw new Error('nobody listens'); });
      live.rejections$.subscribe(() => { throw new Error('the listener itself'); });
      save('many');
      await live.reload();
      await live.close();`);
    const { status, stderr } = runNode(folder, ['main.mjs']);
    expect(status).to.equal(0);
    expect(stderr).to.include('VarveWarning: a subscriber failed: nobody listens').and.include('the listener itself');
  });
});

describe('what watch asks of the system', () => {
  it('touches no other entry of a busy folder, even as they change', () => {
    const files = Object.fromEntries(Array.from({ length: 50 }, (_, index) => [`other-${index}/file`, '']));
    const body = `
      const asked = [];
      for (const [owner, names] of [[fs, 'watch statSync lstatSync readdirSync'], [fs.promises, 'stat lstat readdir opendir']]) {
        for (const name of names.split(' ')) {
          const real = owner[name];
          owner[name] = (path, ...rest) => (asked.push(name + ' ' + path), real(path, ...rest));
        }
      }
      syncBuiltinESMExports();
      const live = await watch(config, { env: { HOME: process.cwd() } });
      for (const n of [2, 3]) {
        fs.writeFileSync('other-file', 'x');
        fs.renameSync('other-file', 'other-name');
        save(n);
        await reach(live, n);
      }
      await live.close();
      console.log(JSON.stringify([asked.includes('watch ' + process.cwd()), asked.filter((call) => /other-|^\\w+dir/.test(call))]));`;
    expect(JSON.parse(output(body, files))).to.deep.equal([true, []]);
  });

  const NO_WATCHES = `
    const exhaust = () => {
      fs.watch = () => { throw Object.assign(new Error('System limit reached'), { code: 'ENOSPC' }); };
      syncBuiltinESMExports();
    };
    const warnings = (live) => console.log(live.current.warnings.map(({ code, message }) => code + ': ' + message).join());`;
  const WARNING = 'polling: files cannot be watched (ENOSPC), so they are checked every 250 ms';

  it('polls, with a warning, when there are no watches left', () => {
    const body = `${NO_WATCHES}
      exhaust();
      const live = await watch(config, { strict: true });
      warnings(live);
      save(2);
      await reach(live, 2);
      await live.close();`;
    expect(output(body)).to.equal(WARNING);
  });

  it('does so too when they run out later', () => {
    const body = `${NO_WATCHES}
      const live = await watch(config);
      exhaust();
      fs.mkdirSync('shop.d');
      for (const n of [2, 3]) {
        fs.writeFileSync('shop.d/a.yaml', 'n: ' + n);
        await reach(live, n);
      }
      warnings(live);
      await live.close();`;
    expect(output(body)).to.equal(WARNING);
  });

  it('waits by the stamps of the files when events come in batches longer than the quiet time', () => {
    const body = `
      const real = fs.watch;
      const batch = [];
      setInterval(() => batch.splice(0).forEach((tell) => tell()), 400).unref();
      fs.watch = (...given) => real(...given.slice(0, -1), (...event) => batch.push(() => given.at(-1)(...event)));
      syncBuiltinESMExports();
      const live = await watch(config, { settle: 250 });
      const seen = [];
      live.select('n').subscribe((n) => seen.push(n));
      for (let n = 2; n <= 40; n++) await new Promise((done) => setTimeout(done, 20, save(n)));
      await reach(live, 40);
      console.log(seen.join());
      await live.close();`;
    expect(output(body)).to.equal('1,40');
  });

  it('reads a save again that was made while no descriptor was free', () => {
    const body = `
      const live = await watch(config);
      const rejections = [];
      const descriptor = fs.openSync('shop.yaml', 'r+');
      const taken = [];
      try { for (;;) taken.push(fs.openSync('main.mjs')); } catch {}
      fs.writeSync(descriptor, 'n: 2');
      await new Promise((done) => live.rejections$.subscribe((error) => done(rejections.push(error.message))));
      await new Promise((done) => setTimeout(done, 1200));
      taken.forEach((one) => fs.closeSync(one));
      await reach(live, 2);
      console.log(rejections.length, rejections[0].includes('EMFILE'), live.error);
      await live.close();`;
    const limited = ['-c', 'ulimit -n 128 && exec "$0" main.mjs', process.execPath];
    const options = { cwd: folderWith(body).dir, env: {}, encoding: 'utf8', timeout: 20_000 };
    expect(spawnSync('/bin/sh', limited, options)).to.include({ stdout: '1 true undefined\n', stderr: '' });
  });

  it('asks for no watch with poll', () => {
    const body = `${NO_WATCHES}
      exhaust();
      const live = await watch(config, { poll: 20 });
      save(2);
      await reach(live, 2);
      console.log(live.current.warnings.length);
      await live.close();`;
    expect(output(body)).to.equal('0');
  });
});

describe('live mode in a bundle', () => {
  for (const [format, outfile] of Object.entries({ esm: 'out.mjs', cjs: 'out.cjs' })) {
    it(`follows a file by events, as ${format}, with no node_modules`, () => {
      const folder = folderWith(`
        watch(config).then(async (live) => {
          save(2);
          await reach(live, 2);
          console.log(live.current.values.n, live.current.warnings);
          await live.close();
        });`);
      buildSync({
        absWorkingDir: folder.dir,
        logLevel: 'error',
        entryPoints: ['main.mjs'],
        bundle: true,
        platform: 'node',
        format,
        outfile,
      });
      rmSync(folder.path('node_modules'), { recursive: true });
      expect(runNode(folder, [outfile])).to.deep.equal({ status: 0, stdout: '2 []\n', stderr: '' });
    });
  }

  it('follows a memory source where there is nothing of Node', async () => {
    const contents = `
      import { defineConfig, opt } from 'varve';
      import { watch } from 'varve/live';
      import { memory } from 'varve/sources';
      const source = memory({ n: 1 });
      const config = defineConfig({ name: 'shop', options: { n: opt.int() } });
      watch(config, { sources: (usual) => [...Object.values(usual), source] }).then(async (live) => {
        source.set({ n: 2 });
        const { current } = await live.reload();
        await live.close();
        return current.values.n;
      }).then(done, fail);`;
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir: makeFolder().dir },
      logLevel: 'error',
      bundle: true,
      write: false,
    });
    // A browser's timers are numbers.
    const timers = {
      setTimeout: (...given) => +setTimeout(...given),
      setInterval: (...given) => +setInterval(...given),
    };
    const web = { ...timers, clearTimeout, clearInterval, TextDecoder, TextEncoder, URL };
    expect(await new Promise((done, fail) => runInNewContext(outputFiles[0].text, { ...web, done, fail }))).to.equal(2);
  });
});
