import fs from 'node:fs';
import { expect } from 'chai';
import { secrets } from '../../sources/index.js';
import { defineConfig, opt } from '../../src/index.js';
import { closeAll, replace, start, until } from './watching.js';

describe('the files that are followed', () => {
  afterEach(closeAll);

  for (const [file, content] of Object.entries({
    'shop.toml': 'n = 1',
    '.env': 'SHOP_N=1',
    '.env.prod': 'SHOP_N=1',
    'shop.prod.json': '{"n": 1}',
    'shop.local.yaml': 'n: 1',
    'shop.d/10-a.yaml': 'n: 1',
    'home/.config/shop/config.yaml': 'n: 1',
  })) {
    it(`takes ${file} as it comes and goes`, async () => {
      const watched = await start({}, { profile: 'prod' });
      watched.write({ [file]: `${content}\n` });
      await watched.reach(1);
      fs.rmSync(watched.path(file));
      await watched.reach(0);
      expect([watched.seen(), watched.rejections]).to.deep.equal([[0, 1, 0], []]);
    });
  }

  it('follows the base that $extends names now', async () => {
    const watched = await start({
      'shop.yaml': '$extends: a/base.yaml',
      'a/base.yaml': 'n: 1',
      'b/base.yaml': 'n: 3\n',
    });
    watched.write({ 'a/base.yaml': 'n: 2' });
    await watched.reach(2);
    watched.write({ 'shop.yaml': '$extends: b/base.yaml' });
    await watched.reach(3);
    watched.write({ 'a/base.yaml': 'n: [', 'b/base.yaml': 'n: 4\n' });
    await watched.reach(4);
    expect([watched.seen(), watched.rejections]).to.deep.equal([[1, 2, 3, 4], []]);
  });

  it('waits for a base that is named before it exists', async () => {
    const watched = await start({ 'shop.yaml': 'n: 1' });
    watched.write({ 'shop.yaml': '$extends: deep/down/base.yaml' });
    expect((await watched.rejected()).exitCode).to.equal(23);
    watched.write({ 'deep/down/base.yaml': 'n: 2\n' });
    await watched.reach(2);
    expect(watched.live.error).to.equal(undefined);
  });

  describe('the file of a group', () => {
    const config = defineConfig({
      name: 'shop',
      options: { n: opt.int(), db: { file: opt.path({ groupFile: true, default: 'db.yaml' }), size: opt.int() } },
    });

    it('is followed, and so is the one that takes its place, with no snapshot between', async () => {
      const watched = await start({ 'db.yaml': 'size: 1', 'other.yaml': 'size: 3\n' }, {}, config);
      watched.write({ 'db.yaml': 'size: 2' });
      await watched.reach(2, 'db.size');
      watched.write({ 'shop.yaml': 'n: 1\ndb.file: other.yaml\n' });
      await watched.reach(3, 'db.size');
      watched.write({ 'shop.yaml': 'n: 2\ndb.file: other.yaml\n', 'other.yaml': 'size: 4\n' });
      await watched.reach(4, 'db.size');
      await watched.live.reload();
      expect(watched.snapshots.map(({ values }) => `${values.n} ${values.db.size}`)).to.deep.equal([
        'undefined 1',
        'undefined 2',
        '1 3',
        '2 4',
      ]);
    });

    it('must exist once it is named, even by the name of its default', async () => {
      const watched = await start({}, {}, config);
      watched.write({ 'shop.yaml': 'db.file: db.yaml\n' });
      expect((await watched.rejected()).message).to.include('db.yaml  there is no such file');
    });
  });

  for (const [name, inputs] of Object.entries({
    'the file that NAME_FILE names': () => ({ env: { SHOP_DB_PASSWORD_FILE: 'run/db.password' } }),
    'a folder of secrets': () => ({ sources: [secrets('run')] }),
  })) {
    it(`rotates a secret in ${name}, and lists the change masked`, async () => {
      const watched = await start({ 'run/db.password': 'first-secret\n' }, inputs);
      replace(watched.path('run/db.password'), 'second-secret\n');
      await watched.reach('second-secret', 'db.password');
      expect(watched.live.current.changes).to.deep.equal([{ path: 'db.password', from: '***', to: '***' }]);
    });
  }

  it('refuses a named file that vanishes, until it is back', async () => {
    const watched = await start({ 'a.yaml': 'n: 1' }, { files: ['a.yaml'] });
    fs.rmSync(watched.path('a.yaml'));
    expect((await watched.rejected()).message).to.include('a.yaml  there is no such file');
    watched.write({ 'a.yaml': 'n: 1' });
    await until(() => watched.live.error === undefined);
    expect(watched.seen()).to.deep.equal([1]);
  });

  for (const [file, content] of Object.entries({ 'shop.yaml': 'n: 1', '.env': 'SHOP_N=1' })) {
    it(`refuses ${file} when it drops to zero bytes, and takes an empty line`, async () => {
      const watched = await start({ [file]: content });
      watched.write({ [file]: '' });
      expect((await watched.rejected()).message).to.include(`${file}  has become empty`);
      expect((await watched.live.reload()).error.exitCode).to.equal(23);
      expect(watched.live.current.values.n).to.equal(1);
      watched.write({ [file]: '\n' });
      await watched.reach(0);
    });
  }

  it('takes a file that is empty from the start, or from when it appears', async () => {
    const watched = await start({ '.env': '', 'shop.yaml': 'n: 1' });
    watched.write({ 'shop.local.yaml': '', 'shop.yaml': 'n: 2' });
    await watched.reach(2);
    expect(watched.rejections).to.deep.equal([]);
  });

  it('does not lose a searched-for file to a reload in the middle of its save', async () => {
    const watched = await start({ 'shop.yaml': 'n: 1' });
    fs.renameSync(watched.path('shop.yaml'), watched.path('shop.yaml~'));
    const reloading = watched.live.reload();
    setTimeout(() => watched.write({ 'shop.yaml': 'n: 2' }), 100);
    await reloading;
    expect(watched.seen()).to.deep.equal([1, 2]);
  });

  it('refuses a ring of links, and recovers', async () => {
    const watched = await start({ 'a.yaml': 'n: 1' }, { files: ['a.yaml'] });
    fs.rmSync(watched.path('a.yaml'));
    fs.symlinkSync('b', watched.path('a.yaml'));
    fs.symlinkSync('a.yaml', watched.path('b'));
    expect((await watched.rejected()).message).to.include('ELOOP');
    replace(watched.path('b'), 'n: 2');
    await watched.reach(2);
  });
});
