import { expect } from 'chai';
import { opt } from '../../../src/index.ts';
import { loadShop, refuses, valuesOf, warningsOf, yaml } from '../../support/load.ts';

describe("empty: 'unset'", () => {
  const options = { host: opt.string({ default: 'default' }) };
  const hostOf = (inputs) => valuesOf(options, { empty: 'unset', ...inputs }).host;

  it('lets the layer beneath an empty variable or placeholder count', () => {
    const disk = { ...yaml('host: h'), 'shop.local.yaml': 'host: "${HOST:-}"', '.env': 'SHOP_HOST=' };
    expect(hostOf({ disk, env: { SHOP_HOST: '' } })).to.equal('h');
    expect(valuesOf(options, { disk }).host).to.equal('');
    expect(loadShop({}, { disk, empty: 'unset' }).values).to.eql({ host: 'h' });
  });

  it('lets a placeholder see the .env beneath an empty variable', () => {
    expect(hostOf({ disk: { ...yaml('host: ${H}'), '.env': 'H=lower' }, env: { H: '' } })).to.equal('lower');
  });

  it('keeps empty text that was quoted in a file or typed as a flag', () => {
    expect(hostOf({ disk: yaml("host: ''") })).to.equal('');
    expect(hostOf({ argv: ['--host='] })).to.equal('');
  });

  it('leaves a required option missing', () => {
    refuses(() => valuesOf({ a: opt.string({ required: true }) }, { empty: 'unset', env: { SHOP_A: '' } }), 10);
  });

  it('is the only value of the input', () => {
    expect(() => hostOf({ empty: true })).to.throw(TypeError, 'unset');
  });
});

describe('a dotted key with no schema', () => {
  const over = (lower, higher) => loadShop({}, { disk: { ...yaml(lower), 'shop.local.yaml': higher } });

  it('warns if the same path is also nested, whichever is higher', () => {
    const snapshot = over('server: { port: 1 }', 'server.port: 2');
    expect(snapshot.values).to.eql({ server: { port: 1 }, 'server.port': 2 });
    expect(warningsOf(snapshot)[0]).to.match(/^shop\.local\.yaml:1:1 +server\.port .* shop\.yaml:1:1/);
    expect(over('a: { b.c.d: 1 }', 'a: { b: { c: { d: 2 } } }').warnings).to.have.length(1);
  });

  it('is quiet beside other keys', () => {
    expect(over('server: { host: h }\nlog: 1', 'server.port: 2\nlog.level: 3').warnings).to.eql([]);
  });
});
