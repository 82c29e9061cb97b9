import { expect } from 'chai';
import { command, opt } from '../../../src/index.ts';
import { loadShop, refuses, valuesOf, warningsOf, yaml } from '../../support/load.ts';

const SHOP = {
  options: { logLevel: opt.string({ default: 'info' }), database: { maxConns: opt.int({ default: 10 }) } },
  commands: {
    serve: command({ options: { port: opt.port({ default: 3000 }) } }),
    user: command({ options: { realm: opt.string() }, commands: { add: command(), drop: command() } }),
  },
};
const level = (inputs, more) => loadShop({ ...SHOP, ...more }, inputs).values.logLevel;

describe('precedence', () => {
  it('runs from defaults through files, .env, the environment and flags to overrides', () => {
    const { value, origin, shadowed } = loadShop(SHOP, {
      disk: {
        'shop.yaml': '#\nlogLevel: file',
        '.env': 'SHOP_LOG_LEVEL=dotenv',
        '.env.local': '\nSHOP_LOG_LEVEL=local',
      },
      env: { SHOP_LOG_LEVEL: 'env' },
      argv: '--log-level flag',
      overrides: { logLevel: 'override' },
    }).explain('logLevel');
    expect([{ value, origin }, ...shadowed]).to.eql([
      { value: 'override', origin: { kind: 'override', name: 'overrides' } },
      { value: 'flag', origin: { kind: 'flag', name: '--log-level' } },
      { value: 'env', origin: { kind: 'env', name: 'SHOP_LOG_LEVEL' } },
      { value: 'local', origin: { kind: 'dotenv', name: '.env.local', line: 2, column: 16 } },
      { value: 'dotenv', origin: { kind: 'dotenv', name: '.env', line: 1, column: 16 } },
      { value: 'file', origin: { kind: 'file', name: 'shop.yaml', line: 2, column: 11 } },
      { value: 'info', origin: { kind: 'default', name: 'default' } },
    ]);
  });

  it('lets 0, false and empty text override', () => {
    const options = { n: opt.int({ default: 1 }), b: opt.boolean({ default: true }), s: opt.string({ default: 'x' }) };
    expect(valuesOf(options, { argv: '--n 0 --no-b --s=' })).to.eql({ n: 0, b: false, s: '' });
  });

  it('leaves an option with no value absent, and its group present', () => {
    expect(valuesOf({ a: opt.int(), g: { b: opt.int() }, o: opt.object({ c: opt.int({ default: 1 }) }) })).to.eql({
      g: {},
    });
  });

  it('takes an empty variable, INI value or placeholder as unset, except for a string', () => {
    const options = {
      n: opt.int({ default: 8 }),
      l: opt.list(opt.int(), { default: [1] }),
      s: opt.string({ default: 'x' }),
    };
    const wanted = { n: 8, l: [1], s: '' };
    expect(valuesOf(options, { env: { SHOP_N: '', SHOP_L: '', SHOP_S: '' } })).to.eql(wanted);
    expect(valuesOf(options, { disk: { 'shop.ini': 'n =\nl =\ns =' } })).to.eql(wanted);
    expect(valuesOf(options, { disk: yaml('n: ${N:-}\nl: "${N:-}"\ns: ${N:-}') })).to.eql(wanted);
    refuses(() => valuesOf(options, { argv: '--n=' }), 11, '--n');
    refuses(() => valuesOf(options, { disk: yaml('n: ""') }), 22, 'shop.yaml:1:4');
  });

  it('does not decode a value that lost', () => {
    expect(valuesOf({ n: opt.int() }, { disk: yaml('n: ten'), argv: '--n 1' })).to.eql({ n: 1 });
  });

  it('takes the stack from `sources`, with the defaults at the bottom unless it places them', () => {
    const inputs = { disk: yaml('logLevel: file'), env: { SHOP_LOG_LEVEL: 'env' }, argv: '--bogus' };
    expect(level({ ...inputs, sources: ({ files, env }) => [env, files] })).to.equal('file');
    expect(level({ ...inputs, sources: () => [] })).to.equal('info');
    expect(level({ ...inputs, sources: ({ defaults, files }) => [files, defaults] })).to.equal('info');
  });
});

