import { expect } from 'chai';
import * as v from 'valibot';
import { z } from 'zod';
import { command, opt, rule } from '../../../src/index.ts';
import { errorOf, loadShop, refuses, valuesOf, warningsOf, yaml } from '../../support/load.ts';

describe('problems', () => {
  const options = {
    logLevel: opt.enum(['debug', 'info']),
    database: { maxConns: opt.int({ min: 1 }), url: opt.url({ required: true }) },
  };

  it('come all at once, in the order of the file, each with its place and way out', () => {
    const error = errorOf(() => valuesOf(options, { disk: yaml('database:\n  maxConns: ten # pool\nlogLevel: [a]') }));
    expect(error.message).to.equal(`shop: 3 problems

  shop.yaml:2:13  database.maxConns must be an integer of at least 1, not "ten"
    2 |   maxConns: ten
      |             ^^^

  shop.yaml:3:11  logLevel must be one of debug, info, not a list

  database.url is required
    Set --database-url, SHOP_DATABASE_URL, or database.url in shop.yaml.`);
    expect(error.exitCode).to.equal(22);
    expect(error.problems[0]).to.deep.include({
      code: 'bad-value',
      path: 'database.maxConns',
      origin: { kind: 'file', name: 'shop.yaml', line: 2, column: 13 },
    });
  });

  it('do not call an option missing that a broken file or flag was meant to set', () => {
    expect(errorOf(() => valuesOf(options, { disk: yaml('database: [') })).problems.map(({ code }) => code)).to.eql([
      'syntax',
    ]);
    expect(errorOf(() => valuesOf(options, { argv: '--database-url' })).problems.map(({ code }) => code)).to.eql([
      'bad-argument',
    ]);
  });

  it('exit 26 for a missing option that has no flag', () => {
    refuses(
      () => valuesOf({ token: opt.string({ required: true, flag: false }) }),
      26,
      'Set SHOP_TOKEN or token in shop.yaml.',
    );
  });

  it('escape control characters', () => {
    const { message } = errorOf(() =>
      valuesOf({ n: opt.int() }, { disk: { 'shop.json': '{"n": "\\u001b[2J\\u009b"}' } }),
    );
    expect(message.replaceAll('\n', '')).not.to.match(/\p{Cc}/u);
  });

  it('are in the language of the locale, with the same codes', () => {
    const definition = { options, catalogs: { de: { 'check.required': '{path} fehlt' } } };
    const error = refuses(
      () => loadShop(definition, { env: { LANG: 'de_AT.UTF-8' } }),
      10,
      'database.url fehlt',
      'Set --database-url',
    );
    expect(error.problems[0].code).to.equal('missing-option');
    refuses(() => loadShop(definition, { env: { LANG: 'de_AT.UTF-8', LC_ALL: 'C' } }), 10, 'is required');
  });

  it('say so when a required option came from an empty placeholder', () => {
    const load = () => valuesOf({ port: opt.port({ required: true }) }, { disk: yaml('port: ${PORT}') });
    refuses(load, 10, 'It is empty at shop.yaml:1:7, since PORT has no value. Set --port');
  });

  it('are a TypeError for an input that is misspelt', () => {
    expect(() => valuesOf(options, { envFile: ['.env.prod'] })).to.throw(TypeError, 'Did you mean `envFiles`?');
  });
});

describe('checks', () => {
  it('run in order: bounds, transform, then each validator', () => {
    const name = opt.string({
      max: 4,
      transform: (text) => text.trim(),
      validate: [(text) => (text !== 'a' && 'not a') || undefined, (text) => (text.length > 1 ? 'long' : null)],
    });
    expect(valuesOf({ name }, { argv: ['--name', ' a '] })).to.eql({ name: 'a' });
    refuses(() => valuesOf({ name }, { argv: ['--name', '  a  '] }), 11, 'at most 4');
    refuses(() => valuesOf({ name }, { argv: '--name bb' }), 13, '--name  name: not a', 'name: long');
  });

  it('fail when they throw, return false, or are asynchronous', () => {
    const failing = (validate) => () => valuesOf({ n: opt.int({ default: 1, validate }) });
    refuses(
      failing(() => JSON.parse('{')),
      13,
      'JSON',
    );
    refuses(
      failing(() => false),
      13,
      'returned false',
    );
    refuses(
      failing(async () => 'no'),
      13,
      'asynchronous',
    );
  });

  it("give a command's validate all its values, and only when each is good", () => {
    const seen = [];
    const validate = (values) => (seen.push(values), values.min > values.max ? 'min is over max' : undefined);
    const definition = {
      options: { min: opt.int() },
      commands: { c: command({ options: { max: opt.int() }, validate }) },
    };
    refuses(() => loadShop(definition, { argv: 'c --min 2 --max 1' }), 13, 'min is over max');
    refuses(() => loadShop(definition, { argv: 'c --min x' }), 11);
    expect(seen).to.eql([{ min: 2, max: 1 }]);
  });

  it('require and enable an option by the other values, wherever those are declared', () => {
    const options = {
      cert: opt.path({ exists: 'file', required: true, enabled: ({ tls }) => tls.on }),
      file: opt.string({ required: ({ mode }) => mode === 'file' }),
      mode: opt.string(),
      tls: { on: opt.boolean({ default: false }) },
    };
    expect(valuesOf(options, { disk: yaml('cert: gone.pem') })).to.eql({ tls: { on: false } });
    expect(warningsOf(loadShop({ options }, { argv: '--cert x' }))).to.eql([
      '--cert  is ignored, because the other settings turn cert off',
    ]);
    refuses(() => valuesOf(options, { argv: '--tls-on' }), 10, 'cert is required');
    refuses(() => valuesOf(options, { env: { SHOP_MODE: 'file' } }), 10, '--file');
    expect(errorOf(() => valuesOf(options, { argv: '--tls-on=maybe' })).problems).to.have.length(1);
  });
});

