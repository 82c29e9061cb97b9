import { expect } from 'chai';
import fc from 'fast-check';
import pg from 'pg';
import { findPostgres, startPostgres } from '../../../examples/rotation/postgres.js';
import { opt } from '../../../src/index.js';
import { loadShop, yaml } from '../../support/load.js';

const SIGNS = [...' !"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~', 'a', 'Z', '1', 'é', '😀', '${X}', '//', '\t'];
const random = fc.sample(fc.string({ unit: fc.constantFrom(...SIGNS), minLength: 4, maxLength: 12 }), {
  seed: 22,
  numRuns: 40,
});
/** `%` with two hex digits counts as encoded by hand, so it is no password's own. */
const PASSWORDS = ['123#abc', 'a@b/c?d', '100%', ...random].filter((password) => !/%[\da-f]{2}/i.test(password));

describe('a password in an opt.url, on PostgreSQL', function () {
  this.timeout(120_000);
  let postgres, admin;

  before(async function () {
    if (!findPostgres()) this.skip();
    postgres = await startPostgres();
    admin = new pg.Client(postgres);
    await admin.connect();
    await admin.query('create role app login');
  });
  after(async () => {
    await admin?.end();
    await postgres?.stop();
  });

  const load = (placeholder, password) =>
    loadShop(
      { options: { url: opt.url() } },
      {
        disk: yaml(`url: postgres://app:${placeholder}@127.0.0.1:${postgres.port}/postgres`),
        env: { PW: password },
        references: { store: () => password },
      },
    );

  async function userOf(connectionString) {
    // Nothing is sent to any other place that a broken URL might name.
    expect(new URL(connectionString).host).to.equal(`127.0.0.1:${postgres.port}`);
    const client = new pg.Client({ connectionString });
    expect([client.host, client.port]).to.eql(['127.0.0.1', postgres.port]);
    await client.connect();
    return (await client.query('select current_user').finally(() => client.end())).rows[0].current_user;
  }

  it('signs in whatever signs it has, from a placeholder and from a reference', async () => {
    for (const password of PASSWORDS) {
      await admin.query(`alter role app password ${admin.escapeLiteral(password)}`);
      for (const placeholder of ['${PW}', '${store:db}']) {
        const { values, redact } = load(placeholder, password);
        expect(await userOf(values.url).catch(String), password).to.equal('app');
        expect(redact(`cannot reach ${values.url}`)).to.match(/^cannot reach (postgres:\/\/app:)?\*{3}(@|$)/);
      }
    }
    expect(await userOf(load('${PW}', 'wrong').values.url).catch(String)).to.include('password authentication failed');
  });
});
