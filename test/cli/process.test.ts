import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { build } from 'esbuild';
import { makeFolder, ROOT } from '../support/folder.js';
import { runNode, startNode } from '../support/process.js';
import { projectWith } from '../support/project.js';
import { programOf } from './running.js';

const folderWith = (handlers, inputs) =>
  makeFolder({ 'main.mjs': programOf('options: { n: opt.int() }', handlers, inputs) });

describe('run in a process of its own', () => {
  it('sets the exit code without cutting output short', () => {
    const folder = folderWith(`() => { console.log('x'.repeat(3e6)); throw new Error('late'); }`);
    const { status, stdout, stderr } = runNode(folder, ['main.mjs']);
    expect([status, stdout.length, stderr]).to.eql([1, 3e6 + 1, 'shop: late\n']);
  });

  it('keeps an exit code that is set on the process, or after the handler has returned', () => {
    expect(runNode(folderWith('() => { process.exitCode = 4; }'), ['main.mjs']).status).to.equal(4);
    expect(runNode(folderWith('(_, c) => { setImmediate(c.setExitCode, 5); }'), ['main.mjs']).status).to.equal(5);
  });

  const producers = {
    'a loop': `async (_, { stdout }) => { for (;;) await new Promise((go) => stdout.write('y\\n', () => setImmediate(go))); }`,
    'a timer': `() => { setInterval(() => console.log('y'), 1); }`,
    'a pipeline': `async () => (await import('node:stream/promises')).pipeline(function* () { for (;;) yield 'y\\n'; }, process.stdout)`,
  };
  for (const [name, producer] of Object.entries(producers)) {
    it(`ends quietly, after its hooks, when the reader of ${name} goes away`, async () => {
      const folder = folderWith(
        `{ '': { run: ${producer}, after: (_, __, error) => console.error('after', error?.code) } }`,
      );
      const program = startNode(folder, ['main.mjs']);
      await program.printed(/y\n/);
      program.child.stdout.destroy();
      expect((await program.ended).status).to.equal(0);
      expect(program.output().replaceAll('y\n', '')).to.equal(
        name === 'a timer' ? 'after undefined\n' : 'after EPIPE\n',
      );
    });
  }

  it("fails for a broken pipe that is not stdout's", () => {
    const folder = folderWith(`() => { throw Object.assign(new Error('write EPIPE'), { code: 'EPIPE' }); }`);
    expect(runNode(folder, ['main.mjs'])).to.include({ status: 1, stderr: 'shop: write EPIPE\n' });
  });

  it('fails when stdout cannot take what is written', function () {
    if (!existsSync('/dev/full')) this.skip();
    const { dir } = folderWith(`() => console.log('x')`);
    const { status, stderr } = spawnSync('sh', ['-c', '"$0" main.mjs >/dev/full', process.execPath], {
      cwd: dir,
      encoding: 'utf8',
    });
    expect(status).to.equal(1);
    expect(stderr).to.match(/^shop: ENOSPC[^\n]*\n$/);
  });

  it('lets a handler go live from its snapshot', async () => {
    const folder = folderWith(`async (snapshot) => {
      const live = await (await import('varve/live')).watch(snapshot);
      live.select('n').subscribe((n) => { console.log('n', n); if (n === 2) live.close(); });
    }`);
    folder.write({ 'shop.yaml': 'n: 1\n' });
    const program = startNode(folder, ['main.mjs', '--error-format', 'text']);
    await program.printed(/n 1/);
    folder.write({ 'shop.yaml': 'n: 2\n' });
    await program.printed(/n 2/);
    expect((await program.ended).status).to.equal(0);
  });

  describe('with no other package installed', () => {
    function alone(handlers) {
      const folder = folderWith(handlers, '{ mcp: true, builtins: true }');
      rmSync(folder.path('node_modules/varve'));
      for (const name of ['dist', 'package.json'])
        cpSync(join(ROOT, name), folder.path(`node_modules/varve/${name}`), { recursive: true });
      return folder;
    }

    it('runs, so it has loaded none', () => {
      expect(runNode(alone('({ values }) => console.log(values.n)'), ['main.mjs', '--n', '3'])).to.eql({
        status: 0,
        stdout: '3\n',
        stderr: '',
      });
    });

    for (const format of ['esm', 'cjs']) {
      it(`is bundled as ${format} without its optional peers, and says what --mcp needs`, async () => {
        const folder = projectWith({});
        const code = programOf('options: {}', '() => {}', '{ mcp: true }').replace('await run', 'run');
        folder.write({
          'main.mjs': `import { fromCommander } from 'varve/commander';\nglobalThis.kept = fromCommander;${code}`,
        });
        const outfile = folder.path(format === 'esm' ? 'out.mjs' : 'out.cjs');
        const options = { bundle: true, platform: 'node', format, outfile, logLevel: 'silent' };
        expect((await build({ entryPoints: [folder.path('main.mjs')], ...options })).warnings).to.eql([]);

        expect(runNode(folder, [outfile, '--help']).stdout).to.include('--mcp');
        const { status, stderr } = runNode(folder, [outfile, '--mcp']);
        expect(status).to.equal(1);
        expect(stderr).to.include('npm install @modelcontextprotocol/server');
      });
    }
  });
});
