import { expect } from 'chai';
import { opt, rule } from '../../src/index.ts';
import { loadShop, refuses, valuesOf, yaml } from '../support/load.ts';

describe('a nullable option', () => {
  const nullable = true;

  it('takes null from a file over its default, with an origin', () => {
    const options = { link: opt.string({ default: 'x', nullable }), other: opt.string({ default: 'x' }) };
    const snapshot = loadShop({ options }, { disk: yaml('link: null\nother: null\n') });
    expect(snapshot.values).to.eql({ link: null, other: 'x' });
    expect(snapshot.explain('link').origin).to.include({ name: 'shop.yaml', line: 1 });
  });

  it('may have null as its default, whatever its type', () => {
    const settings = { default: null, nullable };
    const options = {
      a: opt.string(settings),
      b: opt.list(opt.int(), { ...settings, min: 1 }),
      c: opt.object({ host: opt.string({ required: true }) }, settings),
      d: opt.json(settings),
      e: opt.endpoint(settings),
      f: opt.map(opt.int(), settings),
    };
    expect(valuesOf(options)).to.eql({ a: null, b: null, c: null, d: null, e: null, f: null });
    expect(valuesOf(options, { env: { SHOP_B: '1', SHOP_C__HOST: 'h' } })).to.deep.include({
      b: [1],
      c: { host: 'h' },
    });
  });

  it('is absent when nothing sets it, and null meets `required`', () => {
    expect(valuesOf({ a: opt.int({ nullable }) })).to.eql({});
    const options = { a: opt.int({ nullable, required: true }) };
    expect(valuesOf(options, { disk: yaml('a:\n') })).to.eql({ a: null });
    refuses(() => valuesOf(options), 10, 'a is required');
  });

  it('keeps null from `transform` and `validate`', () => {
    const options = { a: opt.string({ nullable, transform: (text) => text.length, validate: () => 'is bad' }) };
    expect(valuesOf(options, { overrides: { a: null } })).to.eql({ a: null });
  });

  it('reads the text null as null, unless its type takes that text', () => {
    const options = { a: opt.int({ default: 1, nullable }), b: opt.string({ nullable }), c: opt.int() };
    expect(valuesOf(options, { env: { SHOP_A: 'null', SHOP_B: 'null' } })).to.eql({ a: null, b: 'null' });
    refuses(() => valuesOf(options, { argv: '--c null' }), 11, 'c must be an integer');
  });

  it('may be the item of a list or map', () => {
    const options = { a: opt.list(opt.int({ nullable })), b: opt.map(opt.int({ nullable })) };
    expect(valuesOf(options, { disk: yaml('a: [1, null]\nb: { k: null }\n') })).to.eql({
      a: [1, null],
      b: { k: null },
    });
  });

  it('has no value for a rule while it is null', () => {
    const options = { a: opt.int({ nullable }), b: opt.int() };
    const disk = yaml('a: null\nb: 1\n');
    expect(loadShop({ options, rules: [rule.exclusive('a', 'b')] }, { disk }).values).to.eql({ a: null, b: 1 });
    refuses(() => loadShop({ options, rules: [rule.together('a', 'b')] }, { disk }), 13, 'together');
  });
});
