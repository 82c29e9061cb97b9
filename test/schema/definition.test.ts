import { expect } from 'chai';
import { inspect } from 'node:util';
import { command, defineConfig, opt, rule } from '../../src/index.ts';
import { loadShop, valuesOf, yaml } from '../support/load.ts';

const of = (options) => ({ options });

// prettier-ignore
const FAULTY = {
  'a default of the wrong type': [of({ db: { n: opt.int({ default: 'ten' }) } }), /db\.n: its default must be an integer, not "ten"/],
  'a default out of bounds': [of({ n: opt.int({ default: 0, min: 1 }) }), /n: its default must be an integer of at least 1/],
  'a default that is no choice': [of({ e: opt.enum(['a'], { default: 'b' }) }), /e: its default must be one of a/],
  'a bad item in a default': [of({ l: opt.list(opt.int(), { default: [1, 'x'] }) }), /l: its default\.1 must be an integer/],
  'a bad default inside an object': [of({ l: opt.list(opt.object({ p: opt.port({ default: -1 }) })) }), /l\.\*\.p: its default/],
  'a bad preset': [of({ v: opt.count({ presets: { quiet: 'x' } }) }), /v: its preset quiet/],
  'two options with one flag': [of({ db: { readTimeout: opt.int() }, dbRead: { timeout: opt.int() } }), /dbRead\.timeout.*db\.readTimeout/],
  'two options with one short flag': [of({ a: opt.int({ short: 'x' }), b: opt.int({ short: 'x' }) }), /b: the flag -x would name a too/],
  'two options with one variable': [of({ a: opt.int({ env: 'X' }), b: opt.int({ env: 'X' }) }), /the variable X/],
  'an exact variable that a later option has as its usual one': [of({ a: opt.int({ env: 'SHOP_B' }), b: opt.int() }), /a: the variable SHOP_B would name b too/],
  'an alias that a later option has as its flag': [of({ a: opt.int({ aliases: ['bee'] }), bee: opt.int() }), /a: the flag --bee would name bee too/],
  'a preset that a later option has as its flag': [of({ v: opt.count({ presets: { quiet: 0 } }), quiet: opt.boolean() }), /the flag --quiet/],
  'two keys that one variable stands for': [of({ 'a+b': opt.int(), 'a*b': opt.int() }), /the variable SHOP_A_B/],
  'two keys that a file cannot tell apart': [of({ maxIdle: opt.int(), max_idle: opt.int() }), /max_idle.*maxIdle/],
  'an option that a command inherits already': [{ ...of({ a: opt.int() }), commands: { c: command(of({ a: opt.int() })) } }, /a: the flag --a/],
  "a group's variable that is a command's too": [{ ...of({ db: { port: opt.int() } }), commands: { db: command(of({ port: opt.int() })) } }, /SHOP_DB_PORT/],
  'a misspelt setting': [of({ a: opt.int({ defualt: 1 }) }), /a: there is no setting `defualt`. Did you mean `default`/],
  'a setting of another type': [of({ a: opt.boolean({ min: 1 }) }), /opt\.boolean takes no `min`/],
  'a long short flag': [of({ a: opt.int({ short: 'ab' }) }), /`short` must be one letter/],
  'bounds the wrong way round': [of({ a: opt.int({ min: 2, max: 1 }) }), /`min` and `max`/],
  'a plain value among the options': [of({ port: 80 }), /port: it must be an option/],
  'a list of nothing': [of({ a: opt.list() }), /needs the type of its items/],
  'two lists of positionals': [of({ a: opt.list(opt.int(), { positional: true }), b: opt.list(opt.int(), { positional: true }) }), /only one/],
  'a rule over an unknown option': [{ ...of({ a: opt.int() }), rules: [rule.exclusive('a', 'b')] }, /rule\.exclusive names b/],
  'two commands with one alias': [{ commands: { a: command({ aliases: ['b'] }), b: command() } }, /"b" names the command "a" too/],
  'two default commands': [{ commands: { a: command({ default: true }), b: command({ default: true }) } }, /default already/],
  'a command that is a plain object': [{ commands: { a: {} } }, /made by command\(\)/],
  'no name': [{ name: undefined }, /`name` must be/],
};

describe('a definition', () => {
  for (const [name, [definition, message]] of Object.entries(FAULTY)) {
    it(`is refused for ${name}`, () => {
      expect(() => defineConfig({ name: 'shop', ...definition })).to.throw(TypeError, message);
    });
  }

  it('does not show a secret default, when it is refused or logged', () => {
    expect(() =>
      defineConfig({ name: 'shop', options: { pin: opt.int({ secret: true, default: 'FAKE123' }) } }),
    ).to.throw(/not \*\*\*$/);
    expect(
      inspect(defineConfig({ name: 'shop', options: { pw: opt.string({ secret: true, default: 'FAKE123' }) } }), {
        depth: 20,
      }),
    ).not.to.include('FAKE');
  });

  it('lets a default hold a placeholder', () => {
    expect(valuesOf({ port: opt.port({ default: '${PORT:-80}' }) }, { env: { PORT: '81' } })).to.eql({ port: 81 });
  });

  it('lets options whose names would clash take their own', () => {
    const options = { db: { readTimeout: opt.int() }, dbRead: { timeout: opt.int({ flag: 'wait', env: 'WAIT' }) } };
    expect(valuesOf(options, { argv: '--db-read-timeout 1 --wait 2' })).to.eql({
      db: { readTimeout: 1 },
      dbRead: { timeout: 2 },
    });
  });

  it('mounts one group in several places, and lets a command add to an inherited one', () => {
    const pool = { size: opt.int({ default: 1 }) };
    const definition = {
      options: { read: pool, write: pool },
      commands: { serve: command({ options: { read: { cache: opt.boolean() } } }) },
    };
    const { values } = loadShop(definition, { argv: 'serve --write-size 2', disk: yaml('read: {size: 3, cache: on}') });
    expect(values).to.eql({ read: { size: 3, cache: true }, write: { size: 2 } });
  });
});
