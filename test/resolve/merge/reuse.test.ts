import { expect } from 'chai';
import fc from 'fast-check';
import { file, memory } from '../../../sources/index.ts';
import { defineConfig, group, load, loadSync, opt, rule } from '../../../src/index.ts';
import { watch } from '../../../src/live/index.ts';
import { outcomeOf } from '../../../src/load/snapshot.ts';
import { slotAt } from '../../../src/resolve/state/slot.ts';
import { stringify } from '../../../src/generate/index.ts';
import { closeAll, replace, start } from '../../live/watching.ts';
import { makeFolder } from '../../support/folder.ts';

const part = group(
  {
    host: opt.string({ default: 'h' }),
    url: opt.string({ default: 'pg://${.host}' }),
    size: opt.int({ min: 0, renamedFrom: '.old' }),
    twice: opt.int({ default: (_, { group }) => (group.size ?? 0) * 2 }),
    password: opt.string({ secret: true }),
    note: opt.string({ deprecated: 'Drop it.' }),
  },
  { rules: [rule.exclusive('note', 'password')] },
);
const plain = { host: opt.string(), size: opt.int({ default: 1 }), password: opt.string({ secret: true }) };
const DEFINITIONS = {
  options: defineConfig({
    name: 'shop',
    options: {
      a: part,
      b: plain,
      c: { d: plain, list: opt.list(opt.string(), { merge: 'append' }) },
      m: opt.map(opt.object({ ...plain, size: opt.int({ renamedFrom: '.old' }) })),
    },
  }),
  'no schema': defineConfig({ name: 'shop' }),
};

const PATHS = ['a', 'b', 'c.d', 'm.x', 'm.y'].flatMap((at) =>
  ['host', 'size', 'password'].map((key) => `${at}.${key}`),
);
const ODD_PATHS = ['a.old', 'a.note', 'm.x.old', 'b.hots', 'c.list', 'b', 'm.x', 'm.x.name', 'm.x.value'];
const TEXTS = ['${V}', '${V:-4}', '${W:=5}', '${W}', '${b.size}', '${.size}', '${a.password}', '${s:k}', 'token', '7'];

const edit = fc.record({
  place: fc.nat(3),
  path: fc.oneof({ arbitrary: fc.constantFrom(...PATHS), weight: 4 }, fc.constantFrom(...ODD_PATHS)),
  value: fc.oneof(
    { arbitrary: fc.nat(9), weight: 3 },
    fc.constantFrom(...TEXTS),
    fc.constantFrom(null, undefined, ['p']),
  ),
});

function put(data, path, value) {
  const [key, ...below] = path.split('.');
  const { [key]: old, ...others } = data;
  const inner = below.length > 0 ? put(old?.constructor === Object ? old : {}, below.join('.'), value) : value;
  return inner === undefined ? others : { ...data, [key]: inner };
}

const told = (snapshot) => ({
  values: snapshot.values,
  masked: snapshot.masked,
  report: snapshot.report({ format: 'json' }),
  redacted: outcomeOf(snapshot).resolution.secrets.size,
});

describe('a reload', () => {
  afterEach(closeAll);

  for (const [name, config] of Object.entries(DEFINITIONS)) {
    it(`gives what a fresh load gives after any edits, origins and warnings too, with ${name}`, async () => {
      async function converges(edits) {
        const folder = makeFolder({ '0.yaml': '{}', '1.json': '{}', '.env': '#\n' });
        const [data, source] = [[{}, {}, {}], memory({}, { expand: true })];
        const inputs = folder.inputs({
          sources: ({ defaults, dotenv }) => [defaults, file('0.yaml'), source, file('1.json'), dotenv],
          references: { s: () => '8' },
        });
        const live = await watch(config, inputs);
        try {
          for (const { place, path, value } of edits) {
            if (place < 3) data[place] = put(data[place], path, value);
            if (place === 0) replace(folder.path('0.yaml'), `${stringify(data[0], { format: 'json' })}#\n`);
            if (place === 1) source.set(data[1]);
            if (place === 2) replace(folder.path('1.json'), JSON.stringify(data[2], null, 1));
            if (place === 3)
              replace(folder.path('.env'), `V=${value}\nSHOP_${path.replaceAll('.', '__').toUpperCase()}=3\n`);
            const { current, error } = await live.reload();
            const fresh = await load(config, inputs).then(told, ({ problems }) => problems);
            expect(error?.problems ?? told(current)).to.eql(fresh);
          }
        } finally {
          await live.close();
        }
      }
      const numRuns = Number(process.env.RUNS ?? 10);
      await fc.assert(fc.asyncProperty(fc.array(edit, { minLength: 8, maxLength: 20 }), converges), {
        seed: 7,
        numRuns,
      });
    }).timeout(0);

    it(`keeps the slots that the change did not touch, with ${name}`, async () => {
      const source = memory({ b: { size: 1 } });
      const files = { 'shop.yaml': 'b: { host: x }\nc: { d: { host: y } }\n' };
      const { live } = await start(files, { sources: ({ files }) => [files, source] }, config);
      const slots = () =>
        ['b', 'b.host', 'c'].map((path) => slotAt(outcomeOf(live.current).resolution.root, path.split('.')));
      const before = slots();
      source.set({ b: { size: 2 } });
      await live.reload();
      expect(slots().map((slot, index) => slot === before[index])).to.eql([false, true, true]);
      expect(live.current.changes).to.eql([{ path: 'b.size', from: 1, to: 2 }]);
    });
  }

  it('expands a placeholder under a dotted key again, though its file is the same', async () => {
    const files = { 'shop.yaml': 'b.host: ${V}\n', '.env': 'V=one\n' };
    const { live, path } = await start(files, {}, DEFINITIONS.options);
    replace(path('.env'), 'V=two\n');
    expect((await live.reload()).current.values.b.host).to.equal('two');
  });

  it("runs the program's own functions again, though their values are the same", async () => {
    const calls = [];
    const note = (name) => (value) => (calls.push(name), name === 'validate' ? undefined : value);
    const options = {
      a: { b: opt.int({ transform: note('transform'), validate: note('validate') }), c: opt.custom(note('parse')) },
      n: opt.int(),
    };
    const source = memory();
    const inputs = { sources: ({ files }) => [files, source] };
    const { live, reach } = await start(
      { 'shop.yaml': 'a: { b: 1, c: 2 }\n' },
      inputs,
      defineConfig({ name: 'shop', options }),
    );
    calls.length = 0;
    source.set({ n: 1 });
    await reach(1);
    expect(live.current.revision).to.equal(2);
    expect(calls).to.eql(['transform', 'validate', 'parse']);
  });
});

describe('a load that must read more', () => {
  const files = { 'shop.yaml': 'n: 1\npw: ${s:k}\ndb: { file: db.yaml }\n', 'db.yaml': 'host: h\n' };

  for (const [name, loader] of Object.entries({ load, loadSync })) {
    it(`runs a transform once under ${name}`, async () => {
      const calls = [];
      const transform = (value) => (calls.push(value), value);
      const db = { file: opt.path({ groupFile: true }), host: opt.string({ transform }) };
      const config = defineConfig({
        name: 'shop',
        options: { n: opt.int({ transform }), pw: opt.string({ transform }), db },
      });
      await loader(config, makeFolder(files).inputs({ references: { s: () => 'secret' } }));
      expect(calls).to.have.members([1, 'h', 'secret']).and.have.length(3);
    });
  }
});
