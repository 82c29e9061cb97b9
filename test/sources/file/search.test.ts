import { expect } from 'chai';
import { execFileSync, spawn } from 'node:child_process';
import { secrets } from '../../../sources/index.ts';
import { command, defineConfig, loadSync, opt, parse } from '../../../src/index.ts';
import { makeFolder } from '../../support/folder.ts';
import { loadShop, refuses, valuesOf, yaml } from '../../support/load.ts';

const options = { a: opt.string(), b: opt.string(), c: opt.string(), d: opt.string() };
const config = defineConfig({ name: 'shop', options });

function valuesIn(disk, inputsOf) {
  const folder = makeFolder(disk);
  return loadSync(config, folder.inputs(inputsOf(folder))).values;
}

function onWindows(attempt) {
  const real = Object.getOwnPropertyDescriptor(process, 'platform');
  Object.defineProperty(process, 'platform', { value: 'win32' });
  try {
    return attempt();
  } finally {
    Object.defineProperty(process, 'platform', real);
  }
}

describe('searchUp', () => {
  const tree = {
    'shop.yaml': 'd: outside',
    'repo/shop.yaml': 'a: root\nb: root',
    'repo/.env': 'SHOP_C=root',
    'repo/apps/.shop/config.yaml': 'b: apps',
    'repo/apps/web/x': '',
  };
  const fromWeb = (disk) =>
    valuesIn({ ...tree, ...disk }, ({ path }) => ({ cwd: path('repo/apps/web'), searchUp: true }));

  it('ends at the root of a repository or workspace, and the nearer file wins', () => {
    const marks = [
      { 'repo/.git': 'gitdir: x' },
      { 'repo/pnpm-workspace.yaml': '' },
      { 'repo/package.json': '{"workspaces":[]}' },
    ];
    for (const mark of marks)
      expect(fromWeb({ ...mark, 'repo/apps/package.json': '{}' })).to.eql({ a: 'root', b: 'apps', c: 'root' });
    expect(fromWeb({ ...marks[0], 'repo/apps/web/.env': 'SHOP_C=web' }).c).to.equal('web');
  });

  it('stays in cwd where there is no root', () => {
    expect(fromWeb({ 'repo/apps/web/shop.yaml': 'a: web' })).to.eql({ a: 'web' });
  });
});

describe('the usual files', () => {
  it('have .env.PROFILE.local on top', () => {
    const disk = {
      '.env.prod': 'SHOP_A=1\nSHOP_B=1',
      '.env.local': 'SHOP_A=2\nSHOP_B=2',
      '.env.prod.local': 'SHOP_A=3',
    };
    expect(valuesOf(options, { disk, profile: 'prod' })).to.eql({ a: '3', b: '2' });
  });

  it("take in XDG_CONFIG_DIRS, the first strongest, beneath the user's", () => {
    const disk = {
      'x/shop/config.yaml': 'a: x\nb: x',
      'y/shop/config.yaml': 'b: y\nc: y',
      'home/.shop/config.yaml': 'a: home',
    };
    const values = valuesIn(disk, ({ path }) => ({ env: { XDG_CONFIG_DIRS: `${path('x')}:${path('y')}` } }));
    expect(values).to.eql({ a: 'home', b: 'x', c: 'y' });
  });

  it('may be named and absent, with optional', () => {
    const [files, envFiles] = [['a.yaml', { path: 'gone.yaml', optional: true }], [{ path: 'gone', optional: true }]];
    expect(valuesOf(options, { disk: { 'a.yaml': 'a: x' }, files, envFiles })).to.eql({ a: 'x' });
    refuses(() => valuesOf(options, { files: [{ path: 'gone.yaml' }] }), 23, 'gone.yaml');
  });
});

