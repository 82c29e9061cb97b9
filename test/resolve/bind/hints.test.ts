import { expect } from 'chai';
import { command, opt } from '../../../src/index.ts';
import { errorOf, loadShop, warningsOf, yaml } from '../../support/load.ts';

const options = {
  debug: opt.boolean(),
  database: { host: opt.string(), password: opt.string({ secret: true }), pool: { size: opt.int() } },
  cache: { host: opt.string(), ttl: opt.int() },
  labels: opt.map(opt.string()),
  tags: opt.list(opt.string()),
  peers: opt.list(opt.object({ port: opt.port() })),
  tenants: opt.map(opt.object({ apiKey: opt.string(), key: opt.string(), limits: { maxUsers: opt.int() } })),
};
const load = (inputs) => loadShop({ options, commands: { serve: command() } }, inputs);
const leaves = (value) => (typeof value === 'object' ? Object.values(value).flatMap(leaves) : [String(value)]);

/** Asserts that a load takes the value 7 from somewhere, with no warning. */
function expectMended(inputs) {
  const snapshot = load(inputs);
  expect(warningsOf(snapshot)).to.eql([]);
  expect(leaves(snapshot.values)).to.eql(['7']);
}

describe('following a hint mends its problem', () => {
  const variables = {
    SHOP_DATABASE_HSOT: 'SHOP_DATABASE_HOST',
    SHOP_DATABASE_PASWORD_FILE: 'SHOP_DATABASE_PASSWORD_FILE',
    SHOP_LABELS_A: 'SHOP_LABELS__A',
    SHOP_LABELS_TEAM_NAME: 'SHOP_LABELS__TEAM_NAME',
    SHOP_TAGS_0: 'SHOP_TAGS__0',
    SHOP_PEERS_0_PORT: 'SHOP_PEERS__0__PORT',
    SHOP_TENANTS_ACME_API_KEY: 'SHOP_TENANTS__ACME__API_KEY',
    SHOP_TENANTS_ACME__API_KEY: 'SHOP_TENANTS__ACME__API_KEY',
    SHOP_TENANTS_ACME_API_KYE: 'SHOP_TENANTS__ACME__API_KEY',
    SHOP_TENANT__ACME__API_KEY: 'SHOP_TENANTS__ACME__API_KEY',
    SHOP_TENANTS_BIG_CO_LIMITS_MAX_USERS: 'SHOP_TENANTS__BIG_CO__LIMITS__MAX_USERS',
    SHOP_TENANTS_ACME_API_KEY_FILE: 'SHOP_TENANTS__ACME__API_KEY_FILE',
  };
  for (const [typed, meant] of Object.entries(variables)) {
    it(`for ${typed}`, () => {
      const setting = (name) => ({ env: { [name]: '7' }, disk: { 7: '7\n' } });
      expect(load(setting(typed)).warnings.map(({ hint }) => hint)).to.eql([`Did you mean ${meant}?`]);
      expectMended(setting(meant));
    });
  }

  it('and gives the form of a name where none can be guessed', () => {
    const [{ hint }] = load({ env: { SHOP_TENANTS_ACME_COLOUR: '7' } }).warnings;
    expect(hint).to.include('SHOP_TENANTS__<KEY>__<FIELD>');
    expectMended({ env: { SHOP_TENANTS__ACME__KEY: '7' } });
  });

  const keys = [
    ['ttl: 7', 'It belongs under cache, as cache.ttl.', 'cache.ttl'],
    ['cache: { ttk: 7 }', 'Did you mean ttl?', 'cache.ttl'],
    ['database: { size: 7 }', 'It belongs under database.pool, as database.pool.size.', 'database.pool.size'],
    ['database: { pool: { host: 7 } }', 'It belongs under database, as database.host.', 'database.host'],
    ['database: { ttl: 7 }', 'It belongs under cache, as cache.ttl.', 'cache.ttl'],
    ['database: { pool: { tags: 7 } }', 'It belongs at the top level.', 'tags'],
    ['host: 7', 'It belongs in one of these places: database.host, cache.host.', 'cache.host'],
    ['peers: [{ tags: 7 }]', 'It belongs at the top level.', 'tags'],
    [
      'tenants: { a: { maxUsers: 7 } }',
      'It belongs under tenants.a.limits, as tenants.a.limits.maxUsers.',
      'tenants.a.limits.maxUsers',
    ],
    ['serve: { ttl: 7 }', 'It belongs under serve.cache, as serve.cache.ttl.', 'serve.cache.ttl'],
  ];
  for (const [text, hint, home] of keys) {
    it(`for ${text}`, () => {
      expect(load({ argv: 'serve', disk: yaml(text) }).warnings.map((warning) => warning.hint)).to.eql([hint]);
      expectMended({ argv: 'serve', disk: yaml(`${home}: 7`) });
    });
  }

  for (const flag of [
    '--cache-tll',
    '--labels.a',
    '--labels.a.b',
    '--tenants.acme.apiKey',
    '--tenants.a.limits.maxUsers',
  ]) {
    it(`for ${flag}`, () => {
      const [{ hint }] = errorOf(() => load({ argv: `${flag}=7` })).problems;
      const offered = /--\S+(?: \S+VALUE)?(?=[.?]$)/.exec(hint)[0];
      expectMended({ argv: offered.includes('VALUE') ? offered.replace('VALUE', '7') : `${offered}=7` });
    });
  }

  it('also where the key that has strayed is required', () => {
    const definition = {
      options: { name: opt.string({ required: true }), db: { url: opt.string({ required: true }) } },
    };
    const { message } = errorOf(() => loadShop(definition, { disk: yaml('db:\n  name: a\nurl: b\n') }));
    expect(message).to.include('shop.yaml:2:3 meant to be name?').and.to.include('shop.yaml:3:1 meant to be db.url?');
  });
});
