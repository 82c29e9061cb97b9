import { expect } from 'chai';
import { command, defineConfig, opt } from '../../../src/index.ts';
import { loadShop, refuses, valuesOf } from '../../support/load.ts';

describe("afterDashes: 'positionals'", () => {
  const options = {
    from: opt.list(opt.string(), { positional: true }),
    to: opt.string({ positional: true, required: true }),
  };
  const parser = { afterDashes: 'positionals' };

  it('deals out the words on both sides of -- as one row', () => {
    const { values, rest } = loadShop({ parser, options }, { argv: 'a b -- -c -- dest' });
    expect([values, rest]).to.eql([{ from: ['a', 'b', '-c', '--'], to: 'dest' }, []]);
  });

  it('is off by default', () => {
    const { values, rest } = loadShop({ options }, { argv: 'a b -- -c dest' });
    expect([values.to, rest]).to.eql(['b', ['-c', 'dest']]);
  });

  it('refuses a surplus word, unless words are passed on', () => {
    const one = { to: options.to };
    refuses(() => loadShop({ parser, options: one }, { argv: '-- a b' }), 11, '"b"');
    const passing = { parser: { ...parser, unknownFlags: 'rest' }, options: one };
    expect(loadShop(passing, { argv: '-- a b' }).rest).to.eql(['b']);
    expect(loadShop({ parser, options: one, stopAtPositional: true }, { argv: '-- a b' }).rest).to.eql(['b']);
  });
});

describe('an arity that is a range', () => {
  const options = { size: opt.list(opt.int(), { arity: [1, 3], short: 's' }), all: opt.boolean() };

  it('takes words up to its most, or up to the next flag', () => {
    expect(valuesOf(options, { argv: '--size 1' })).to.eql({ size: [1] });
    expect(valuesOf(options, { argv: '-s 1 -2 --all' })).to.eql({ size: [1, -2], all: true });
    refuses(() => valuesOf(options, { argv: '--size 1 2 3 4' }), 11, '--size');
    refuses(() => valuesOf(options, { argv: '--size --all' }), 11, 'needs a value');
  });

  it('may take none, or any number, and each word is one item', () => {
    const tags = { tags: opt.list(opt.string(), { arity: [0, Infinity], short: 't', default: ['x'] }) };
    expect(valuesOf(tags, { argv: '--tags' })).to.eql({ tags: [] });
    expect(valuesOf(tags, { argv: '-ta,b -t c d e' })).to.eql({ tags: ['a,b', 'c', 'd', 'e'] });
  });

  it('leaves the name of a command, and the word after a joined value', () => {
    const commands = { serve: command({ options: { file: opt.string({ positional: true }) } }) };
    expect(loadShop({ options, commands }, { argv: '--size 1 2 serve' }).command).to.equal('serve');
    expect(loadShop({ options, commands }, { argv: 'serve --size=1 2' }).values).to.eql({ size: [1], file: '2' });
  });

  it('must be one that can be met', () => {
    for (const arity of [0, [0, 0], [2, 1], [1], [1, 2, 3], [-1, 1], Infinity])
      expect(() => defineConfig({ name: 'a', options: { a: opt.list(opt.int(), { arity }) } })).to.throw('`arity`');
  });
});

describe('a flag that is short only', () => {
  const options = {
    extract: opt.boolean({ flag: false, short: 'x' }),
    file: opt.string({ flag: false, short: 'f', required: true }),
  };

  it('has no long form, and keeps its variable', () => {
    expect(valuesOf(options, { argv: '-xf a' })).to.eql({ extract: true, file: 'a' });
    expect(valuesOf(options, { env: { SHOP_FILE: 'a' } })).to.eql({ file: 'a' });
    refuses(() => valuesOf(options, { argv: '-f a --extract' }), 12, '--extract');
  });

  it('is named when the option is missing', () => {
    refuses(() => valuesOf(options), 10, 'Set -f, SHOP_FILE');
  });

  it('clashes like any other', () => {
    expect(() => valuesOf({ ...options, other: opt.int({ short: 'x' }) })).to.throw('the flag -x would name extract');
  });
});