describe('rules', () => {
  const options = {
    json: opt.boolean({ default: true }),
    yaml: opt.boolean(),
    user: opt.string(),
    pass: opt.string(),
    host: opt.string({ default: 'h' }),
  };
  const check = (one, inputs) => () => loadShop({ options, rules: [one], commands: { sub: command() } }, inputs);

  it('see every source, and name the places', () => {
    refuses(
      check(rule.exclusive('json', 'yaml'), { argv: 'sub --json', disk: yaml('yaml: true') }),
      13,
      '--json and yaml (shop.yaml:1:7) cannot be used together',
    );
    refuses(
      check(rule.together('user', 'pass'), { env: { SHOP_USER: 'u' } }),
      13,
      'user (SHOP_USER) must be used together with --pass',
    );
    refuses(check(rule.oneRequired('user', 'pass')), 13, 'one of --user, --pass is required');
  });

  it('are not tripped by a default or by false, and can be met by a default', () => {
    expect(check(rule.exclusive('json', 'yaml'), { argv: '--yaml' })).not.to.throw();
    expect(check(rule.exclusive('json', 'yaml'), { argv: '--yaml --no-json' })).not.to.throw();
    expect(check(rule.together('host', 'user'))).not.to.throw();
    expect(check(rule.together('host', 'user'), { argv: '--user u' })).not.to.throw();
    expect(check(rule.oneRequired('host', 'user'))).not.to.throw();
  });
});

describe('a Standard Schema', () => {
  const LIBRARIES = {
    zod: {
      number: z.number().min(10),
      string: z.string(),
      boolean: z.boolean(),
      list: z.array,
      object: z.object,
      optional: (schema) => schema.optional(),
      union: z.union,
    },
    valibot: {
      number: v.pipe(v.number(), v.minValue(10)),
      string: v.string(),
      boolean: v.boolean(),
      list: v.array,
      object: v.object,
      optional: v.optional,
      union: v.union,
    },
  };

  for (const [name, { number, string, boolean, list, object, optional, union }] of Object.entries(LIBRARIES)) {
    const read = (schema, inputs) => valuesOf({ v: opt.schema(schema) }, inputs).v;
    const shape = object({ maxConns: number, name: string, on: optional(boolean) });

    it(`of ${name} gets text as the type that it wants`, () => {
      const cases = [
        [number, '12', 12],
        [number, '12.50', 12.5],
        [string, '12', '12'],
        [string, '[1]', '[1]'],
        [boolean, 'yes', true],
        [list(string), 'a,1', ['a', '1']],
        [list(number), '10,11', [10, 11]],
        [list(number), '[10]', [10]],
        [shape, '{"maxConns":10,"name":"n"}', { maxConns: 10, name: 'n' }],
      ];
      for (const [schema, text, value] of cases) {
        expect(read(schema, { env: { SHOP_V: text } }), text).to.eql(value);
        expect(read(schema, { argv: ['--v', text] }), text).to.eql(value);
      }
    });

    it(`of ${name} gets the merged layers`, () => {
      const inputs = { disk: yaml('v: {name: 2.10}'), env: { SHOP_V__MAX_CONNS: '11', SHOP_V__ON: 'off' } };
      expect(read(shape, inputs)).to.eql({ maxConns: 11, name: '2.10', on: false });
      expect(read(union([number, shape]), inputs)).to.eql({ maxConns: 11, name: '2.10', on: false });
    });

    it(`of ${name} has its issues at the line of the nested key`, () => {
      const error = refuses(
        () => read(shape, { disk: yaml('v:\n  on: true\n  maxConns: 3') }),
        22,
        'shop.yaml:3:13  v.maxConns',
        'shop.yaml:2:3  v.name',
      );
      expect(error.problems.find(({ path }) => path === 'v.maxConns').message).to.match(/10/);
      refuses(() => read(number, { env: { SHOP_V: '3' } }), 25, 'SHOP_V', '10');
    });
  }

  it('is refused when it is asynchronous', () => {
    refuses(
      () => valuesOf({ v: opt.schema(z.string().refine(async () => true)) }, { argv: '--v x' }),
      13,
      'asynchronous',
    );
  });
});

describe('a repeated flag for a Standard Schema', () => {
  it('gives a list all its items, and a single value the last', () => {
    const options = { list: opt.schema(z.array(z.number())), one: opt.schema(z.string()) };
    expect(valuesOf(options, { argv: '--list 1,2 --list 3 --one a --one b' })).to.eql({ list: [1, 2, 3], one: 'b' });
  });
});

describe('very many faults', () => {
  it('are cut at 10,000 of one code, and hide none of another', () => {
    const disk = { 'shop.json': JSON.stringify({ a: Array(10_001).fill('x'), b: '${B:?}' }) };
    const { problems } = errorOf(() => valuesOf({ a: opt.list(opt.int()), b: opt.string() }, { disk }));
    expect(problems).to.have.length(10_001);
    expect(problems.at(-1).code).to.equal('placeholder');
  });
});
