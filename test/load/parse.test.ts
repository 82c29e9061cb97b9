import { expect } from 'chai';
import { parse, parseAll } from '../../src/index.ts';
import { refuses } from '../support/load.ts';

describe('parse', () => {
  it('reads text or bytes of any format into data that is free to change', () => {
    for (const text of ['a: {b: ${B}}', '{"a": {"b": ${B}}}', '[a]\nb = ${B}']) {
      expect(parse(new TextEncoder().encode(text), { env: { B: '1' } })).to.eql({ a: { b: 1 } });
    }
    expect(Object.isFrozen(parse('a: {b: 1}').a)).to.equal(false);
    expect([parse('[1]'), parse('null', { format: 'json' }), parse('')]).to.eql([[1], null, {}]);
  });

  it('merges documents, where parseAll keeps them apart', () => {
    expect(parse('a: 1\nb: 1\n---\nb: 2\n---')).to.eql({ a: 1, b: 2 });
    expect(parseAll('a: 1\n---\n[2]\n---')).to.eql([{ a: 1 }, [2], null]);
    expect(parseAll('# nothing')).to.eql([]);
  });

  it('hands warnings on, and refuses them when strict', () => {
    const warnings = [];
    expect(parse('a: x${A}', { env: {}, onWarning: ({ code }) => warnings.push(code) })).to.eql({ a: 'x' });
    expect(warnings).to.eql(['unset-variable']);
    refuses(() => parse('a: x${A}', { env: {}, strict: true }), 24, 'input:1:4');
    refuses(() => parseAll('{"a":1,"a":2}', { strict: true }), 20);
    refuses(() => parseAll('a: [', { format: 'yaml' }), 20, 'input:');
  });

  it('says that a file which does not parse is not UTF-8, since that may be why', () => {
    const shiftJis = Buffer.from([...Buffer.from('{"a": "'), 0x95, 0x5c, ...Buffer.from('"}')]);
    refuses(() => parse(shiftJis, { format: 'json' }), 20, 'not UTF-8, which may be the cause');
  });

  it('keeps the default of a limit that is given as undefined', () => {
    const deep = '['.repeat(300) + ']'.repeat(300);
    refuses(() => parse(deep, { format: 'json', limits: { depth: undefined } }), 20, '200');
  });

  it('leaves placeholders and $extends as they are when asked to read only', () => {
    expect(parse('$extends: /etc/passwd\na: ${A:?}', { expand: false })).to.eql({
      $extends: '/etc/passwd',
      a: '${A:?}',
    });
  });

  it('refuses a format that it does not have', () => {
    expect(() => parse('a=1', { format: 'yml' })).to.throw(TypeError, 'one of yaml, json, toml, ini');
  });
});