describe('on Windows', () => {
  it('the search has %APPDATA% over %ProgramData%', () => {
    const disk = { 'all/shop/config.yaml': 'a: all\nb: all', 'mine/shop/config.yaml': 'b: mine' };
    const values = onWindows(() =>
      valuesIn(disk, ({ path }) => ({ env: { ProgramData: path('all'), APPDATA: path('mine') } })),
    );
    expect(values).to.eql({ a: 'all', b: 'mine' });
  });

  it('variables ignore case, for options, files and placeholders', () => {
    const all = { ...options, proxy: opt.string({ env: 'http_proxy' }), tags: opt.map(opt.string()) };
    const disk = { ...yaml('b: ${PATH} ${path}'), '.env': 'path=lower', k: 'key' };
    const env = { shop_a: '1', Path: 'bin', HTTP_PROXY: 'p', Shop_C_File: 'k', shop_tags__myKey: 'v' };
    const snapshot = onWindows(() => loadShop({ options: all }, { disk, env }));
    expect(snapshot.values).to.eql({ a: '1', b: 'bin bin', c: 'key', proxy: 'p', tags: { myKey: 'v' } });
    expect(snapshot.explain('a').origin.name).to.equal('shop_a');
    expect(valuesOf(options, { env })).to.eql({});
  });

  it('so do those that steer a load, and those of placeholders where the environment is no source', () => {
    const disk = { 'other.yaml': 'a: ${PATH}', '.env.prod': 'SHOP_B=prod' };
    const env = { shop_config: 'other.yaml', Shop_Profile: 'prod', Path: 'bin' };
    const values = onWindows(() => valuesIn(disk, () => ({ env, sources: ({ files, dotenv }) => [files, dotenv] })));
    expect(values).to.eql({ a: 'bin', b: 'prod' });
    expect(onWindows(() => parse('a: ${PATH}', { env }))).to.eql({ a: 'bin' });
  });
});

describe('a .env that is a pipe', () => {
  function withPipe() {
    const folder = makeFolder();
    execFileSync('mkfifo', [folder.path('.env')]);
    return folder;
  }

  it('waits for a writer that is late and slow', () => {
    const folder = withPipe();
    spawn('sh', ['-c', 'sleep 0.2; { sleep 0.1; echo SHOP_A=1; sleep 0.1; echo SHOP_B=2; } > .env'], {
      cwd: folder.dir,
    });
    expect(loadSync(config, folder.inputs()).values).to.eql({ a: '1', b: '2' });
  });

  it('is a problem if no writer comes', () => {
    refuses(() => loadSync(config, withPipe().inputs()), 23, '.env  is a pipe');
  });
});

describe('what is taken for a mounted secret', () => {
  it('is a declared key, whatever its name ends in', () => {
    const jwt = { old: opt.string(), current: opt.string(), keys: opt.map(opt.string()) };
    const disk = { 'run/jwt.old': 'a', 'run/jwt.current': 'b', 'run/jwt.current.old': 'c', 'run/jwt.keys.x.bak': 'd' };
    expect(valuesOf({ jwt }, { disk, sources: [secrets('run')] })).to.eql({ jwt: { old: 'a', current: 'b' } });
  });

  it("is a declared key in an object or a command's section too", () => {
    const options = { peers: opt.map(opt.object({ old: opt.string() })) };
    const app = defineConfig({
      name: 'shop',
      options,
      commands: { serve: command({ options: { tmp: opt.string() } }) },
    });
    const { dir } = makeFolder({ 'run/peers.a.old': 'a', 'run/peers.b.bak': 'b', 'run/serve.tmp': 'c' });
    const { values } = loadSync(app, { cwd: dir, command: 'serve', sources: [secrets('run')] });
    expect(values).to.eql({ peers: { a: { old: 'a' } }, tmp: 'c' });
  });

  it("is not another program's variable that ends in _FILE", () => {
    const all = {
      cert: opt.string({ env: 'SSL_CERT' }),
      log: opt.string({ env: 'LOG' }),
      pw: opt.string({ env: 'PW' }),
    };
    const env = { SSL_CERT_FILE: 'x', LOG_FILE: 'x', LOG: 'debug', PW_FILE: 'x' };
    expect(valuesOf(all, { disk: { x: 'text' }, env })).to.eql({ log: 'debug', pw: 'text' });
  });

  it('is named in a problem only if it is like a path, since it may be the secret itself', () => {
    for (const secret of ['hunter2', '/hunter2/Zx+=', 'hunter2/x']) {
      const error = refuses(() => valuesOf(options, { env: { SHOP_A_FILE: secret } }), 23, 'SHOP_A_FILE', 'SHOP_A.');
      expect(JSON.stringify(error.problems)).not.to.include('hunter2');
      const overridden = loadShop({ options }, { disk: { '.env': `SHOP_A_FILE=${secret}` }, env: { SHOP_A: 'x' } });
      expect(overridden.report({ format: 'json' })).not.to.include('hunter2');
    }
    for (const path of ['/dev/secrets/pw', './pw', 'run/pw'])
      refuses(() => valuesOf(options, { disk: { 'run/x': '' }, env: { SHOP_A_FILE: path } }), 23, path);
  });
});

describe('a file whose format was a guess', () => {
  it('says so in the error that the guess led to', () => {
    const inputs = { disk: { 'redis.conf': '# cache\nport 6379\nbind ::1\n' }, files: ['redis.conf'] };
    expect(refuses(() => valuesOf(options, inputs), 22).problems.at(-1).code).to.equal('guessed-format');
  });
});
