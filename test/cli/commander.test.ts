import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { Command } from 'commander';
import { addToCommander, fromCommander } from '../../src/cli/commander.js';
import { command, defineConfig, opt } from '../../src/index.js';
import { makeFolder, ROOT } from '../support/folder.js';
import { runNode } from '../support/process.js';
import { runIn } from './running.js';

describe('varve in a commander program', () => {
  const config = defineConfig({
    name: 'deploy',
    description: 'Ships it',
    options: { to: opt.string({ positional: true }), count: opt.int({ short: 'c', default: 1 }) },
  });
  async function parse(line, env) {
    const seen = { text: '' };
    const stream = { write: (text) => (seen.text += text) };
    const program = new Command('app').option('--trace').exitOverride().configureOutput({ writeOut: stream.write });
    const handler = ({ values, rest }) => Object.assign(seen, { values, rest, trace: program.opts().trace });
    addToCommander(program, config, handler, makeFolder().inputs({ env, stdout: stream, stderr: stream })).alias('d');
    await program.parseAsync(line.split(' '), { from: 'user' }).catch((error) => expect(error.exitCode).to.equal(0));
    return seen;
  }

  it("reads its words and its other sources, and leaves the program's flags to the program", async () => {
    expect(await parse('deploy -c 2 prod --trace')).to.deep.include({ values: { to: 'prod', count: 2 }, trace: true });
    expect((await parse('d', { DEPLOY_COUNT: '5' })).values).to.eql({ count: 5 });
  });

  it('keeps -- wherever it stands', async () => {
    expect(await parse('deploy prod -- -c 9')).to.deep.include({ values: { to: 'prod', count: 1 }, rest: ['-c', '9'] });
    expect(await parse('deploy -c 2 -- -c -- 9')).to.deep.include({ values: { count: 2 }, rest: ['-c', '--', '9'] });
  });

  it("is listed in the program's help, and shows its own", async () => {
    expect((await parse('--help')).text).to.match(/deploy.*Ships it/);
    for (const line of ['deploy --help', 'help deploy']) expect((await parse(line)).text).to.include('DEPLOY_COUNT');
  });

  it('has the whole command line in its usage', async () => {
    for (const line of ['deploy --help', 'help deploy'])
      expect((await parse(line)).text).to.include('Usage: app deploy [options] [to]');
  });

  it('sets the exit code of the process', () => {
    const folder = makeFolder({
      'main.mjs': `
        import { Command } from '${pathToFileURL(join(ROOT, 'node_modules/commander/esm.mjs'))}';
        import { defineConfig } from 'varve';
        import { addToCommander } from 'varve/commander';
        const program = new Command('app');
        addToCommander(program, defineConfig({ name: 'deploy', options: {} }), () => {});
        await program.parseAsync();`,
    });
    expect(runNode(folder, ['main.mjs', 'deploy', '--nope']).status).to.equal(12);
  });
});

describe('commander in a varve program', () => {
  const config = defineConfig({
    name: 'shop',
    options: { quiet: opt.boolean({ short: 'q' }) },
    commands: { old: command({ aliases: ['o'] }) },
  });
  async function parse(line) {
    const seen = {};
    const old = new Command('old').option('-q, --quick');
    old.command('sync <what>').action((what) => Object.assign(seen, { what, ...old.opts() }));
    old.command('fail').action(() => Promise.reject(new Error('disk full')));
    const before = ({ values }) => void Object.assign(seen, values);
    return { ...(await runIn(config, { old: { before, run: fromCommander(old) } }, line)), seen };
  }

  it('gets every word after its name, and none before it', async () => {
    expect((await parse('o -q sync -- -x')).seen).to.eql({ what: '-x', quick: true });
    expect((await parse('-q old sync old')).seen).to.eql({ quiet: true, what: 'old' });
  });

  it('shows its own help and errors on the streams of the run, and never exits', async () => {
    const help = await parse('old sync --help');
    expect([help.exitCode, help.stdout.split('\n')[0]]).to.eql([0, 'Usage: old sync [options] <what>']);
    expect(await parse('old sync')).to.include({ exitCode: 1, stderr: "error: missing required argument 'what'\n" });
    expect(await parse('old fail')).to.include({ exitCode: 1, stderr: 'shop: disk full\n' });
  });
});
