import { expect } from 'chai';
import { expand, opt, parse } from '../../src/index.ts';
import { refuses, valuesOf } from '../support/load.ts';

function read(text, env = {}) {
  const warnings = [];
  const { a } = parse(JSON.stringify({ a: text }), { env, onWarning: ({ code }) => warnings.push(code) });
  return [a, warnings];
}

describe('placeholders of other tools', () => {
  // prettier-ignore
  const foreign = [
    '${self:service}', '${self:custom.${opt:stage}.host}', "${opt:stage, 'dev'}", '${sls:stage}', '${env:STAGE, "dev"}',
    '${ssm:/prod/pw}', '${ssm.us-east-1:/pw}', '${cf:stack.Output}', '${s3:bucket/key}', '${param:domain}', '${aws:accountId}',
    '${AWS::Region}', '${file:/run/key}', '${https://example.com/a.yaml}', '${yaml:a::b: 1}', '${vault:secret/db#pw}',
    '${secretsmanager:prod/db}', '${aws-sm:prod/db}', '${op://team/db/pw}', '${sm://db}', '${azurekeyvault:db}',
  ];
  for (const text of foreign) {
    it(`leaves ${text} alone, with a warning`, () => {
      expect(read(`<${text}>`, { STAGE: 'prod' })).to.eql([`<${text}>`, ['unknown-placeholder']]);
    });
  }

  it("still reads Spring's defaults, and a variable that is named like a scheme", () => {
    expect(read('${PORT:8080} ${database:h2} ${URL:http://h:1/x} ${HOST:::1}')).to.eql([
      '8080 h2 http://h:1/x ::1',
      [],
    ]);
    expect(read('${file:-a} ${FILE:b} ${env:V} ${env:U:-d}', { V: 'v' })).to.eql(['a b v d', []]);
    expect(read('${file:app.log}', { file: 'mine.log' })).to.eql(['mine.log', []]);
  });

  it('warns of what may be a substring of Bash or the secret of a store, and reads it as before', () => {
    for (const text of ['${SHA:0:7}', '${SHA::7}', '${SHA: -7}', '${SHA:0:${N}}'])
      expect(read(text, { SHA: 'abc' }), text).to.eql(['abc', ['unknown-placeholder']]);
    expect(read('${secret:db}')).to.eql(['db', ['unknown-placeholder']]);
  });

  it("reads Spring's name with a dash as a setting, and warns if there is none", () => {
    expect(parse('my-app: {port: 1}\na: ${my-app.port:2}', { env: {}, strict: true }).a).to.equal(1);
    expect(read('${my-app.port:2}')).to.eql(['app.port:2', ['unknown-placeholder']]);
    expect(read('${HOST-a.example:80} ${host-a.example}', { host: 'h' })).to.eql(['a.example:80 h', []]);
  });

  it('are problems under strict', () => {
    refuses(() => parse('a: ${self:service}', { strict: true }), 24, 'input:1:4', 'self');
  });

  it('with bare, reads $$ as Compose does before a brace too', () => {
    expect(expand('$${C:-${B}}', { B: 'hello' }, { bare: true })).to.equal('${C:-hello}');
    expect(expand('${A:-$${B}}', { B: 'hello' }, { bare: true })).to.equal('${B}');
    expect(expand('$${C:-${B}}', { B: 'hello' })).to.equal('${C:-${B}}');
  });
});

describe('expand: true on a secret', () => {
  it('expands its variable, which is else taken as it is', () => {
    const options = { a: opt.string({ secret: true, expand: true }), b: opt.string({ secret: true }) };
    expect(valuesOf(options, { env: { SHOP_A: '${X:-d}', SHOP_B: '${X:-d}' } })).to.eql({ a: 'd', b: '${X:-d}' });
  });
});
