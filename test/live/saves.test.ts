import fs from 'node:fs';
import { expect } from 'chai';
import { watch } from '../../src/live/index.js';
import { makeFolder } from '../support/folder.js';
import { startNode } from '../support/process.js';
import { closeAll, pause, relink, replace, shop, start, until } from './watching.js';

const text = (n) => `n: ${n}\n`;

const SAVES = {
  'a write in place': (file, n) => fs.writeFileSync(file, text(n)),
  'a rename over the file': (file, n) => replace(file, text(n)),
  'a rename away, a pause and a create': async (file, n) => {
    fs.renameSync(file, `${file}~`);
    await pause(150);
    fs.writeFileSync(file, text(n));
  },
  'a truncate, a pause and a write': async (file, n) => {
    fs.truncateSync(file);
    await pause(150);
    fs.writeFileSync(file, text(n));
  },
  'a write of equal size and time': (file, n) => {
    fs.writeFileSync(file, text(n));
    fs.utimesSync(file, 1000, 1000);
  },
  'a folder made anew': async (file, n, { path, write }) => {
    fs.rmSync(path('.shop'), { recursive: true });
    await pause(n * 30);
    write({ '.shop/config.yaml': text(n) });
  },
  'a write in pieces': async (file, n) => {
    const descriptor = fs.openSync(file, 'w');
    for (const piece of ['m: 1\n', 'n: ', `${n}\n`]) {
      fs.writeSync(descriptor, piece);
      await pause(2);
    }
    fs.closeSync(descriptor);
  },
};

/** Lays files out as the kubelet does, and swaps them all by one link. */
function mount({ path, write }, version, files) {
  for (const [name, content] of Object.entries(files)) write({ [`..v${version}/${name}`]: content });
  relink(path('..data'), `..v${version}`);
  if (version === 0) for (const name in files) fs.symlinkSync(`..data/${name}`, path(name));
  else fs.rmSync(path(`..v${version - 1}`), { recursive: true });
}

for (const [mode, options] of Object.entries({ events: {}, polling: { poll: 20 } })) {
  describe(`saves, by ${mode}`, () => {
    afterEach(closeAll);

    for (const [name, save] of Object.entries(SAVES)) {
      it(`gives one snapshot for ${name}`, async () => {
        const watched = await start({ '.shop/config.yaml': text(1) }, options);
        for (const n of [2, 3]) {
          await save(watched.path('.shop/config.yaml'), n, watched);
          await watched.reach(n);
        }
        expect((await watched.live.reload()).error).to.equal(undefined);
        expect(watched.seen()).to.deep.equal([1, 2, 3]);
      });
    }

    it('gives one snapshot for a ConfigMap swap of a file and a .env', async () => {
      const files = (n) => ({ 'shop.yaml': text(n), '.env': `SHOP_M=${n}\n` });
      const watched = await start({}, (folder) => (mount(folder, 0, files(0)), options));
      for (const n of [1, 2, 3]) {
        mount(watched, n, files(n));
        await watched.reach(n);
      }
      expect([watched.seen('n'), watched.seen('m')]).to.deep.equal([
        [0, 1, 2, 3],
        [0, 1, 2, 3],
      ]);
      expect(watched.rejections).to.deep.equal([]);
    });

    it('follows a link far up the path, and then the file that it leads to', async () => {
      const watched = await start({ 'r1/a/b/c.yaml': text(1), 'r2/a/b/c.yaml': text(2) }, ({ path }) => {
        relink(path('current'), 'r1');
        return { ...options, files: ['current/a/b/c.yaml'] };
      });
      relink(watched.path('current'), 'r2');
      await watched.reach(2);
      watched.write({ 'r2/a/b/c.yaml': text(3) });
      await watched.reach(3);
      expect(watched.seen()).to.deep.equal([1, 2, 3]);
    });

    it('sees a write that is made while it starts', async () => {
      for (const delay of [0, 2, 10]) {
        const folder = makeFolder({ 'shop.yaml': text(1) });
        const starting = watch(shop, folder.inputs(options));
        await pause(delay);
        folder.write({ 'shop.yaml': text(2) });
        const live = await starting;
        await until(() => live.current.values.n === 2).finally(live.close);
      }
    });
  });
}

describe('changes that give no event', () => {
  afterEach(closeAll);

  it('finds the swap of a plain folder far up the path', async () => {
    const watched = await start(
      { 'app/a/b/c.yaml': text(1), 'next/a/b/c.yaml': text(2) },
      { files: ['app/a/b/c.yaml'] },
    );
    fs.renameSync(watched.path('app'), watched.path('old'));
    fs.renameSync(watched.path('next'), watched.path('app'));
    await watched.reach(2);
    expect(watched.seen()).to.deep.equal([1, 2]);
  });

  it('finds a write through a hard link in another folder', async () => {
    const watched = await start({ 'shop.yaml': text(1), 'other/keep': '' });
    fs.linkSync(watched.path('shop.yaml'), watched.path('other/twin'));
    watched.write({ 'other/twin': text(2) });
    await watched.reach(2);
    expect(watched.seen()).to.deep.equal([1, 2]);
  });
});

describe('a writer that never rests', () => {
  afterEach(closeAll);

  const WRITERS = {
    'writes in place': `fs.writeFileSync('shop.yaml', 'n: ' + n + '\\nm: ' + n + '\\n')`,
    'deletes and creates': `fs.rmSync('shop.yaml'); fs.writeFileSync('shop.yaml', 'n: ' + n + '\\nm: ' + n + '\\n')`,
    'swaps two files by a link': `
      fs.mkdirSync('v' + n);
      fs.writeFileSync('v' + n + '/config.yaml', 'n: ' + n);
      fs.writeFileSync('v' + n + '/config.local.yaml', 'm: ' + n);
      fs.symlinkSync('v' + n, 'link');
      fs.renameSync('link', '.shop')`,
  };

  for (const [name, step] of Object.entries(WRITERS)) {
    it(`gives whole snapshots, in order, while it ${name}`, async () => {
      const watched = await start(step.includes('link') ? {} : { 'shop.yaml': 'n: 1\nm: 1\n' });
      const code = `const cell = new Int32Array(new SharedArrayBuffer(4));
        for (let n = 2; ; n++) { ${step}; Atomics.wait(cell, 0, 0, 0.5); }`;
      const writer = startNode(watched, ['-e', code]);
      await until(() => watched.snapshots.length > 4).finally(() => writer.child.kill());
      await watched.live.close();
      await writer.ended;
      expect(watched.seen('n')).to.deep.equal(watched.seen('m'));
      expect(watched.seen()).to.deep.equal([...new Set(watched.seen())].sort((a, b) => a - b));
    });
  }
});
