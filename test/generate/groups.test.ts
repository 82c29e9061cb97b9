import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect } from 'chai';
import { generate } from '../../src/generate/index.ts';
import { defineConfig, group, loadSync, opt, rule } from '../../src/index.ts';
import { makeFolder } from '../support/folder.ts';

const postgres = group(
  { url: opt.url(), socket: opt.string({ default: 's' }), max: opt.int({ default: 10, renamedFrom: '.limit' }) },
  { description: 'A PostgreSQL server.', rules: [rule.exclusive('url', 'socket')] },
);
const config = defineConfig({
  name: 'shop',
  profiles: ['prod', 'eu'],
  options: {
    primary: postgres,
    replica: postgres,
    pool: opt.int({ default: ({ primary }) => primary.max * 2 }),
    tenants: opt.map(
      {
        plan: opt.enum(['free', 'pro'], { default: 'free', description: 'What they pay for' }),
        limits: { seats: opt.int({ renamedFrom: ['.users', '..heads'] }) },
      },
      { default: {} },
    ),
  },
});

describe('what is generated for groups, computed defaults and maps of objects', () => {
  it("lists a group's options under its description, with its rules", () => {
    const help = generate(config, 'help');
    expect(help).to.match(/Options of replica:\n {2}A PostgreSQL server\.\n\n {2}--replica-url/);
    expect(help).to.include('At most one of --replica-url, --replica-socket may be set.');
    for (const output of ['markdown', 'html', 'man', 'agents', 'example', 'jsonschema', 'config-schema', 'json'])
      expect(generate(config, output), output).to.include('A PostgreSQL server');
  });

  it('says that a default is computed, that entries are JSON, and which profiles there are', () => {
    const help = generate(config, 'help');
    expect(help).to.match(/--pool <int> +\[default: computed from other settings\]/);
    expect(help)
      .to.include('--tenants <json>')
      .and.to.match(/\(prod,\s+eu\)/);
  });

  for (const to of ['yaml', 'toml', 'ini', 'json']) {
    it(`shows the fields of an entry in the ${to} example, which changes nothing`, () => {
      const text = generate(config, 'example', { to });
      expect(text).to.include('- plan: What they pay for. Takes one of free, pro; default: free');
      expect(text).to.match(/tenants[^]*key[^]*plan[^]*seats/);
      const load = (disk) =>
        loadSync(config, makeFolder(disk).inputs({ argv: ['--primary-url', 'pg://a'], strict: true }));
      expect(load({ [`shop.${to}`]: text }).values).to.eql(load({}).values);
    });
  }

  it('takes an old key in the schema of the file, and marks it as deprecated', () => {
    const schema = JSON.parse(generate(config, 'config-schema'));
    const keysOf = ({ anyOf }) => anyOf[0].properties;
    expect(keysOf(schema.$defs.replica).limit).to.include({
      deprecated: true,
      description: 'This key is now called replica.max.',
    });
    expect(keysOf(schema.$defs.replica).max).not.to.have.property('deprecated');
    const entry = keysOf(schema.$defs.tenants.anyOf[0].additionalProperties);
    expect([entry.heads.deprecated, keysOf(entry.limits).users.deprecated]).to.eql([true, true]);

    const isValid = new Ajv2020({ allowUnionTypes: true, strictRequired: false }).compile(schema);
    expect(isValid({ replica: { limit: 1 }, tenants: { a: { heads: 1 }, b: { limits: { users: 2 } } } })).to.equal(
      true,
    );
    expect(isValid({ tenants: { a: { heads: 'many' } } })).to.equal(false);
  });
});
