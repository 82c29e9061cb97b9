import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect } from 'chai';
import { z } from 'zod';
import { OUTPUT_NAMES } from '../../src/generate/generate.js';
import { generate, help, jsonSchema } from '../../src/generate/index.js';
import { command, defineConfig, opt } from '../../src/index.js';

const define = (options, more) => defineConfig({ name: 'shop', options, ...more });
const validatorOf = (schema) => new Ajv2020({ strict: false, validateFormats: false }).compile(schema);
const fileValidator = (config) => validatorOf(JSON.parse(generate(config, 'config-schema')));

describe('what is generated', () => {
  it('holds no choice of a secret enum, wherever that lies', () => {
    const tier = (settings) => opt.enum({ hunter2: ['swordfish'], other: [] }, settings);
    const secret = { secret: true };
    const own = define({
      alone: tier({ ...secret, default: 'hunter2' }),
      list: opt.list(tier(), secret),
      items: opt.list(tier(secret)),
      map: opt.map(tier(), secret),
      object: opt.object({ tier: tier() }, secret),
      foreign: opt.schema(z.enum(['hunter2']), secret),
    });
    const foreign = defineConfig({ name: 'shop', schema: z.object({ tier: z.enum(['hunter2']).meta(secret) }) });
    for (const config of [own, foreign]) {
      const texts = [...OUTPUT_NAMES.map((name) => generate(config, name)), generate(config, 'example', { to: 'env' })];
      // The schema of a file spells choices as patterns, such as [hH][uU].
      for (const text of texts) expect(text.replace(/\[(\w)\w\]/g, '$1')).to.not.match(/hunter2|swordfish/);
    }
    expect(fileValidator(own)({ alone: 'hunter2', list: ['other'] })).to.equal(true);
  });

  it('shows a range of words, and a flag that is only short', () => {
    const words = (arity, more) => opt.list(opt.int(), { arity, ...more });
    const text = help(
      define({
        a: words([1, 2], { flag: 'some', required: true }),
        b: words([0, Infinity], { flag: 'any' }),
        c: words([2, Infinity], { flag: 'many' }),
        extract: opt.boolean({ flag: false, short: 'x', default: true }),
      }),
    );
    expect(text).to.include('Usage: shop [options] --some <int> [int]\n');
    for (const term of ['--any [int]...', '--many <int> <int>...', '  -x  ']) expect(text).to.include(term);
    expect(text).to.not.match(/--(no-)?extract/);
  });

  it('takes null where an option is nullable, and only there', () => {
    const nullable = { nullable: true };
    const config = define({
      level: opt.enum(['a'], { ...nullable, default: null }),
      size: opt.size(nullable),
      ports: opt.list(opt.port(nullable)),
      plain: opt.list(opt.port()),
    });
    for (const takes of [validatorOf(jsonSchema(config)), fileValidator(config)]) {
      expect(takes({ level: null, size: null, ports: [1, null] })).to.equal(true);
      expect([takes({ plain: [null] }), takes({ level: 'b' })]).to.eql([false, false]);
    }
    expect(help(config, { width: 200 })).to.include('[may be null] [choices: a] [default: null]');
  });

  it('takes an address as a hostname, and a netmask in hexadecimal', () => {
    const takes = fileValidator(define({ host: opt.hostname(), mask: opt.netmask() }));
    expect([{ host: '::1', mask: 'ffffff00' }, { host: 'db/1' }, { mask: 'ffff' }].map((one) => takes(one))).to.eql([
      true,
      false,
      false,
    ]);
  });

  it("describes the keys of another library's schema, and takes more keys where that does", () => {
    const schema = z.object({
      port: z.number().int().min(1).default(3000).describe('Where to listen'),
      extra: z.looseObject({ known: z.string().optional() }),
    });
    const config = defineConfig({ name: 'shop', schema });
    expect(help(config, { width: 200 })).to.match(/--port <int> +Where to listen \[min: 1\] \[default: 3000\]/);
    for (const takes of [validatorOf(jsonSchema(config)), fileValidator(config)])
      expect([takes({ extra: { more: 1 } }), takes({ more: 1 })]).to.eql([true, false]);
  });

  it("shows the default that an option's schema has", () => {
    const text = help(define({ port: opt.schema(z.number().default(3000), { required: true }) }));
    expect(text).to.include('[default: 3000]').and.not.include('required');
  });

  it('names only the files, variables, keys and flags that the program reads', () => {
    const config = define({ port: opt.port() });
    const docs = (inputs) => generate(config, 'markdown', inputs);
    expect(docs()).to.include('A .env file beats').and.include('SHOP_PORT').and.not.include('parent-dir');
    expect(docs({ envFiles: [] })).to.not.include('.env');
    expect(docs({ searchUp: true })).to.include('<parent-dir>/shop.*');
    expect(docs({ sources: ({ defaults, argv }) => [defaults, argv] })).to.not.match(/SHOP_PORT|key:|shop\.\*/);
    expect(docs({ sources: ({ defaults, env }) => [defaults, env] }))
      .to.include('SHOP_PORT')
      .and.not.include('--');
  });

  it('shows the bare form of a command that has a handler and subcommands', () => {
    const config = define({}, { commands: { stash: command({ commands: { pop: command() } }) } });
    const usage = (handlers) => /Usage: (.*?)\n\n/s.exec(help(config, { command: 'stash', handlers }))[1];
    expect(usage({ stash: { run() {} } })).to.equal('shop stash [options]\n       shop stash <command> [options]');
    expect(usage({ stash: { before() {} } })).to.equal('shop stash <command> [options]');
  });
});

describe('the options of generate', () => {
  const config = define({ port: opt.port() });

  it('may not be misspelt, though the inputs of run may be among them', () => {
    expect(() => generate(config, 'markdown', { layuot: 'table' })).to.throw(TypeError, 'Did you mean `layout`?');
    expect(() => generate(config, 'completion', { shel: 'zsh' })).to.throw(TypeError, '`shell`');
    expect(() => help(config, { comand: 'a' })).to.throw(TypeError, '`command`');
    expect(() => jsonSchema(config, { tre: true })).to.throw(TypeError, '`tree`');
    const inputs = {
      argv: [],
      cwd: '.',
      strict: true,
      expand: false,
      empty: 'unset',
      confine: true,
      help: {},
      stdin: {},
    };
    expect(generate(config, 'man', inputs)).to.equal(generate(config, 'man'));
  });

  it('give the section of a man page', () => {
    expect(generate(config, 'man', { section: 8 })).to.match(/^\.TH "SHOP" 8 /);
    expect(generate(config, 'man', { section: '1p' })).to.match(/^\.TH "SHOP" 1p /);
    expect(() => generate(config, 'man', { section: '8\n.so x' })).to.throw(TypeError, '`section`');
  });
});
