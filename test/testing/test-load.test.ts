import { expect } from 'chai';
import { command, ConfigError, defineConfig, group, opt, rule } from '../../src/index.ts';
import { testLoad } from '../../src/testing/index.ts';
import { makeFolder } from '../support/folder.ts';
import { runNode } from '../support/process.ts';

const define = (options, more = {}) => defineConfig({ name: 'shop', options, ...more });

describe('testLoad', () => {
  const config = define({
    port: opt.port({ default: 3000 }),
    database: { url: opt.url({ required: true, secret: true }), max: opt.int({ min: 1, default: 2 }) },
    timeout: opt.duration(),
  });

  it('lays the values over the defaults, reads them as any source, and says where each came from', () => {
    const snapshot = testLoad(config, { database: { max: 5 }, timeout: '2s' });
    const database = { url: 'https://test.invalid/test-database-url', max: 5 };
    expect(snapshot.values).to.eql({ port: 3000, database, timeout: 2000 });
    expect(snapshot.explain().map(({ origin }) => origin.name)).to.eql(['default', 'stand-in', 'test', 'test']);
    expect(snapshot.masked.database.url).to.equal('***');
  });

  it('throws for a bad value, and gives it no stand-in', () => {
    expect(() => testLoad(config, { database: { max: 0 } })).to.throw(ConfigError, /database\.max must be/);
    expect(() => testLoad(config, { database: { url: 'x' } })).to.throw(ConfigError, /database\.url must be/);
  });

  it('throws for an unknown key at any depth', () => {
    expect(() => testLoad(config, { prot: 1 })).to.throw(ConfigError, /prot[^]*Did you mean port/);
    expect(() => testLoad(config, { database: { mx: 1 } })).to.throw(ConfigError, /database\.mx/);
    const peers = define({ peers: opt.list(opt.object({ host: opt.string() })) });
    expect(() => testLoad(peers, { peers: [{ hots: 'a' }] })).to.throw(ConfigError, /hots/);
  });

  it('refuses arguments of the wrong kind', () => {
    expect(() => testLoad({} as never)).to.throw(TypeError, /defineConfig/);
    expect(() => testLoad(config, 'port=1' as never)).to.throw(TypeError, /plain object/);
    expect(() => testLoad(config, {}, { comand: 'x' } as never)).to.throw(TypeError, /Did you mean `command`/);
  });

  it('gives the settings of a command, and throws for those of another', () => {
    const serve = command({ options: { port: opt.port({ required: true }), tls: opt.boolean() } });
    const program = define({}, { commands: { serve, lint: command() } });
    const { command: name, values } = testLoad(program, { tls: true }, { command: 'serve' });
    expect([name, values]).to.eql(['serve', { port: 49_152, tls: true }]);
    expect(() => testLoad(program, { tls: true })).to.throw(ConfigError, "{ command: 'serve' }");
    expect(() => testLoad(program, {}, { command: 'serv' as never })).to.throw(ConfigError, /serv/);
  });

  it('stands in for what a condition or a rule requires, and for nothing else', () => {
    const options = {
      tls: opt.boolean({ default: false }),
      key: opt.string({ required: ({ tls }) => tls }),
      off: opt.string({ required: true, enabled: () => false }),
      file: opt.string(),
      url: opt.url(),
    };
    const conditional = define(options, { rules: [rule.oneRequired('file', 'url'), rule.exclusive('file', 'url')] });
    expect(testLoad(conditional).values).to.eql({ tls: false, file: 'test-file' });
    expect(testLoad(conditional, { tls: true, url: 'a://b' }).values).to.eql({
      tls: true,
      key: 'test-key',
      url: 'a://b',
    });
    expect(() => testLoad(conditional, { file: 'a', url: 'a://b' })).to.throw(ConfigError);
  });

  it('stands in for the fields that an entry or an item of the test lacks, and leaves its object alone', () => {
    const entry = opt.object({ plan: opt.string(), key: opt.int({ required: true }) });
    const given = Object.freeze({
      tenants: { 'a.b': { plan: 'pro' } },
      peers: [{ key: 7 }, Object.freeze({ plan: 'x' })],
    });
    expect(testLoad(define({ tenants: opt.map(entry), peers: opt.list(entry) }), given).values).to.eql({
      tenants: { 'a.b': { plan: 'pro', key: 1 } },
      peers: [{ key: 7 }, { plan: 'x', key: 1 }],
    });
  });

  it('stands in for a default that needs a variable, and expands one that names a setting', () => {
    const { values } = testLoad(
      define({
        host: opt.hostname({ required: true }),
        url: opt.url({ default: 'http://${.host}/' }),
        workers: opt.int({ default: '${WORKERS:?}' }),
      }),
    );
    expect(values).to.eql({ host: 'test.invalid', url: 'http://test.invalid/', workers: 1 });
  });

  it("asks for the stand-ins that a check of several values refuses, and blames a test's own values as a load does", () => {
    const bounds = { least: opt.int({ required: true }), most: opt.int({ required: true }) };
    const validate = ({ least, most }) => (least < most ? undefined : 'least must be below most');
    const other = { name: opt.string(), url: opt.url({ required: true }) };
    const whole = define({ ...bounds, ...other }, { validate });
    expect(() => testLoad(whole, { name: 'a' })).to.throw(TypeError, /least, most[^]*must be below/);
    expect(() => testLoad(whole, { least: 5, most: 3 })).to.throw(ConfigError, /must be below/);
    expect(testLoad(whole, { most: 3 }).values.least).to.equal(1);
    const grouped = define({ pool: group(bounds, { validate }), ...other });
    expect(() => testLoad(grouped)).to.throw(TypeError, /pool\.least, pool\.most/);
    expect(() => testLoad(grouped, { pool: { least: 5, most: 3 } })).to.throw(ConfigError, /must be below/);
  });

  it('runs the default command when none is named', () => {
    const serve = command({ default: true, options: { folder: opt.path({ positional: true, required: true }) } });
    const { command: name, values } = testLoad(define({}, { commands: { serve } }));
    expect([name, values]).to.eql(['serve', { folder: 'test-folder' }]);
  });

  it('reads no file of a group', () => {
    const grouped = define({ db: { file: opt.path({ groupFile: true, required: true }), name: opt.string() } });
    const file = makeFolder({ 'db.yaml': 'name: read' }).path('db.yaml');
    expect(testLoad(grouped, { db: { file } }).values).to.eql({ db: { file } });
    expect(testLoad(grouped).values).to.eql({ db: { file: 'test-db-file' } });
  });

  it('stands in for a computed default that gives nothing, and does not hide one that throws', () => {
    expect(testLoad(define({ a: opt.int({ required: true, default: () => undefined }) })).values).to.eql({ a: 1 });
    const broken = define({ a: opt.int({ default: () => JSON.parse('x') }) });
    expect(() => testLoad(broken)).to.throw(ConfigError, /JSON/);
  });

  it("reads nothing of the machine, whatever the definition's inputs name", () => {
    const folder = makeFolder({
      'shop.yaml': 'a: file',
      'other.yaml': 'a: named',
      '.env': 'SHOP_A=dotenv',
      'home/.config/shop/config.yaml': 'a: home',
      'main.mjs': `
        import { defineConfig, opt } from 'varve';
        import { testLoad, testWatch } from 'varve/testing';
        const fail = () => { throw new Error('was read'); };
        const config = defineConfig({
          name: 'shop',
          options: {
            a: opt.string({ default: 'default' }),
            b: opt.string({ default: '\${FROM_MACHINE:-none} $BARE' }),
            c: opt.int({ default: '\${store:key}' }),
            data: opt.path({ default: '~/missing', exists: 'directory' }),
          },
          inputs: {
            files: ['other.yaml'], envFiles: ['.env'], env: process.env, argv: ['--a', 'x'], overrides: { a: 'x' },
            sources: fail, references: { store: fail }, onWarning: fail, exitOnError: true, profile: 'prod',
            searchUp: true, decrypt: true, expand: { bare: true },
          },
        });
        console.log(JSON.stringify([testLoad(config).values, testWatch(config).current.values]));`,
    });
    const env = { SHOP_A: 'env', SHOP_CONFIG: 'gone.yaml', SHOP_DEBUG_OPTIONS: '1', FROM_MACHINE: 'x', BARE: 'x' };
    const { stdout, stderr } = runNode(folder, ['main.mjs', '--a', 'flag', '--help'], { env });
    const values = { a: 'default', b: 'none ', c: 1, data: '~/missing' };
    expect([stderr, stdout && JSON.parse(stdout)]).to.eql(['', [values, values]]);
  });
});
