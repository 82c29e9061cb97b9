import fs from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import { fromFile } from '../../sources/references/index.js';
import { defineConfig, loadSync, opt } from '../../src/index.js';
import { closeAll, pause, replace, start, until } from './watching.js';

const config = defineConfig({
  name: 'shop',
  options: { port: opt.port(), password: opt.string({ secret: true }), auth: opt.boolean({ default: false }) },
});

async function writeSlowly(path, chunks, wait = 50) {
  const descriptor = fs.openSync(path, 'w');
  for (const chunk of chunks) {
    fs.writeSync(descriptor, chunk);
    await pause(wait);
  }
  fs.closeSync(descriptor);
}

const FORMATS = {
  'shop.yml': (port, password) => `port: ${port}\npassword: ${password}\nauth: true\n`,
  'shop.json': (port, password) => `{\n  "port": ${port},\n  "password": "${password}",\n  "auth": true\n}\n`,
  'a.json5': (port, password) => `{ port: ${port}, password: '${password}', auth: true }`,
  '.shop/config.toml': (port, password) => `port = ${port}\npassword = "${password}"\nauth = true\n`,
  'shop.local.ini': (port, password) => `port=${port}\r\npassword=${password}\r\nauth=true\r\n`,
  'a.properties': (port, password) => `port=${port}\npassword=${password}\nauth=true\n`,
  '.env': (port, password) => `SHOP_PORT=${port}\nSHOP_PASSWORD=${password}\nSHOP_AUTH=true\n`,
  secret: (_port, password) => password,
};
/** Some are named, and the others are found by the search. */
const inputsFor = (name) =>
  name === 'secret' ? { env: { SHOP_PASSWORD_FILE: name } } : name.startsWith('a.') ? { files: [name] } : {};

/** A writer that is killed leaves out its last chunk. */
const writer = fc.record({
  cuts: fc.array(fc.integer({ min: 0, max: 99 }), { minLength: 1, maxLength: 3 }),
  wait: fc.constantFrom(5, 30, 60),
  isKilled: fc.boolean(),
  deletesFirst: fc.boolean(),
});

function chunksOf(text, { cuts, isKilled }) {
  const ends = cuts.map((share) => Math.floor((share * text.length) / 100)).sort((a, b) => a - b);
  return [...ends, ...(isKilled ? [] : [text.length])].map((end, at) => text.slice(ends[at - 1] ?? 0, end));
}

function freshLoad(inputs) {
  try {
    return loadSync(config, inputs).values;
  } catch (error) {
    return error.message;
  }
}

describe('slow and killed writers', function () {
  this.timeout(0);
  afterEach(closeAll);

  async function givesOnlyWholeFiles([name, textOf], options, writers) {
    const watched = await start({ [name]: textOf(1111, 'password-0') }, { ...inputsFor(name), ...options }, config);
    const wholes = [watched.live.current.values];
    for (const [index, one] of writers.entries()) {
      if (one.deletesFirst) fs.rmSync(watched.path(name));
      await writeSlowly(watched.path(name), chunksOf(textOf(5432 + index, `password-${index + 1}`), one), one.wait);
      if (!one.isKilled) wholes.push(freshLoad(watched.given));
    }
    const { live, snapshots, rejections, given, path } = watched;
    expect(wholes, name).to.include.deep.members(snapshots.map(({ values }) => values));
    expect(rejections, name).to.deep.equal([]);

    // What the last writer left stands still, so it counts as meant.
    const [wanted, isEmpty] = [freshLoad(given), fs.statSync(path(name)).size === 0];
    const found = () => live.error?.message ?? live.current.values;
    const hasConverged = () => (isEmpty ? /has become empty/.test(found()) : isDeepStrictEqual(found(), wanted));
    await until(hasConverged, () => JSON.stringify({ name, found: found(), wanted }));
  }

  for (const [mode, options] of Object.entries({ events: {}, polling: { poll: 15 } })) {
    it(`give no snapshot of half a file while they work, in any format, by ${mode}`, async () => {
      const formats = Object.entries(FORMATS);
      const plans = fc.tuple(...formats.map(() => fc.array(writer, { minLength: 2, maxLength: 4 })));
      const holds = (all) => Promise.all(formats.map((format, at) => givesOnlyWholeFiles(format, options, all[at])));
      const property = fc.asyncProperty(plans, async (all) => void (await holds(all))).afterEach(closeAll);
      await fc.assert(property, { seed: 5, numRuns: Number(process.env.RUNS ?? 2), endOnFailure: true });
    });
  }
});

describe('half a file', () => {
  afterEach(closeAll);

  it('is not taken by a reload in the middle of the write', async () => {
    const watched = await start({ 'shop.yaml': 'port: 1\nauth: true\n' }, {}, config);
    watched.write({ 'shop.yaml': 'port: 5432\n' });
    const reloading = watched.live.reload();
    await pause(100);
    fs.appendFileSync(watched.path('shop.yaml'), 'auth: true\n');
    expect((await reloading).current.values).to.deep.equal({ port: 5432, auth: true });
    expect(watched.snapshots).to.have.length(2);
  });

  for (const file of ['shop.local.yaml', 'shop.yml', 'shop.d/1.yaml', '.shop/config.yaml']) {
    it(`is not taken from ${file} as it is first written`, async () => {
      const watched = await start({ 'shop.d/0.yaml': '#\n' }, {}, config);
      watched.write({ [file]: 'port: 54' });
      await pause(100);
      fs.appendFileSync(watched.path(file), '32\n');
      await watched.reach(5432, 'port');
      expect(watched.seen('port')).to.deep.equal([undefined, 5432]);
    });
  }

  it('is not taken from a file that a reference names', async () => {
    const files = { 'shop.yaml': 'password: ${file:key}\n', key: 'hunter22' };
    const watched = await start(files, { references: { file: fromFile() } }, config);
    await writeSlowly(watched.path('key'), ['falc\n', 'on33\n']);
    await watched.reach('falc\non33', 'password');
    expect(watched.snapshots).to.have.length(2);
  });

  it('is known by the version in use, not by a broken one in between', async () => {
    const watched = await start({ 'shop.yaml': 'port: 1\nauth: true\n' }, {}, config);
    replace(watched.path('shop.yaml'), 'port: [\n');
    await watched.rejected();
    await writeSlowly(watched.path('shop.yaml'), ['port: 2\n', 'auth: true\n']);
    await watched.reach(2, 'port');
    expect(watched.seen('auth')).to.deep.equal([true, true]);
  });
});

describe('settle', () => {
  afterEach(closeAll);

  it('makes one snapshot of files that are replaced apart', async () => {
    const watched = await start({ 'shop.yaml': 'n: 1\n', 'shop.local.yaml': 'm: 1\n' }, { settle: 600 });
    replace(watched.path('shop.yaml'), 'n: 2\n');
    await pause(100);
    replace(watched.path('shop.local.yaml'), 'm: 2\n');
    await watched.reach(2, 'm');
    expect(watched.seen()).to.deep.equal([1, 2]);
  });

  it('does not put off the first snapshot, or a reload when nothing has changed', async () => {
    const { live } = await start({ 'shop.yaml': 'n: 1\n' }, { settle: 3_600_000 });
    expect((await live.reload()).current.values.n).to.equal(1);
  });
});