describe('command scope', () => {
  const disk = yaml('user:\n  add: {log-level: add}\n  log-level: user\nlog-level: top\n');

  it("puts exactly the running command's section over the top level", () => {
    expect(['serve', 'user', 'user add', 'user drop'].map((argv) => level({ disk, argv }))).to.eql([
      'top',
      'user',
      'add',
      'top',
    ]);
    expect(loadShop(SHOP, { disk, argv: 'user add' }).explain('logLevel').origin).to.include({
      section: 'user add',
      line: 2,
    });
  });

  it("applies a parent's section and variable only when sections cascade", () => {
    const env = { SHOP_USER_LOG_LEVEL: 'user' };
    expect(level({ disk, argv: 'user drop' }, { sections: 'cascade' })).to.equal('user');
    expect(level({ env, argv: 'user drop' }, { sections: 'cascade' })).to.equal('user');
    expect(level({ env, argv: 'user drop' })).to.equal('info');
  });

  it("puts a higher file's top level over a lower file's section", () => {
    expect(
      level({
        disk: { 'a.yaml': 'serve: {logLevel: a}', 'b.yaml': 'logLevel: b' },
        files: ['a.yaml', 'b.yaml'],
        argv: 'serve',
      }),
    ).to.equal('b');
  });

  it('reads a section in every way of writing one', () => {
    for (const [name, text] of [
      ['shop.yaml', 'user.add.logLevel: x'],
      ['shop.yaml', 'user add: {logLevel: x}'],
      ['shop.ini', '[user.add]\nlog_level=x'],
      ['shop.toml', '[User.Add]\nlogLevel="x"'],
    ]) {
      expect(level({ disk: { [name]: text }, argv: 'user add', strict: true }), text).to.equal('x');
    }
  });

  it("reads a command's option from its own variable only, and an inherited one from the scoped variable first", () => {
    const env = { SHOP_PORT: '1', SHOP_USER_ADD_REALM: 'add', SHOP_USER_REALM: 'user', SHOP_REALM: 'top' };
    expect(loadShop(SHOP, { env, argv: 'serve' }).values.port).to.equal(3000);
    expect(['user add', 'user drop'].map((argv) => loadShop(SHOP, { env, argv }).values.realm)).to.eql(['add', 'user']);
  });

  it("neither decodes nor requires another command's options, and knows their keys", () => {
    const definition = { commands: { a: command({ options: { n: opt.int({ required: true }) } }), b: command() } };
    const snapshot = loadShop(definition, {
      argv: 'b',
      strict: true,
      disk: yaml('n: x\na: {n: "${N:?}"}'),
      env: { SHOP_A_N: 'x' },
    });
    expect([snapshot.values, snapshot.warnings]).to.eql([{}, []]);
  });

  it('finds a slip in the section of a command that is not running', () => {
    expect(warningsOf(loadShop(SHOP, { disk: yaml('serve: {prot: 1}') }))).to.eql([
      'shop.yaml:1:9  prot is not a known setting / Did you mean port?',
    ]);
  });

  it('tells an option or group from a command of the same name', () => {
    const definition = {
      options: { user: opt.string(), db: { url: opt.string() } },
      commands: { user: command(), db: command({ options: { force: opt.boolean() } }) },
    };
    const { values } = loadShop(definition, {
      argv: 'db',
      strict: true,
      disk: yaml('user: ann\ndb: {url: u, force: true}'),
    });
    expect(values).to.eql({ user: 'ann', db: { url: 'u' }, force: true });
  });

  it('runs the command that the input names', () => {
    expect(loadShop(SHOP, { command: 'serve', argv: '--port 1' }).values.port).to.equal(1);
    expect(loadShop(SHOP, { command: 'serve', argv: 'serve --port 1' }).command).to.equal('serve');
    refuses(() => loadShop(SHOP, { command: 'srve' }), 14, 'Did you mean serve?');
  });
});
