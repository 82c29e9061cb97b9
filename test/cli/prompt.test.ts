import { expect } from 'chai';
import { makeFolder } from '../support/folder.js';
import { isInstalled, runNode } from '../support/process.js';
import { programOf } from './running.js';
import { openPty } from './terminal.js';

const PRINT = `({ values }) => console.log('got', JSON.stringify(values))`;
const NAME = `name: opt.string({ required: true, prompt: true })`;
const PIN = `pin: opt.string({ required: true, secret: true, prompt: true, min: 6 })`;

describe('prompt', () => {
  it('never asks without a terminal', () => {
    const folder = makeFolder({ 'main.mjs': programOf(`options: { ${NAME} }`, PRINT) });
    const { status, stderr } = runNode(folder, ['main.mjs'], { input: 'ann\n' });
    expect(status).to.equal(10);
    expect(stderr).to.match(/^shop: 1 problem/);
  });

  describe('at a terminal', () => {
    let pty;
    let folder;
    before(function () {
      if (process.platform !== 'linux' || !isInstalled('script')) this.skip();
    });
    afterEach(() => pty.stop());

    function start(options, { line = '', handler = PRINT, more = '', inputs } = {}) {
      folder = makeFolder({ 'main.mjs': programOf(`options: { ${options} }, ${more}`, handler, inputs) });
      pty = openPty(folder, `'${process.execPath}' main.mjs ${line}`);
    }
    async function reply(question, keys) {
      await pty.shown(question);
      pty.type(keys);
    }
    async function values() {
      const [, json] = await pty.shown(/got (.*)\n/);
      expect(await pty.ended).to.equal(0);
      return JSON.parse(json);
    }

    it('asks for what is missing, and takes the answer as plain text', async () => {
      start(`${NAME}, city: opt.string({ prompt: true }), n: opt.int({ prompt: true, default: 1 })`, {
        line: '--city Oslo',
      });
      await reply(/name: /, '${HOME}x\u007f\r');
      expect(await values()).to.eql({ name: '${HOME}', city: 'Oslo', n: 1 });
    });

    it('waits for a reference in an option that an answer turns on', async () => {
      const key = `key: opt.string({ default: '\${store:key}', enabled: ({ name }) => name === 'ann' })`;
      start(`${NAME}, ${key}`, { inputs: `{ references: { store: async () => 'far' } }` });
      await reply(/name: /, 'ann\r');
      expect(await values()).to.eql({ name: 'ann', key: 'far' });
    });

    it('lists no choice of a secret, also after a wrong answer', async () => {
      start(`tier: opt.enum(['hunter2'], { secret: true, required: true, prompt: true })`, { handler: '() => {}' });
      await reply(/\(not shown\): /, 'hunter\r');
      await reply(/\(not shown\): /, 'hunter2\r');
      expect(await pty.ended).to.equal(0);
      expect(pty.screen()).to.not.include('hunter');
    });

    it('asks again after a bad or missing answer, and lets an optional one be skipped', async () => {
      start(
        `port: opt.port({ required: true, prompt: true, description: 'Where to listen' }), note: opt.string({ prompt: true })`,
      );
      await reply(/Where to listen \(port\): /, 'x\r');
      await reply(/port must be .*"x"\n.*\(port\): /, '\r');
      await reply(/port is required\n.*\(port\): /, '80\r');
      await reply(/note: /, '\r');
      expect(await values()).to.eql({ port: 80 });
    });

    it('lists choices, and asks what an answer makes needed', async () => {
      start(`mode: opt.enum(['plain', 'tls'], { prompt: true }),
        cert: opt.string({ prompt: true, enabled: ({ mode }) => mode === 'tls' }),
        off: opt.string({ prompt: true, enabled: ({ mode }) => mode === 'plain' }),
        bits: opt.enum(['2', '4'], { prompt: true }), sure: opt.boolean({ prompt: true })`);
      await reply(/1\) plain\n {2}2\) tls\nChoose one: /, '2\r');
      await reply(/cert: /, 'a.pem\r');
      await reply(/ {2}2\n {2}4\nChoose one: /, '2\r');
      await reply(/sure \[y\/n\]: /, 'y\r');
      expect(await values()).to.eql({ mode: 'tls', cert: 'a.pem', bits: '2', sure: true });
    });

    it('echoes no secret, whether it is refused or pasted ahead', async () => {
      start(`${NAME}, ${PIN}`, { handler: `({ values }) => console.log('got', values.pin.length)` });
      await reply(/name: /, 'ann\rqzq\r');
      await reply(/pin must be [^]*pin \(not shown\): /, 'qzqzqzq\r');
      expect(await values()).to.equal(7);
      expect(pty.screen()).to.include('ann').and.not.include('qz');
    });

    it('asks for what a rule lacks', async () => {
      start(`user: opt.string(), pass: opt.string({ prompt: true })`, {
        line: '--user u',
        more: `rules: [rule.together('user', 'pass')]`,
      });
      await reply(/pass: /, 'p\r');
      expect(await values()).to.eql({ user: 'u', pass: 'p' });
    });

    for (const [what, line, status] of [
      ['another problem stands', '--n x', 11],
      ['stdin is not the terminal', '</dev/null', 10],
      ['errors are for a machine', '--error-format json', 10],
    ]) {
      it(`does not ask when ${what}`, async () => {
        start(`${NAME}, n: opt.int()`, { line });
        expect(await pty.ended).to.equal(status);
      });
    }

    it('exits 130 on Ctrl-C, and reports what is missing on Ctrl-D', async () => {
      start(PIN);
      await reply(/pin/, 'abc\u0003');
      expect(await pty.ended).to.equal(130);
      start(PIN);
      await reply(/pin/, '\u0004');
      expect(await pty.ended).to.equal(10);
      expect(pty.screen()).to.include('pin is required');
    });

    it('leaves the terminal to the handler', async () => {
      start(NAME, {
        handler: `async (_, { stdin }) => { console.log('more?'); for await (const text of stdin) return console.log('got', JSON.stringify([stdin.isRaw, String(text)])); }`,
      });
      await reply(/name: /, 'ann\r');
      await reply(/more\?/, 'yes\r');
      expect(await values()).to.eql([false, 'yes\n']);
    });

    it('keeps an answer, with its origin, when the snapshot goes live', async () => {
      start(`${NAME}, n: opt.int()`, {
        handler: `async (snapshot) => {
          const live = await (await import('varve/live')).watch(snapshot);
          console.log('watching');
          for await (const next of live) if (next.values.n) { console.log('got', JSON.stringify(next.explain('name'))); return live.close(); }
        }`,
      });
      await reply(/name: /, 'ann\r');
      await pty.shown(/watching/);
      folder.write({ 'shop.yaml': 'n: 2\n' });
      expect(await values()).to.deep.include({ value: 'ann', origin: { kind: 'override', name: 'prompt' } });
    });
  });
});
