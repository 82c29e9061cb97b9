import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect } from 'chai';
import * as v from 'valibot';
import { z } from 'zod';
import { jsonSchema } from '../../src/generate/index.js';
import { inputSchemaOf } from '../../src/generate/schema/json-schema.js';
import { defineConfig, opt } from '../../src/index.js';
import { modelOf } from '../../src/schema/model.js';
import { SECRET, shop } from './shop.js';

const compile = (schema) => new Ajv2020({ strict: false, validateFormats: false }).compile(schema);
const schemaOf = (options) => jsonSchema(defineConfig({ name: 'app', options }));

describe('the JSON Schema of inputs', () => {
  it("has a command's own and inherited options, with flags and variables as x- keys", () => {
    const { $schema, title, properties } = jsonSchema(shop, { command: 'serve' });
    expect([$schema, title]).to.eql(['https://json-schema.org/draft/2020-12/schema', 'shop serve']);
    expect(properties.port).to.eql({
      type: 'integer',
      minimum: 0,
      maximum: 65535,
      default: 3000,
      'x-flags': ['--port', '-p'],
      'x-env': ['SHOP_SERVE_PORT'],
      'x-key': 'serve.port',
    });
    expect(properties.database.properties.maxConns).to.include({ minimum: 1, default: 10 });
    expect(properties.token).to.include({ writeOnly: true }).and.not.have.property('default');
  });

  it('takes good inputs and refuses bad ones', () => {
    const accepts = compile(jsonSchema(shop, { command: 'user add' }));
    expect(accepts({ name: 'ann', tags: ['a'], peers: [{ host: 'h' }] })).to.equal(true);
    const bad = [{ name: undefined }, { logLevel: 'loud' }, { peers: [{}] }, { limits: { a: 'b' } }, { port: 1 }];
    for (const input of bad) expect(accepts({ name: 'ann', ...input }), JSON.stringify(input)).to.equal(false);
  });

  it('requires only what must always be given, and the group that holds it', () => {
    const { required, properties } = schemaOf({
      a: { b: opt.int({ required: true }) },
      c: opt.int({ required: () => true }),
      d: opt.int({ required: true, enabled: () => false }),
    });
    expect([required, properties.a.required]).to.eql([['a'], ['b']]);
  });

  it('holds every command under $defs as a tree', () => {
    const tree = jsonSchema(shop, { tree: true });
    expect(tree.$defs).to.have.keys('serve', 'user', 'user add');
    expect(tree.$defs['user add'].properties.name['x-position']).to.equal(0);
    expect(compile(tree)({})).to.equal(true);
  });

  it('is plain JSON, and each default in it is valid', () => {
    const schema = schemaOf({
      big: opt.bigint({ default: 2n ** 70n, max: 2n ** 80n }),
      small: opt.bigint({ default: 5n }),
      wait: opt.duration({ default: 1500 }),
      size: opt.size({ default: '1MiB' }),
      port: opt.port({ default: '${PORT:-80}' }),
      tags: opt.list(opt.string(), { default: ['a'] }),
    });
    expect(JSON.parse(JSON.stringify(schema))).to.eql(schema);
    const defaults = Object.entries(schema.properties).filter(
      ([, one]) => 'default' in one && compile(one)(one.default),
    );
    expect(defaults.map(([name]) => name)).to.eql(['small', 'wait', 'size', 'tags']);
    expect(JSON.stringify(schema).match(/"default"/g)).to.have.length(4);
  });

  it('leaves out a pattern that JSON Schema would read otherwise', () => {
    const { a, b } = schemaOf({ a: opt.string({ pattern: /^a/ }), b: opt.string({ pattern: /^a/i }) }).properties;
    expect([a.pattern, b.pattern]).to.eql(['^a', undefined]);
  });

  it("uses a Standard Schema's own JSON Schema, references included", () => {
    const node = z.object({
      size: z.number(),
      get children() {
        return z.array(node).optional();
      },
    });
    const accepts = compile(schemaOf({ one: opt.schema(node), other: opt.schema(node) }));
    expect(accepts({ one: { size: 1, children: [{ size: 2 }] } })).to.equal(true);
    expect(accepts({ other: { size: 1, children: [{ size: 'x' }] } })).to.equal(false);
  });

  it('takes anything for a Standard Schema that offers none, or cannot be expressed', () => {
    const schema = schemaOf({ a: opt.schema(v.number()), b: opt.schema(z.date()) });
    expect(compile(schema)({ a: 'x', b: [] })).to.equal(true);
  });

  it('drops the defaults of a Standard Schema that are secrets', () => {
    const schema = schemaOf({
      a: opt.schema(z.object({ password: z.string().default(SECRET), user: z.string().default('ann') })),
      b: opt.schema(z.string().default(SECRET), { secret: true }),
    });
    expect(JSON.stringify(schema)).to.include('ann').and.not.include(SECRET);
  });

  it('gives a tool only the options that are kept, and no empty group', () => {
    const model = modelOf(shop);
    const schema = inputSchemaOf(model, model.commands.get('serve'), ({ key }) => key === 'port');
    expect(schema).to.eql({
      type: 'object',
      properties: { port: { type: 'integer', minimum: 0, maximum: 65535, default: 3000 } },
      additionalProperties: false,
    });
  });
});
