import { expect } from 'chai';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { kebabCase } from '../../../sources/text/spelling.ts';
import { command, opt } from '../../../src/index.ts';
import { loadShop, refuses, valuesOf, warningsOf, yaml } from '../../support/load.ts';

const options = { database: { maxConns: opt.int({ aliases: ['pool'] }) } };
const conns = (inputs) => valuesOf(options, { strict: true, ...inputs }).database.maxConns;

describe('names', () => {
  it('parts words where people do', () => {
    const keys = ['HTTPServer', 'maxConns', 'max_conns', 's3Bucket', 'ipv4', 'userIDs', 'baseURL'];
    expect(keys.map(kebabCase)).to.eql([
      'http-server',
      'max-conns',
      'max-conns',
      's3-bucket',
      'ipv4',
      'user-ids',
      'base-url',
    ]);
  });

  it('reaches an option by each flag, variable and key', () => {
    for (const flag of ['--database-max-conns', '--database.max-conns', '--pool'])
      expect(conns({ argv: [flag, '1'] }), flag).to.equal(1);
    for (const name of ['SHOP_DATABASE_MAX_CONNS', 'SHOP_DATABASE__MAX_CONNS'])
      expect(conns({ env: { [name]: '1' } }), name).to.equal(1);
    for (const text of ['Database: {MAX_CONNS: 1}', 'database.max-conns: 1', 'database-max-conns: 1', 'pool: 1']) {
      expect(conns({ disk: yaml(text) }), text).to.equal(1);
    }
  });

  it('uses exact names in place of the usual ones', () => {
    const exact = { port: opt.port({ flag: 'listen', env: ['PORT', 'HTTP_PORT'] }) };
    expect(valuesOf(exact, { env: { HTTP_PORT: '2', PORT: '1', SHOP_PORT: '3' } })).to.eql({ port: 1 });
    expect(valuesOf(exact, { env: { HTTP_PORT: '2' } })).to.eql({ port: 2 });
    expect(valuesOf(exact, { disk: yaml('listen: 4') })).to.eql({ port: 4 });
    refuses(() => valuesOf(exact, { argv: '--port 1' }), 12);
    expect(valuesOf({ port: opt.port({ env: false }) }, { env: { SHOP_PORT: '1' } })).to.eql({});
  });

  it('keeps the variable of an option with an exact flag, or with a key that is not plain ASCII', () => {
    const odd = { db: { url: opt.string({ flag: 'dsn' }) }, größe: opt.int(), 'a b': opt.int() };
    const env = { SHOP_DB_URL: 'u', SHOP_GR_SSE: '1', SHOP_DSN: 'no', SHOP_DBURL: 'no' };
    expect(valuesOf(odd, { env, argv: '--a-b 2' })).to.eql({ db: { url: 'u' }, größe: 1, 'a b': 2 });
  });

  it('takes the prefix from the name, or from envPrefix', () => {
    const port = (definition, env) => loadShop({ options: { port: opt.port() }, ...definition }, { env }).values.port;
    expect(port({ name: 'my-shop' }, { MY_SHOP_PORT: '1' })).to.equal(1);
    expect(port({ envPrefix: 'APP' }, { APP_PORT: '1' })).to.equal(1);
    expect(port({ envPrefix: '' }, { PORT: '1' })).to.equal(1);
    expect(port({ envPrefix: false }, { PORT: '1', SHOP_PORT: '1' })).to.equal(undefined);
  });

  it("gives --config and --profile up to the program's own options", () => {
    const own = { config: opt.string(), profile: opt.string() };
    const snapshot = loadShop({ options: own }, { argv: '--config x', env: { SHOP_PROFILE: 'y' } });
    expect([snapshot.values, snapshot.warnings]).to.eql([{ config: 'x', profile: 'y' }, []]);
  });

  it('names both spellings of one option in a file, and takes the later', () => {
    const snapshot = loadShop({ options }, { disk: yaml('database:\n  maxConns: 1\n  max_conns: 2') });
    expect(snapshot.values.database.maxConns).to.equal(2);
    expect(warningsOf(snapshot)).to.eql([
      'shop.yaml:3:14  max_conns and maxConns (shop.yaml:2:13) both set database.maxConns; max_conns wins',
    ]);
  });

  it('warns of an unknown key with a suggestion, and refuses it when strict', () => {
    const disk = yaml('$schema: x\ndatabase: {maxCons: 1}\nzebra: {a: 1}');
    expect(warningsOf(loadShop({ options }, { disk }))).to.eql([
      'shop.yaml:2:12  database.maxCons is not a known setting / Did you mean maxConns?',
      'shop.yaml:3:1  zebra is not a known setting',
    ]);
    refuses(() => conns({ disk }), 21, '2 problems');
  });

  it('warns of a variable with the prefix only when it is close to a known one', () => {
    const snapshot = loadShop(
      { options },
      { strict: true, env: { SHOP_DATABASE_MAX_CONN: '1', SHOP_ZEBRA: '1', OTHER: '1' } },
    );
    expect(warningsOf(snapshot)).to.eql([
      'SHOP_DATABASE_MAX_CONN  is not a known variable / Did you mean SHOP_DATABASE_MAX_CONNS?',
    ]);
  });

  it('says that a control variable has no effect in .env', () => {
    expect(warningsOf(loadShop({ options }, { disk: { '.env': 'SHOP_PROFILE=prod' } }))[0]).to.include(
      'only in the environment',
    );
  });

  it('names Kubernetes when it set the port, unless something overrides that', () => {
    const definition = { options: { port: opt.port() }, commands: { serve: command() } };
    const env = { SHOP_PORT: 'tcp://10.0.0.1:80', SHOP_SERVICE_HOST: '10.0.0.1', SHOP_SERVICE_PORT: '80' };
    refuses(() => loadShop(definition, { env }), 25, 'SHOP_PORT', 'Kubernetes', 'enableServiceLinks: false');
    expect(loadShop(definition, { env, argv: 'serve --port 1' }).warnings).to.eql([]);
  });

  describe('of the past', () => {
    const renamed = { options: { host: opt.string({ renamedFrom: ['server', 'net.address'] }) } };

    it('still work as key, flag and variable, with a warning', () => {
      const cases = [
        [{ disk: yaml('server: h') }, 'shop.yaml:1:1  server is now called host'],
        [{ disk: yaml('net: {address: h}') }, 'shop.yaml:1:7  net.address is now called host'],
        [{ argv: '--server h' }, '--server  is now called --host'],
        [{ env: { SHOP_NET_ADDRESS: 'h' } }, 'SHOP_NET_ADDRESS  is now called SHOP_HOST'],
      ];
      for (const [inputs, warning] of cases) {
        const snapshot = loadShop(renamed, { strict: true, ...inputs });
        expect([snapshot.values.host, ...warningsOf(snapshot)]).to.eql(['h', warning]);
      }
    });

    it('lose to the present name in the same source', () => {
      expect(loadShop(renamed, { disk: yaml('host: new\nserver: old') }).values.host).to.equal('new');
      expect(loadShop(renamed, { env: { SHOP_HOST: 'new', SHOP_SERVER: 'old' } }).values.host).to.equal('new');
    });

    it('include deprecated options and commands, which warn when used', () => {
      const definition = {
        options: { old: opt.int({ default: 1, deprecated: 'use new' }) },
        commands: { rm: command({ deprecated: 'use drop' }) },
      };
      expect(loadShop(definition).warnings).to.eql([]);
      expect(warningsOf(loadShop(definition, { argv: 'rm --old 2' }))).to.eql([
        '--old  old is deprecated: use new',
        'the command "rm" is deprecated: use drop',
      ]);
    });
  });

  it('suggests the variable that reaches an item of a list', () => {
    const peers = opt.list(opt.object({ port: opt.port() }));
    const [{ hint }] = loadShop({ options: { peers } }, { env: { SHOP_PEERS_0_PORT: '5' } }).warnings;
    expect(hint).to.equal('Did you mean SHOP_PEERS__0__PORT?');
  });

  it('names both places when two sections set one key', () => {
    const commands = { serve: command({ options: { port: opt.port() } }) };
    const { warnings } = loadShop({ commands }, { argv: ['serve'], disk: yaml('serve: {port: 1}\nSERVE: {port: 2}') });
    expect(warnings[0].message).to.equal('shop.yaml:2:15  port is set here and at shop.yaml:1:15; this one wins');
  });

  it("takes ~ for the account's home where the variables name none", () => {
    const { data } = valuesOf({ data: opt.path() }, { argv: ['--data', '~/x'], env: { HOME: undefined } });
    expect(data).to.equal(join(homedir(), 'x'));
  });
});

