// What `varve exec` does to the processes of its program, and to its terminal.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { expect } from 'chai';
import { listedByPs, processes } from '../../src/tool/exec/processes.js';
import { pause, until } from '../live/watching.js';
import { isInstalled, VARVE } from '../support/process.js';
import { project, stopStarted } from './varve.js';

const NODE = process.execPath;
const runs = (pid) => processes().some((one) => one.pid === Number(pid));

/** It holds a socket, which a second server could not, and takes a moment to let go of it. */
const SERVER = `
  const server = require('net').createServer().listen('socket', () => console.log('up', process.env.A, process.pid));
  process.on('SIGTERM', () => {
    console.log('term', process.env.A);
    if (process.env.A !== 'deaf') setTimeout(() => server.close(), 200);
  });
  setTimeout(() => process.exit(), 20_000).unref();`;

describe('the processes of a program', () => {
  afterEach(stopStarted);

  const PARENTS = {
    'dies of the signal': ['sh', '-c', `sh -c '"$0" server.cjs; true' "$0"; true`, NODE],
    'waits and hands nothing on': ['sh', '-c', 'trap : TERM; "$0" server.cjs; true', NODE],
    'hands the signal on': ['sh', '-c', '"$0" server.cjs & trap "kill $!" TERM; wait; wait', NODE],
  };

  for (const [name, program] of Object.entries(PARENTS)) {
    it(`are all gone before a restart, on one SIGTERM each, if their parent ${name}`, async () => {
      const here = project({ 'a.yaml': 'a: 1\n', 'server.cjs': SERVER });
      const { printed, output } = here.start(['exec', 'a.yaml', '--watch', '--grace', '3s', '--', ...program]);
      const [, old] = await printed(/up 1 (\d+)/);
      here.write({ 'a.yaml': 'a: 2\n' });
      const [, now] = await printed(/up 2 (\d+)/);
      expect([runs(old), output().match(/term 1/g).length]).to.deep.equal([false, 1]);
      process.kill(Number(now));
    });
  }

  it('are killed when they outlast the grace', async () => {
    // A server that is killed leaves its socket behind, so each has its own.
    const server = SERVER.replace("'socket'", "'socket-' + process.env.A");
    const here = project({ 'a.yaml': 'a: deaf\n', 'server.cjs': server });
    const { printed } = here.start([
      'exec',
      'a.yaml',
      '--watch',
      '--grace',
      '100ms',
      '--',
      ...PARENTS['dies of the signal'],
    ]);
    const [, old] = await printed(/up deaf (\d+)/);
    here.write({ 'a.yaml': 'a: 2\n' });
    await printed(/up 2/);
    expect(runs(old)).to.equal(false);
  });

  it('are all gone when varve ends on SIGTERM', async () => {
    const { child, printed } = project({ 'server.cjs': SERVER }).start([
      'exec',
      '--set',
      'a=1',
      '--',
      ...PARENTS['dies of the signal'],
    ]);
    const [, pid] = await printed(/up 1 (\d+)/);
    child.kill();
    expect([await once(child, 'exit'), runs(pid)]).to.deep.equal([[143, null], false]);
  });

  it('are listed by ps as by the system', function () {
    if (!existsSync('/bin/ps')) this.skip();
    const [byPs, bySystem] = [listedByPs(), processes()].map((all) => all.find(({ pid }) => pid === process.pid));
    expect(byPs).to.include({ parent: process.ppid, group: bySystem.group });
  });
});

describe('a program in a terminal', () => {
  /** SIGTERM is handed on after any SIGINT that came before it, so the count is then complete. */
  const COUNTER = `
    let count = 0;
    process.on('SIGINT', () => console.log('got', ++count));
    process.on('SIGTERM', () => setTimeout(() => process.exit(console.log('total', count)), 300));
    console.log('ready', process.ppid);
    setTimeout(() => {}, 20_000);`;
  const terminals = [];
  before(function () {
    if (process.platform !== 'linux' || !isInstalled('script')) this.skip();
  });
  afterEach(() => terminals.splice(0).forEach((terminal) => terminal.kill()));

  /** Runs `varve exec` with `words` in a pseudo-terminal. */
  function inTerminal(words, files) {
    const env = { PATH: process.env.PATH, SHELL: '/bin/sh', NODE, VARVE };
    const terminal = spawn('script', ['-qec', `exec "$NODE" "$VARVE" exec --set a=1 ${words}`, '/dev/null'], {
      cwd: project(files).dir,
      env,
    });
    terminals.push(terminal);
    let screen = '';
    terminal.stdout.on('data', (chunk) => (screen += chunk));
    const shows = (pattern) =>
      until(
        () => pattern.test(screen),
        () => screen,
      ).then(() => pattern.exec(screen)[1]);
    return { type: (keys) => terminal.stdin.write(keys), shows };
  }

  for (const redirection of ['', '< /dev/null']) {
    it(`gets each Ctrl-C once, and a SIGINT that is sent to varve alone ${redirection}`, async () => {
      const { type, shows } = inTerminal(`-- "$NODE" counter.cjs ${redirection}`, { 'counter.cjs': COUNTER });
      const varve = Number(await shows(/ready (\d+)\s/));
      type('\x03');
      await shows(/got 1/);
      await pause(200);
      process.kill(varve, 'SIGINT');
      await shows(/got 2/);
      process.kill(varve, 'SIGTERM');
      expect(await shows(/total (\d+)/)).to.equal('2');
    });
  }

  it('can open the terminal and read from it', async () => {
    const { type, shows } = inTerminal(`--watch -- sh -c 'read name < /dev/tty; echo "hello $name."'`);
    type('you\n');
    expect(await shows(/hello (\w*)\./)).to.equal('you');
  });
});
