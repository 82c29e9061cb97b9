import { expect } from 'chai';
import { stringify } from '../../src/generate/index.js';
import { ConfigError, parse } from '../../src/index.js';

describe('stringify', () => {
  const data = { server: { host: 'a b', port: 80 } };

  it('is the reverse of parse, and writes JSON by default', () => {
    for (const format of ['yaml', 'json', 'json5', 'toml', 'ini', 'npmrc', 'editorconfig']) {
      expect(parse(stringify(data, { format }), { format })).to.eql(data);
    }
    expect(stringify(data, { indent: 0 })).to.equal('{"server":{"host":"a b","port":80}}\n');
  });

  it('flattens keys for properties and env', () => {
    expect(stringify({ a: [{ bC: 1 }] }, { format: 'properties' })).to.equal('a[0].bC=1\n');
    expect(stringify(data, { format: 'env' })).to.equal("SERVER_HOST='a b'\nSERVER_PORT=80\n");
    expect(() => stringify({ a: { b: 1 }, 'a.b': 2 }, { format: 'properties' })).to.throw('is also a.b');
  });

  it('names the path of what the format cannot hold, and of what another reader would misread', () => {
    expect(() => stringify({ a: { b: null } }, { format: 'toml' }))
      .to.throw(ConfigError)
      .with.nested.property('problems[0].path', 'a.b');
    const warnings = [];
    stringify({ a: { b: ' x' } }, { format: 'ini', onWarning: (warning) => warnings.push(warning) });
    expect(warnings.map(({ path }) => path)).to.eql(['a.b']);
  });

  it('refuses a format or an indentation that there is not', () => {
    expect(() => stringify(data, { format: 'xml' })).to.throw(TypeError, 'must be one of');
    expect(() => stringify(data, { indent: -1 })).to.throw(TypeError, 'indent');
    for (const slip of ['yaml', { to: 'yaml' }]) expect(() => stringify(data, slip)).to.throw(TypeError, 'format');
  });
});