describe('a name that is nearly right', () => {
  const options = { database: { url: opt.url({ required: true }) } };

  it('is pointed out where it leaves a required option missing', () => {
    refuses(() => valuesOf(options, { disk: yaml('databse: {url: a}') }), 10, 'Is shop.yaml:1:1 meant to be database?');
    refuses(() => valuesOf(options, { disk: yaml('database: {ulr: a}') }), 10, 'Is shop.yaml:1:12 meant to be url?');
    const env = { SHOP_DATABSE_URL: 'a' };
    refuses(() => valuesOf(options, { env }), 10, 'Is SHOP_DATABSE_URL meant to be SHOP_DATABASE_URL?');
    const { message } = refuses(() => valuesOf({ ...options, port: opt.port() }, { disk: yaml('prot: 1') }), 10);
    expect(message).not.to.include('meant to be');
  });

  it("is said to be a command's where a single value stands under it", () => {
    const warnings = (text) =>
      warningsOf(loadShop({ options: { v: opt.int() }, commands: { serve: command() } }, { disk: yaml(text) }));
    expect(warnings('serve: true')).to.eql([
      'shop.yaml:1:1  serve is a command, so only a section of settings can stand under it',
    ]);
    expect(warnings('serve: null')).to.eql([]);
  });
});

describe('a key of a map that a variable makes', () => {
  it('is lower-case if it is all capitals, and else as written', () => {
    const env = { SHOP_V__ACCEPT: 'a', SHOP_V__userAgent: 'b' };
    expect(valuesOf({ v: opt.map(opt.string()) }, { env }).v).to.eql({ accept: 'a', userAgent: 'b' });
  });
});
