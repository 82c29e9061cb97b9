import { expect } from 'chai';
import { opt } from '../../src/index.ts';
import { loadShop, refuses, valuesOf, yaml } from '../support/load.ts';

const read = (option, text) => valuesOf({ a: option }, { env: { SHOP_A: text } }).a;

describe('space around a value', () => {
  const samples = {
    url: 'pg://ann:pw@db/shop',
    email: 'a@b.test',
    hostname: 'db',
    ip: '::1',
    cidr: '10.0.0.0/8',
    netmask: '255.0.0.0',
    endpoint: 'db:1',
    uuid: '123e4567-e89b-12d3-a456-426614174000',
    date: '2030-01-31',
    time: '09:30',
    dateTime: '2030-01-31T09:30:00Z',
    base64: 'YQ==',
    hex: 'ab',
    int: '1',
    bigint: '1',
    number: '1.5',
    boolean: 'on',
    port: '80',
    count: '1',
    duration: '1s',
    size: '1MB',
    json: '[1]',
  };

  it('is dropped by every type that has a grammar', () => {
    for (const [name, text] of Object.entries(samples))
      expect(read(opt[name](), ` ${text}\r\n`), name).to.eql(read(opt[name](), text));
  });

  it('does not count for a length or a pattern', () => {
    expect(read(opt.hex({ max: 2, pattern: /^ab$/ }), 'ab\n')).to.equal('ab');
  });

  it('stays in a string, a regular expression and the text of a custom type', () => {
    for (const option of [opt.string(), opt.regexp(), opt.custom(String)])
      expect(read(option, ' a\n')).to.equal(' a\n');
  });

  it('stays in a path, but for a final line end', () => {
    expect(read(opt.path({ nameOnly: true }), ' a \n')).to.equal(' a ');
  });

  it('is no value alone, and is still refused inside', () => {
    for (const text of ['\n', 'pg://a\nb']) refuses(() => read(opt.url(), text), 25, 'must be a URL');
  });
});

describe('addresses', () => {
  it('lets a host be an IP address', () => {
    for (const host of ['10.0.0.1', '::1', 'fe80::1%eth0']) expect(read(opt.hostname(), host)).to.equal(host);
    refuses(() => read(opt.email(), 'a@10.0.0.1'), 25);
  });

  it('gives a hexadecimal netmask in the dotted form', () => {
    for (const text of ['ffffff00', '0xFFFFFF00']) expect(read(opt.netmask(), text)).to.equal('255.255.255.0');
    expect(valuesOf({ a: opt.netmask() }, { disk: yaml('a: 0xffff0000\n') }).a).to.equal('255.255.0.0');
    for (const text of ['ff00ff00', 'ffffff']) refuses(() => read(opt.netmask(), text), 25, 'netmask');
  });
});

describe('an empty secret', () => {
  const warningsFor = (settings, inputs) => loadShop({ options: { key: opt.string(settings) } }, inputs).warnings;
  const secret = { required: true, secret: true };

  it('warns at its place if it is required, also under strict', () => {
    const [warning] = warningsFor(secret, { disk: { ...yaml('key: real\n'), '.env': 'SHOP_KEY=\n' }, strict: true });
    expect(warning).to.include({ code: 'empty-secret', path: 'key' });
    expect(warning.message).to.match(/\.env:1.*empty/);
  });

  it('warns of blank text, under a condition, and before a transform', () => {
    const settings = { secret: true, required: () => true, transform: (text) => `Bearer ${text}` };
    expect(warningsFor(settings, { env: { SHOP_KEY: '\n' } })).to.have.length(1);
  });

  it('names the variable that left it empty', () => {
    expect(warningsFor(secret, { disk: yaml('key: ${KEY}\n'), env: { KEY: '' } })[0].hint).to.include(
      'KEY has no value',
    );
  });

  it('is no matter if it is optional, or no secret', () => {
    for (const settings of [{ secret: true }, { required: true }])
      expect(warningsFor(settings, { env: { SHOP_KEY: '' } })).to.eql([]);
  });
});
