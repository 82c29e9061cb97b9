import { expect } from 'chai';
import fc from 'fast-check';
import { generate } from '../../src/generate/index.js';
import { command, defineConfig, loadSync, opt, rule } from '../../src/index.js';
import { makeFolder } from '../support/folder.js';
import { nasty, shop } from './shop.js';

/** Defaults that would warn, fail or change if a file gave them as they stand. */
const awkward = defineConfig({
  name: 'awkward',
  rules: [rule.exclusive('a', 'b')],
  options: {
    a: opt.int({ default: 1 }),
    b: opt.int({ default: 2 }),
    old: opt.int({ default: 1, deprecated: 'gone' }),
    out: opt.path({ default: 'out' }),
    plugins: opt.list(opt.string(), { default: ['x'], merge: 'append' }),
    zone: opt.string({ default: 'mars', suggest: ['eu'] }),
    home: opt.string({ default: '${HOME}/x' }),
    wait: opt.duration({ default: 1500 }),
    waits: opt.list(opt.duration(), { default: [1000, '2m'] }),
    big: opt.bigint({ default: 2n ** 70n }),
    most: opt.number({ default: Infinity }),
    mode: opt.string({ default: '0640' }),
    off: opt.string({ default: 'off' }),
    lines: opt.string({ default: 'a\n\n# b\n' }),
    none: opt.list(opt.int(), { default: [] }),
    commas: opt.list(opt.string(), { default: ['a,b'] }),
    nothing: opt.map(opt.string(), { default: {} }),
    grid: opt.list(opt.list(opt.int()), { default: [[1], [2, 3]] }),
    data: opt.json({ default: { a: [1, null], b: '1' } }),
    huge: opt.json({ default: { n: 2n ** 70n } }),
    word: opt.json({ default: 'true' }),
    server: opt.endpoint({ default: { host: 'a', port: 1 } }),
    rule: opt.custom((text) => new RegExp(text), { default: /a/i }),
    login: opt.object({ user: opt.string({ default: 'u' }), port: opt.port() }, { default: { port: 1 } }),
    'odd key': { yes: opt.int({ default: 1, flag: 'odd' }) },
    serve: opt.boolean({ default: true }),
    db: { size: opt.int({ default: 1 }) },
  },
  commands: {
    serve: command({ options: { port: opt.port({ default: 80 }) } }),
    db: command({ options: { force: opt.boolean({ default: false }) } }),
  },
});

describe('the example file', () => {
  const folder = makeFolder();

  /** Loads with and without the file, which lies in another folder, and expects no difference. */
  function expectNoChange(config, to, argv = []) {
    const text = generate(config, 'example', { to });
    folder.write({ [`etc/example.${to}`]: text });
    const snapshot = loadSync(config, folder.inputs({ argv, files: [`etc/example.${to}`], strict: true }));
    expect(snapshot.warnings, text).to.eql([]);
    expect(snapshot.values).to.eql(loadSync(config, folder.inputs({ argv })).values);
    return snapshot;
  }

  for (const to of ['yaml', 'toml', 'ini', 'json']) {
    it(`gives the defaults in ${to}, with no warning`, () => {
      const snapshot = expectNoChange(shop, to, ['serve']);
      for (const path of ['port', 'timeout', 'logLevel', 'database.maxConns', ['tags', 1], ['limits', 'x.y']]) {
        expect(snapshot.explain(path).origin.kind, String(path)).to.equal('file');
      }
      expectNoChange(shop, to, ['user', 'add', 'ann']);
    });

    it(`changes nothing in ${to} where a default would not survive the move to a file`, () => {
      for (const argv of [[], ['serve'], ['db']]) expectNoChange(awkward, to, argv);
    });

    it(`keeps descriptions inside comments in ${to}`, () => void expectNoChange(nasty, to));

    it(`loads in ${to} when there is nothing to set`, () => {
      expectNoChange(defineConfig({ name: 'bare' }), to);
      expectNoChange(defineConfig({ name: 'app', options: { a: { b: opt.int() } } }), to);
    });

    it(`gives any text back in ${to}`, () => {
      const text = fc.string({ unit: fc.constantFrom(...'a1 \n\r\t"\'\\#;=,:[]{}é\0\u0085\u2028'), maxLength: 8 });
      const property = fc.property(text, text, (value, description) => {
        const options = {
          one: opt.string({ default: value, description }),
          list: opt.list(opt.string(), { default: [value] }),
          map: opt.map(opt.string(), { default: { [description]: value } }),
          off: opt.list(opt.string(), { default: [value], merge: 'append' }),
        };
        expectNoChange(defineConfig({ name: 'app', options }), to);
      });
      fc.assert(property, { seed: 1, numRuns: 100 });
    });
  }

  it('says what each option is for, what it takes and how else to set it', () => {
    expect(generate(shop, 'example')).to.include(
      '# How much to log\n# Takes one of debug, info\n# Also set by --log-level, SHOP_LOG_LEVEL\nlogLevel: info\n',
    );
    expect(generate(shop, 'example')).to.include("# Takes text; secret\n# Also set by --token, TOKEN\n# token: ''\n");
  });
});
