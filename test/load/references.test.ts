import { expect } from 'chai';
import { fromFile } from '../../sources/references/index.ts';
import { defineSource } from '../../sources/index.ts';
import { defineConfig, load, opt } from '../../src/index.ts';
import { makeFolder } from '../support/folder.ts';
import { loadShop, refuses, valuesOf, warningsOf, yaml } from '../support/load.ts';

const options = { pw: opt.string({ secret: true }), url: opt.string(), port: opt.port({ default: 1 }) };

/** A reference that answers from `table`, and the keys that it was asked for. */
function recording(table) {
  const asked = [];
  return { asked, references: { op: (key) => (asked.push(key), table[key]) } };
}

describe('a reference', () => {
  it('is asked once for each key, and only for values that win', () => {
    const { asked, references } = recording({ a: 'one' });
    const disk = yaml('pw: ${op:a}\nurl: x${op:a}${SET:-${op:untaken}}\nport: ${op:lost}\n');
    const values = valuesOf(options, { disk, references, env: { SHOP_PORT: '2', SET: '!' } });
    expect(values).to.eql({ pw: 'one', url: 'xone!', port: 2 });
    expect(asked).to.eql(['a']);
  });

  it('is not asked for an option that is turned off', () => {
    const { asked, references } = recording({});
    const gated = { on: opt.boolean({ default: false }), pw: opt.string({ enabled: ({ on }) => on }) };
    expect(valuesOf(gated, { disk: yaml('pw: ${op:a}'), references })).to.eql({ on: false });
    expect(asked).to.eql([]);
  });

  it('gives text that is secret, is decoded by its option, and is never scanned again', () => {
    const { references } = recording({ a: 'hunter2 ${HOME} ${op:b}', p: '81' });
    const snapshot = loadShop({ options }, { disk: yaml('\nurl: ${op:a}\nport: ${op:p}'), references });
    expect(snapshot.values).to.eql({ url: 'hunter2 ${HOME} ${op:b}', port: 81 });
    expect(snapshot.explain('url')).to.deep.include({ value: '***', secret: true });
    expect(snapshot.explain('url').origin).to.deep.include({ name: 'shop.yaml', line: 2, variables: ['op:a'] });
    expect(snapshot.report()).not.to.include('hunter2');
  });

  it('stands in .env, variables and defaults, has a key made of placeholders, and a scheme with a dash', () => {
    const references = { 'aws-sm': (key) => `<${key}>` };
    const all = { a: opt.string(), b: opt.string(), c: opt.string({ default: '${aws-sm:${aws-sm:${STAGE}}/c}' }) };
    const inputs = { disk: { '.env': 'K=${aws-sm:k}\nSHOP_A=${K}' }, env: { SHOP_B: '${aws-sm:b}', STAGE: 'dev' } };
    expect(valuesOf(all, { ...inputs, references })).to.eql({ a: '<k>', b: '<b>', c: '<<dev>/c>' });
  });

  it('is plain text in a flag, behind $$, and in a source that does not expand', () => {
    const { asked, references } = recording({});
    const remote = defineSource({ name: 'r', read: () => ({ c: '${op:c}' }) });
    const sources = (usual) => [remote, ...Object.values(usual)];
    const all = { a: opt.string(), b: opt.string(), c: opt.string() };
    const values = valuesOf(all, { disk: yaml('a: $${op:a}'), argv: ['--b=${op:b}'], sources, references });
    expect(values).to.eql({ a: '${op:a}', b: '${op:b}', c: '${op:c}' });
    expect(asked).to.eql([]);
  });

  it("in a secret's variable is read only with expand: true, and else warns", () => {
    const inputs = { env: { SHOP_PW: '${op:a}' }, references: { op: () => 'one' } };
    const plain = loadShop({ options }, inputs);
    expect(plain.values.pw).to.equal('${op:a}');
    expect(warningsOf(plain)[0]).to.include('expand: true');
    expect(valuesOf({ pw: opt.string({ secret: true, expand: true }) }, inputs).pw).to.equal('one');
  });

  it('that fails is exit 23 at its line, in words that hold no other secret', () => {
    const op = (key) => {
      if (key === 'a') return 'hunter2hunter2';
      if (key === 'b') throw new Error('denied for hunter2hunter2');
    };
    const disk = yaml('pw: ${op:a}\nurl: ${op:b}\nport: ${op:c}');
    const attempt = () => valuesOf(options, { disk, references: { op } });
    const error = refuses(attempt, 23, 'shop.yaml:2:6  ${op:b}: cannot be read: denied for ***', 'gave no text');
    expect(error.problems.map(({ path }) => path)).to.eql(['url', 'port']);
  });

  it('that is asynchronous needs load, which asks for all keys at once', async () => {
    const waiting = [];
    const op = (key) => new Promise((done) => waiting.push(() => done(key)) === 2 && waiting.forEach((end) => end()));
    const disk = yaml('pw: ${op:a}\nurl: ${op:b}');
    const config = defineConfig({ name: 'shop', options });
    const { values } = await load(config, makeFolder(disk).inputs({ references: { op } }));
    expect(values).to.include({ pw: 'a', url: 'b' });
    refuses(() => valuesOf(options, { disk, references: { op: async () => '' } }), 23, 'shop.yaml:1:5', 'await load');
  });

  it('may name the file of a group, which may hold another', () => {
    const db = { file: opt.path({ groupFile: true }), pw: opt.string() };
    const disk = { ...yaml('db: { file: "${op:file}" }'), 'db.yaml': 'pw: ${op:pw}' };
    expect(valuesOf({ db }, { disk, references: recording({ file: 'db.yaml', pw: 'x' }).references }).db.pw).to.equal(
      'x',
    );
  });

  it('that nothing reads is exit 24 in a secret, also by way of .env', () => {
    refuses(() => valuesOf(options, { disk: yaml('pw: ${vault:secret/db#pw}') }), 24, 'shop.yaml:1:5', 'references');
    const disk = { ...yaml('url: ${PW}\npw: ${PW}'), '.env': 'PW=${ssm:/prod/pw}' };
    refuses(() => valuesOf(options, { disk }), 24, '.env:1:4', 'ssm');
  });

  it('must be a function or a store', () => {
    expect(() => valuesOf(options, { references: { file: 'x' } })).to.throw(TypeError, 'references.file');
    expect(() => valuesOf(options, { references: [fromFile()] })).to.throw(TypeError, 'by scheme');
  });
});

describe('fromFile', () => {
  const references = { file: fromFile() };

  it('reads a path that counts from the file that names it, less one final newline', () => {
    const disk = { 'conf/a.yaml': 'url: ${file:key}', 'conf/key': 'one\n\n', key: 'two' };
    const snapshot = loadShop({ options }, { disk, files: ['conf/a.yaml'], references });
    expect(snapshot.values.url).to.equal('one\n');
    expect(snapshot.report()).to.include('conf/key');
  });

  it('names the line of a file that is missing', () => {
    const attempt = () => valuesOf(options, { disk: yaml('\npw: ${file:gone}'), references });
    refuses(attempt, 23, 'shop.yaml:2:5  ${file:gone}: there is no such file');
  });
});
