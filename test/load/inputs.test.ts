import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { posix } from 'node:path';
import { NO_FILES } from '../../sources/contract/file-system.ts';
import { defineConfig, opt } from '../../src/index.ts';
import { readAndResolve } from '../../src/load/load.ts';
import { planLoad } from '../../src/load/plan.ts';
import { snapshotOf } from '../../src/load/snapshot.ts';
import { makeFolder } from '../support/folder.ts';
import { loadShop } from '../support/load.ts';

describe("a definition's inputs", () => {
  const definition = {
    options: { a: opt.string() },
    inputs: { files: ['own.yaml'], references: { team: (key) => `team ${key}` } },
  };
  const disk = { 'own.yaml': 'a: ${team:own}', 'other.yaml': 'a: ${team:other}' };

  it('serve every load, and give way to those of a call key by key', () => {
    const valueWith = (inputs) => loadShop(definition, { disk, ...inputs }).values.a;
    expect([{}, { files: undefined }, { files: ['other.yaml'] }].map(valueWith)).to.eql([
      'team own',
      'team own',
      'team other',
    ]);
  });

  it('are checked as those of a call are', () => {
    expect(() => loadShop({ inputs: { envFile: ['a'] } })).to.throw(TypeError, 'Did you mean `envFiles`?');
  });
});

describe('a file system that is handed in', () => {
  const options = {
    l: opt.list(opt.string(), { merge: 'append' }),
    pw: opt.string(),
    dir: opt.path({ exists: 'directory' }),
  };
  const config = defineConfig({ name: 'shop', options });
  async function valuesFrom(fs, inputs) {
    const plan = planLoad(config, { argv: [], ...inputs }, undefined, fs);
    const outcome = await readAndResolve(plan);
    if (outcome.error) throw outcome.error;
    return snapshotOf(outcome).values;
  }

  it('answers the search, $extends, .env, NAME_FILE and opt.path', async function () {
    if (process.platform === 'win32') this.skip();
    const files = {
      '/etc/shop/config.yaml': 'l: etc',
      '/its/home/.shop/config.yaml': 'l: home',
      '/app/.git/HEAD': '',
      '/app/base.yaml': 'l: base',
      '/app/shop.d/a.yaml': '$extends: ../base.yaml\nl: a\ndir: ../web',
      '/app/web/.env': 'SHOP_PW_FILE=/run/pw',
      '/run/pw': 'k9\n',
    };
    const below = (folder) => Object.keys(files).filter((path) => path.startsWith(`${folder}/`));
    const fs = {
      ...NO_FILES,
      stat: (path) => (path in files || below(path).length > 0 ? { isFolder: !(path in files) } : undefined),
      read: (path) => (path in files ? Buffer.from(files[path]) : NO_FILES.read()),
      list: (folder) => below(folder).map((path) => posix.basename(path)),
      home: () => '/its/home',
    };
    const values = await valuesFrom(fs, { cwd: '/app/web', env: {}, searchUp: true });
    expect(values).to.eql({ l: ['etc', 'home', 'base', 'a'], pw: 'k9', dir: '/app/web' });
  });

  it('may be none, and then nothing of the machine is read', async () => {
    const inputs = makeFolder({ 'shop.yaml': 'l: a', '.env': 'SHOP_PW=a' }).inputs({ env: { SHOP_DIR: 'gone' } });
    expect(await valuesFrom(NO_FILES, inputs)).to.eql({ dir: 'gone' });
  });
});

describe('the process that loads', () => {
  const code = (before = '') => `const { defineConfig, loadSync, opt } = require('varve'); ${before}
    console.log(JSON.stringify(loadSync(defineConfig({ name: 'shop', options: { port: opt.port() } }), { exitOnError: true }).values))`;
  const node = (...words) => spawnSync(process.execPath, words, { cwd: makeFolder().dir, encoding: 'utf8' });

  it('has all its words under node -e, where there is no script', () => {
    expect(node('-e', code(), '--', '--port', '81').stdout).to.equal('{"port":81}\n');
    expect(node(`--eval=${code()}`, '--', '/srv/launched.js', '--port=82').stdout).to.equal('{"port":82}\n');
  });

  it('has a problem if its working folder was deleted', function () {
    if (process.platform === 'win32') this.skip();
    const { status, stderr } = node('-e', code(`fs.mkdirSync('d'); process.chdir('d'); fs.rmdirSync('../d');`));
    expect([status, stderr]).to.eql([23, stderr.replace('uv_cwd', '')]);
    expect(stderr).to.include('working folder has been deleted');
  });
});
