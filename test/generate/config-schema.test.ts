import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect } from 'chai';
import { parse as parseYaml } from 'yaml';
import { z } from 'zod';
import { generate } from '../../src/generate/index.js';
import { command, ConfigError, defineConfig, loadSync, opt } from '../../src/index.js';
import { makeFolder } from '../support/folder.js';
import { shop } from './shop.js';

const schemaOf = (config) => JSON.parse(generate(config, 'config-schema'));

const fail = (message) => expect.fail(message);
const compile = (config) => new Ajv2020({ logger: { log: fail, warn: fail, error: fail } }).compile(schemaOf(config));

const folder = makeFolder();

/** Whether the file loads, under `strict`, for each of the command lines. */
function loads(config, lines, text) {
  folder.write({ 'sample.yaml': text, 'base.yaml': '' });
  try {
    const inputs = { files: ['sample.yaml'], strict: true, env: { ONE: '1', LEVEL: 'info' } };
    for (const argv of lines) loadSync(config, folder.inputs({ ...inputs, argv }));
    return true;
  } catch (error) {
    if (error instanceof ConfigError) return false;
    throw error;
  }
}

function agrees(config, lines, good, bad) {
  let accepts;
  before(() => (accepts = compile(config)));
  for (const text of [...good, ...bad]) {
    const wanted = good.includes(text);
    it(`${wanted ? 'takes' : 'refuses'} ${JSON.stringify(text)}, as varve does`, () => {
      const verdicts = { varve: loads(config, lines, text), schema: accepts(parseYaml(text)) };
      expect(verdicts).to.eql({ varve: wanted, schema: wanted });
    });
  }
}

describe('the JSON Schema of the config file', () => {
  describe('on keys and sections', () => {
    // prettier-ignore
    agrees(shop, [[], ['serve'], ['user', 'add', 'ann'], ['prober', 'deep']], [
      '# nothing', '$schema: ./shop.schema.json', '$extends: base.yaml',
      'logLevel: debug', 'log-level: debug', 'LOG_LEVEL: debug', 'loglevel: debug',
      'database: { maxConns: 2 }', 'Database: { max_conns: 2 }', 'database.maxConns: 2', 'database-max-conns: 2',
      'pool: 2', 'db: { size: 2 }', 'db.size: 2', 'database:', 'database: null',
      'probe: 2', 'prober: { deep: { probeLevel: 1 } }',
      'port: 80', 'serve: { port: 80, logLevel: debug, database: { maxConns: 2 } }', 's: { port: 80 }', 'SERVE: { PORT: 80 }',
      'serve:', 'serve.port: 80', 'serve.database.maxConns: 2',
      'user: { add: { admin: true } }', 'user add: { admin: true }', 'user.add.admin: true', 'user: { admin: true }',
      'limits.a.b: 1', 'peers.0.host: b',
    ], [
      '[1]', 'text', 'logLevl: debug', 'log_level: loud', 'database: 5', 'database: { maxCons: 2 }', 'database.maxConns: 0',
      'pool: ten', 'db: { size: ten }', 'db: { other: 1 }', 'probe: ten', 'port: 70000',
      'serve: 5', 'serve: { prot: 80 }', 'serve: { admin: true }', 'serve: { logLevel: loud }', 'serve-port: 80',
      'serve.port: x', 's: { port: x }', 'user: { add: { admin: maybe } }', 'user: { remove: {} }', 'limits.a: x',
    ]);
  });

  describe('on values', () => {
    // prettier-ignore
    agrees(shop, [['serve']], [
      'logLevel: DEBUG', 'logLevel: verbose', 'logLevel: null', 'logLevel: ${LEVEL}', 'logLevel: $<LEVEL:-info>',
      'port: "80"', 'port: "0x50"', 'port: "8_0"', 'port: ${ONE}', 'port: 80${ONE}',
      'color: yes', 'color: "Off"', 'color: 0', 'region: 2.10', 'region: true', 'region: ""',
      'timeout: 1h30m', 'timeout: 1.5 s', 'body: 1024', 'body: 1.5KiB', 'database: { url: "https://a.test" }',
      'tags: [a, 1]', 'tags: a,b', 'tags: a', 'tags: []', 'tags: ["${ONE}"]', 'tags: { 0: a }',
      'limits: { a: 1, b: "2", c: null }', 'limits: a=1', 'peers: [{ HOST: a, probe-depth: 1 }]', 'extra: [{ a: 1 }]',
    ], [
      'logLevel: [debug]', 'logLevel: 1', 'port: 1.5', 'port: "1.5"', 'port: -1', 'port: "-1"', 'port: true', 'port: ""',
      'port: $${ONE}', 'port: $ONE', 'color: maybe', 'color: 2', 'region: { a: 1 }',
      'timeout: 30', 'timeout: soon', 'body: 512M', 'body: -1', 'database: { url: nope }',
      'tags: [[a]]', 'tags: [null]', 'tags: { a: b }', 'limits: { a: x }', 'limits: [1]', 'limits: a',
      'peers: [{ pin: a }]', 'peers: [{ host: a, more: 1 }]', 'peers: [{ host: a b }]',
    ]);
  });

  describe('on rarer definitions', () => {
    const config = defineConfig({
      name: 'app',
      options: {
        raw: opt.int({ expand: false }),
        level: opt.enum(['1', 'true']),
        code: opt.string({ pattern: /^[a-z]+$/, max: 3 }),
        ids: opt.list(opt.int(), { max: 2 }),
        wait: opt.duration({ unit: 's' }),
        ratio: opt.number({ max: 1 }),
        retry: opt.schema(z.object({ times: z.number().max(5), on: z.boolean().optional() })),
        serve: opt.boolean(),
        db: { size: opt.int(), url: opt.string({ flag: 'dsn' }) },
      },
      commands: {
        serve: command({ options: { port: opt.port() } }),
        db: command({ options: { force: opt.boolean() } }),
      },
    });
    // prettier-ignore
    agrees(config, [['serve'], ['db']], [
      'level: 1', 'level: true', 'code: abc', 'ids: 1', 'ids: 1,2', 'wait: 30', 'ratio: ".5"',
      'retry: { times: 1, on: "yes" }', 'retry: { times: "${ONE}" }',
      'serve: true', 'serve: { port: 1 }', 'db: { size: 1, force: true }', 'dsn: x', 'db.url: x', 'db.size: 1',
    ], [
      'raw: ${ONE}', 'level: 2', 'code: abcd', 'code: A', 'ids: [1, 2, 3]', 'ids: x', 'ratio: 2',
      'retry: { times: 9 }', 'serve: { port: x }', 'db: { size: x }', 'db: { force: x }', 'db-url: x',
    ]);
  });

  describe('with no schema', () => agrees(defineConfig({ name: 'app' }), [[]], ['any: { thing: [1] }'], []));

  it('offers an editor one spelling of each key, with its description, default and choices', () => {
    const { properties, $defs } = schemaOf(shop);
    expect(Object.keys(properties).join(' ')).to.equal(
      'logLevel color token header region database db tags limits peers extra serve user $schema $extends',
    );
    expect(properties.logLevel).to.eql({ $ref: '#/$defs/logLevel' });
    expect($defs.logLevel).to.include({ description: 'How much to log', default: 'info' });
    expect($defs.logLevel.anyOf[0].enum).to.eql(['debug', 'info']);
    expect($defs.serve.anyOf[0].properties).to.include.keys('port', 'logLevel');
  });

  it('takes the example file', () => {
    expect(compile(shop)(parseYaml(generate(shop, 'example')))).to.equal(true);
  });
});
