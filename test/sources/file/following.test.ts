import { expect } from 'chai';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, renameSync, rmSync } from 'node:fs';
import { directory } from '../../../sources/index.ts';
import { defineConfig, loadSync, opt } from '../../../src/index.ts';
import { closeAll, relink, replace, shop, start, until } from '../../live/watching.ts';
import { makeFolder } from '../../support/folder.ts';

describe('files under watch', () => {
  afterEach(closeAll);
  const tenants = opt.map(opt.object({ seats: opt.int() }), { isolate: true });
  const config = defineConfig({ name: 'shop', options: { tenants } });
  const sources = [directory('t', { mount: ['tenants'], byName: true })];

  it('follow a folder of entries through each kind of change', async () => {
    const files = {
      't/a.yaml': 'seats: 1\n',
      't/b.yaml': '$extends: ../base.yaml\n',
      'base.yaml': 'seats: 1\n',
      'x.yaml': 'seats: 8\n',
      'y.yaml': 'seats: 9\n',
    };
    const { live, write, path, given } = await start(files, { sources }, config);
    for (const change of [
      () => write({ 't/a.yaml': 'seats: 2\n' }),
      () => write({ 't/a.yaml': 'seats: 3\n' }),
      () => write({ 'base.yaml': 'seats: 4\n' }),
      () => replace(path('t/c.d.json'), '{ "seats": 5 }'),
      () => renameSync(path('t/a.yaml'), path('t/e.yaml')),
      () => relink(path('t/f.yaml'), '../x.yaml'),
      () => write({ 'x.yaml': 'seats: 7\n' }),
      () => relink(path('t/f.yaml'), '../y.yaml'),
    ]) {
      change();
      const fresh = JSON.stringify(loadSync(config, given).values);
      await until(
        () => JSON.stringify(live.current.values) === fresh,
        () => `${change}`,
      );
    }
  });

  it('hold back only the entry whose file is broken, or has a rival', async () => {
    const { live, write, path, reach } = await start(
      { 't/a.yaml': 'seats: 1\n', 't/b.c.yaml': 'seats: 1\n', 't/d.yaml': 'seats: 1\n' },
      { sources },
      config,
    );
    write({ 't/a.json': '{ "seats": 2 }', 't/b.c.yaml': 'seats: [\n', 't/d.yaml': 'seats: 2\n' });
    await live.reload();
    expect(live.current.values.tenants).to.eql({ a: { seats: 1 }, 'b.c': { seats: 1 }, d: { seats: 2 } });
    expect(live.error.problems.map((problem) => problem.path)).to.eql(['tenants.a', 'tenants["b.c"]']);
    rmSync(path('t/a.yaml'));
    await reach(2, 'tenants.a.seats');
  });

  it('take in a document once it belongs to the active profile', async () => {
    const { write, reach } = await start({ 'shop.yaml': 'n: 1\n---\n$profile: dev\nn: 2\n' }, { profile: 'prod' });
    write({ 'shop.yaml': 'n: 1\n---\n$profile: prod\nn: 2\n' });
    await reach(2);
  });

  it('decrypt a SOPS file once its key has come', async function () {
    if (spawnSync('sops', ['--help']).error || spawnSync('age-keygen', ['--version']).error) this.skip();
    const { dir, path } = makeFolder({ 'plain.yaml': 'n: 2\n' });
    const run = (program, ...words) => execFileSync(program, words, { cwd: dir, encoding: 'utf8', stdio: 'pipe' });
    run('age-keygen', '-o', 'key');
    const encrypted = run('sops', '--encrypt', '--age', run('age-keygen', '-y', 'key').trim(), 'plain.yaml');

    const inputs = { decrypt: true, env: { SOPS_AGE_KEY_FILE: 'keys/age' } };
    const { live, write, reach } = await start({ 'shop.yaml': 'n: 1\n', 'keys/age': '# none\n' }, inputs, shop);
    write({ 'shop.yaml': encrypted });
    await until(() => live.error);
    write({ 'keys/age': readFileSync(path('key')) });
    await reach(2);
  });
});
