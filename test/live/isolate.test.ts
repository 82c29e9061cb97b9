// Entries that `isolate` holds back, as a watch tells of them.
import fs from 'node:fs';
import { expect } from 'chai';
import { directory, memory } from '../../sources/index.js';
import { defineConfig, opt } from '../../src/index.js';
import { closeAll, replace, start, until } from './watching.js';

const tenant = opt.object({
  seats: opt.int({ required: true }),
  key: opt.string(),
  logo: opt.path({ exists: 'file' }),
});
const config = defineConfig({ name: 'shop', options: { n: opt.int(), tenants: opt.map(tenant, { isolate: true }) } });
const pathsOf = (error) => error?.problems.map(({ path, origin }) => path ?? origin.name);

async function startFolder(files = { 't/a.yaml': 'seats: 1\n', 't/b.yaml': 'seats: 1\n' }, inputs = {}) {
  const local = memory({ n: 1 }, { expand: true });
  const sources = [directory('t', { mount: ['tenants'], byName: true }), local];
  const watched = await start(files, { sources, ...inputs }, config);
  const save = (name, text) => replace(watched.path(`t/${name}.yaml`), text);
  const seats = () =>
    Object.entries(watched.live.current.values.tenants)
      .sort()
      .map(([, one]) => one.seats);
  return { ...watched, local, save, seats };
}

describe('an entry that is held back', () => {
  afterEach(closeAll);

  it('keeps its place in the map while its file does not parse', async () => {
    const { live, save } = await startFolder();
    save('a', 'seats: [\n');
    save('b', 'seats: 2\n');
    expect(Object.keys((await live.reload()).current.values.tenants)).to.eql(['a', 'b']);
  });

  it('may be a new one that is then emptied', async () => {
    const { live, save, local } = await startFolder();
    save('c', 'seats: x\n');
    await live.reload();
    save('c', '');
    local.set({ n: 2 });
    const { current, error } = await live.reload();
    expect([current.values.n, pathsOf(error)]).to.eql([2, ['tenants.c']]);
  });

  it('is never one inside a list, where it could get the value of another item', async () => {
    const options = { l: opt.list({ m: opt.map(opt.int(), { isolate: true }) }) };
    const source = memory({ l: [{ m: { a: 1 } }, { m: { a: 2 } }] });
    const { live } = await start({}, { sources: [source] }, defineConfig({ name: 'shop', options }));
    source.set({ l: [{ m: { a: 'x' } }] });
    expect((await live.reload()).current.values.l).to.have.length(2);
    expect(live.current.warnings[0].message).to.include('`isolate` has no effect on l.*.m');
  });

  it('may be one whose mounted secret has gone', async () => {
    const files = { 'shop.yaml': 'n: 1\ntenants: { a: { seats: 1 } }\n', k: 'one' };
    const { live, path } = await start(files, { env: { SHOP_TENANTS__A__KEY_FILE: 'k' } }, config);
    fs.rmSync(path('k'));
    replace(path('shop.yaml'), 'n: 2\ntenants: { a: { seats: 1 } }\n');
    const { current, error } = await live.reload();
    expect([current.values, pathsOf(error)]).to.eql([
      { n: 2, tenants: { a: { seats: 1, key: 'one' } } },
      ['tenants.a'],
    ]);
  });

  it('does not hide what stops the rest of the change', async () => {
    const options = { m: opt.map(opt.int(), { isolate: true }), n: opt.int() };
    const checked = defineConfig({ name: 'shop', options, validate: ({ n }) => (n > 5 ? 'n is too big' : undefined) });
    const { live, path } = await start({ 'shop.yaml': 'm: { a: 1 }\nn: 1\n' }, {}, checked);
    replace(path('shop.yaml'), 'm: { a: x }\nn: 9\n');
    expect((await live.reload()).error.message)
      .to.include('n is too big')
      .and.include('m.a must be');
  });

  for (const [what, text] of Object.entries({
    'a bad value': 'seats: x\n',
    'bad syntax': 'seats: [\n',
    'no byte': '',
  })) {
    it(`for ${what} is told once, stands in live.error through other changes, and follows when it is mended`, async () => {
      const { live, local, save, seats, reach, rejected, rejections } = await startFolder();
      save('a', text);
      expect((await rejected()).message).to.include('a.yaml');
      save('b', 'seats: 2\n');
      await reach(2, 'tenants.b.seats');
      local.set({ n: 2 });
      await reach(2);
      expect([seats(), rejections.length, live.error?.message]).to.deep.equal([[1, 2], 1, rejections[0].message]);
      save('a', 'seats: 3\n');
      await reach(3, 'tenants.a.seats');
      expect(live.error).to.equal(undefined);
    });
  }

  it('is tried again while the file of its opt.path is missing', async () => {
    const { live, save, reach, rejected, rejections, write } = await startFolder();
    save('a', 'seats: 2\nlogo: ../later/logo.png\n');
    await rejected();
    write({ 'later/logo.png': 'x' });
    await reach(2, 'tenants.a.seats');
    expect([live.error, rejections.length]).to.deep.equal([undefined, 1]);
  });

  it('is named once beside an outage, and so is a new one whose reference fails', async () => {
    let isUp = true;
    const references = { f: (key) => (isUp && key === 'old' ? 'value' : expect.fail(`no ${key}`)) };
    const { live, save, seats, rejected } = await startFolder(
      { 't/a.yaml': 'seats: 1\nkey: ${f:old}\n' },
      { references },
    );
    save('c', 'seats: 5\nkey: ${f:new}\n');
    await rejected();
    isUp = false;
    expect([pathsOf((await live.reload()).error), seats()]).to.deep.equal([['tenants.c.key', 'tenants.a.key'], [1]]);
  });
});

describe('a folder of entries whose files are read only when they change', () => {
  afterEach(closeAll);

  async function startWarm(more = {}) {
    const watched = await startFolder({ 't/a.yaml': 'seats: 1\n', 't/b.yaml': 'seats: 1\n', ...more });
    for (const seats of [2, 3]) {
      watched.save('a', `seats: ${seats}\n`);
      await watched.reach(seats, 'tenants.a.seats');
    }
    return watched;
  }

  const CHANGES = {
    'a write in place of the same size': ({ write }) => write({ 't/b.yaml': 'seats: 7\n' }),
    'a write that gives no event in the folder': ({ path }) => {
      fs.linkSync(path('t/b.yaml'), path('other-name'));
      fs.writeFileSync(path('other-name'), 'seats: 7\n');
    },
    'another folder in its place': ({ path }) => {
      fs.renameSync(path('t'), path('old'));
      fs.renameSync(path('next'), path('t'));
    },
  };
  for (const [what, change] of Object.entries(CHANGES)) {
    it(`follows ${what}`, async () => {
      const watched = await startWarm({ 'next/a.yaml': 'seats: 3\n', 'next/b.yaml': 'seats: 7\n' });
      change(watched);
      await until(() => watched.seats().join() === '3,7');
    });
  }

  it('follows an entry that comes and one that goes', async () => {
    const { save, seats, path } = await startWarm();
    save('c', 'seats: 5\n');
    fs.rmSync(path('t/b.yaml'));
    await until(() => seats().join() === '3,5');
  });
});
