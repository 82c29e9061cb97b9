import { expect } from 'chai';
import { overlay } from '../../src/tool/exec/environment.js';
import { shellStatus } from '../../src/tool/exec/supervise.js';
import { VARVE } from '../support/process.js';
import { definition, project, SHOP, stopStarted } from './varve.js';

const NODE = process.execPath;

/** The variables that the program gets, less those of the test itself. */
const variablesOf = (here, args, env = {}) =>
  here.json(
    [
      'exec',
      ...args.split(' '),
      '--',
      NODE,
      '-p',
      'JSON.stringify({ ...process.env, PATH: undefined, HOME: undefined })',
    ],
    { env },
  );

const serving = (variable, prelude = '') => [
  NODE,
  '-e',
  `${prelude}; console.log('up', process.env.${variable}); setInterval(() => {}, 1000)`,
];

describe('varve exec', () => {
  afterEach(stopStarted);

  it('names variables as --to env does, and lays them over the environment', () => {
    const here = project({ 'a.yaml': 'db: {maxConns: 4, tags: [a], none: null}\n' });
    expect(variablesOf(here, 'a.yaml', { DB_MAX_CONNS: '9', KEPT: '1' })).to.deep.equal({
      DB_MAX_CONNS: '4',
      DB_TAGS: '["a"]',
      KEPT: '1',
    });
    expect(variablesOf(here, 'a.yaml --env-prefix APP', { APP_DB_MAX_CONNS: '9' })).to.deep.equal({
      APP_DB_MAX_CONNS: '9',
      APP_DB_TAGS: '["a"]',
    });
  });

  it('hands on the entries of a named .env file, beneath the environment', () => {
    const here = project({ '.env': 'host=h\nURL=${host}:${N}\nN=1\nZIP=007\n' });
    expect(variablesOf(here, '-e .env', { N: '2' })).to.deep.equal({ host: 'h', URL: 'h:2', N: '2', ZIP: '007' });
  });

  it('lays a .env that is named as a file beneath the environment too, and other settings over it', () => {
    const here = project({ '.env': 'A=file\nb=file\nC=file\nD=file\n' });
    const env = { A: 'real', B: 'real', D: 'real' };
    expect(variablesOf(here, '.env --set D=flag', env)).to.deep.equal({ ...env, b: 'file', C: 'file', D: 'flag' });
  });

  it('needs no file with --like, which finds its own', () => {
    expect(variablesOf(project({ 'config/default.json': '{"a": 1}' }), '--like node-config')).to.deep.equal({ A: '1' });
  });

  it('hands a number on as it was written', () => {
    const here = project({ 'a.yaml': 'tag: 1.10\n', '.env': 'RATE=2.50\n' });
    expect(variablesOf(here, 'a.yaml')).to.deep.equal({ TAG: '1.10' });
    expect(variablesOf(here, 'a.yaml .env')).to.deep.equal({ TAG: '1.10', RATE: '2.50' });
  });

  it('takes names that differ in case for one variable on Windows alone', () => {
    const layers = [{ path: 'file', Port: '1' }, { Path: 'real' }, { PORT: '2' }];
    expect(overlay(layers, 'win32')).to.deep.equal({ Path: 'real', PORT: '2' });
    expect(overlay(layers, 'linux')).to.deep.equal(Object.assign({}, ...layers));
  });

  it("gives, with a schema, the options' own variables, and a mounted secret in place of its file", () => {
    const here = project({ 'def.mjs': SHOP, secret: 'hunter2\n' });
    expect(variablesOf(here, '--schema def.mjs --command serve', { SHOP_TOKEN_FILE: 'secret' })).to.deep.equal({
      SHOP_LOG_LEVEL: 'info',
      SHOP_TOKEN: 'hunter2',
      SHOP_SERVE_PORT: '3000',
    });
  });

  it('uses no shell, and leaves standard input and later flags to the program', () => {
    const args = ['exec', '--set', 'a=1', '--', 'sh', '-c', 'cat; printf %s "$*"', '-', '$A;', '--help'];
    expect(project().varve(args, { input: 'in ' }).stdout).to.equal('in $A; --help');
  });

  it('gives the status as a shell does', () => {
    const here = project({ 'a.yaml': 'a: 1\n' });
    here.refused(['exec', 'a.yaml', '--', 'sh', '-c', 'exit 7'], 7);
    here.refused(['exec', 'a.yaml', '--watch', '--', 'sh', '-c', 'kill -TERM $$'], 143);
    expect(here.refused('exec a.yaml -- ./no-such-program', 127)).to.include('no such program');
    expect(here.refused('exec a.yaml --watch -- ./a.yaml', 126)).to.include('permission denied');
  });

  it('gives 255 for the greater statuses of Windows', () => {
    expect([3, 256, 0xc000013a].map((status) => shellStatus(status, null))).to.deep.equal([3, 255, 255]);
  });

  it('does not start the program on bad settings, or without --', () => {
    const here = project({ 'bad.yaml': 'a: ${A:?}\n', 'twins.yaml': 'a_b: 1\na: {b: 2}\n', 'list.yaml': '[1]' });
    here.refused('exec bad.yaml -- echo ran', 24);
    here.refused('exec list.yaml -e bad.yaml -- echo ran', 22);
    expect(here.refused('exec twins.yaml -- echo ran', 22)).to.include('A_B');
    expect(here.refused('exec bad.yaml echo ran', 10)).to.include('after --');
  });

  it('warns when a setting replaces HOME', () => {
    expect(project().varve('exec --set home=x -- true').stderr).to.include('replaces the variable HOME');
  });

  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGUSR2']) {
    it(`hands ${signal} on, and waits for the program`, async () => {
      const program = serving('A', `process.on('${signal}', () => process.exit(42))`);
      const { child, printed, ended } = project().start(['exec', '--set', 'a=1', '--', ...program]);
      await printed(/up 1/);
      child.kill(signal);
      expect(await ended).to.deep.equal({ status: 42, signal: null });
    });
  }

  describe('--watch', () => {
    it('restarts on a good change only', async () => {
      const here = project({ 'a.yaml': 'a: 1\n' });
      const { printed, output } = here.start(['exec', 'a.yaml', '--watch', '--', ...serving('A')]);
      await printed(/up 1/);
      for (const [text, says] of [
        ['a: [\n', /a\.yaml:\d/],
        ['a: .inf\n', /cannot be written/],
        ['a: 2\n', /up 2/],
      ]) {
        here.write({ 'a.yaml': text });
        await printed(says);
      }
      expect(output().match(/^up .*/gm)).to.deep.equal(['up 1', 'up 2']);
    });

    it('kills a program that outlasts its grace', async () => {
      const here = project({ 'a.yaml': 'a: 1\n' });
      const program = serving('A', `if (process.env.A === '1') process.on('SIGTERM', () => console.log('not yet'))`);
      const { printed } = here.start(['exec', 'a.yaml', '--watch', '--grace', '50ms', '--', ...program]);
      await printed(/up 1/);
      here.write({ 'a.yaml': 'a: 2\n' });
      await printed(/up 2/);
    });

    it('gives each new value of an option that needs a restart', async () => {
      const here = project({ 'def.mjs': SHOP, 'shop.yaml': 'port: 1\n' });
      const args = [
        'exec',
        '--schema',
        'def.mjs',
        '--command',
        'serve',
        '--watch',
        '--',
        ...serving('SHOP_SERVE_PORT'),
      ];
      const { printed, output } = here.start(args);
      for (const port of [1, 2, 3]) {
        here.write(port > 1 ? { 'shop.yaml': `port: ${port}\n` } : {});
        await printed(new RegExp(`up ${port}`));
      }
      expect(output().match(/^up .*/gm)).to.deep.equal(['up 1', 'up 2', 'up 3']);
    });
  });

  it('gives variables from which the same definition comes to the same values', () => {
    const here = project({
      'def.mjs': definition(`options: {
        retry: opt.object({ wait: opt.duration({ unit: 's' }) }), steps: opt.list(opt.duration()),
        peer: opt.endpoint(), twice: opt.int({ transform: (n) => n * 2 }), words: opt.custom((text) => text.split('+')),
        data: opt.path({ transform: (path) => path + '!' }), extra: opt.json(),
      }`),
      'etc/a.yaml':
        'retry: {wait: 5s}\nsteps: [1s, 2m]\npeer: "[::1]:80"\ntwice: 2\nwords: a+b\ndata: x\nextra: {a: ["1"]}',
    });
    const child = ['--', NODE, VARVE, '--schema', 'def.mjs'];
    const values = here.json('etc/a.yaml --schema def.mjs');
    expect(values).to.deep.include({ retry: { wait: 5000 }, twice: 4, words: ['a', 'b'] });
    expect(here.json(['exec', 'etc/a.yaml', '--schema', 'def.mjs', ...child])).to.deep.equal(values);
  });
});
