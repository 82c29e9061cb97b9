// What a development Vault cannot be made to do. The answers are spelt as Vault sends them.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { fromVault } from '../../../sources/references/index.js';
import { makeFolder } from '../../support/folder.js';
import { cleanUp, makeCertificate, serve } from '../remote/servers.js';
import { errorWith, everythingIn, loadWith, valueOf, watchWith } from './stores.js';

const secret = (pw, more = '') => [200, `{"lease_id":"","data":{"pw":${pw}${more}}}`];
const failure = (status, ...errors) => [status, JSON.stringify({ errors })];

describe("fromVault's connection", () => {
  afterEach(cleanUp);

  it('heeds the namespace and a path in the address, and rounds no number', async () => {
    const engine = [200, '{"data":{"path":"ns/kv/","options":{"version":"2"}}}'];
    const { url, requests } = await serve(({ url }) =>
      url.includes('/sys/') ? engine : [200, '{"data":{"data":{"pw":12345678901234567890.10}}}'],
    );
    expect(await valueOf(fromVault(), 'kv/db#pw', { VAULT_ADDR: `${url}/vault`, VAULT_NAMESPACE: 'ns' })).to.equal(
      '12345678901234567890.10',
    );
    const { url: path, headers } = requests.items.at(-1);
    expect([path, headers['x-vault-namespace'], headers['x-vault-token']]).to.eql([
      '/vault/v1/kv/data/db',
      'ns',
      undefined,
    ]);
  });

  it('takes certificates from the variables or from tls', async function () {
    const { cert, key, path } = makeCertificate(this);
    const { url } = await serve(secret('"x"'), { cert, key, ca: cert, requestCert: true });
    const client = { VAULT_ADDR: url, VAULT_CLIENT_CERT: path('cert'), VAULT_CLIENT_KEY: path('key') };
    for (const trust of [
      { VAULT_CACERT: path('cert') },
      { VAULT_CACERT_BYTES: String(cert) },
      { VAULT_CAPATH: makeFolder({ 'cas/a.pem': cert }).path('cas') },
      { VAULT_SKIP_VERIFY: 'true' },
    ]) {
      expect(await valueOf(fromVault(), 'a#pw', { ...client, ...trust })).to.equal('x');
    }
    expect(await valueOf(fromVault({ address: url, tls: { ca: cert, cert, key } }), 'a#pw')).to.equal('x');
    for (const trust of [
      { VAULT_SKIP_VERIFY: 'false' },
      { VAULT_CACERT: path('cert'), VAULT_TLS_SERVER_NAME: 'other.test' },
    ]) {
      expect((await errorWith(fromVault(), 'a#pw', { ...client, ...trust })).message)
        .to.include('not trusted')
        .and.include('VAULT_CACERT');
    }
  });

  it('follows a standby to the active node, with its token', async () => {
    const active = await serve(secret('"x"'));
    const standby = await serve(({ url }) => [307, '', { location: active.url + url }]);
    expect(await valueOf(fromVault({ address: standby.url, token: 't' }), 'a#pw')).to.equal('x');
    expect(active.requests.items.at(-1).headers['x-vault-token']).to.equal('t');
  });

  it('tries again soon while Vault is sealed, whatever the interval', async () => {
    const site = await serve(secret('"1"'));
    const { live, reach } = await watchWith(fromVault({ address: site.url, interval: 600_000 }), { a: 'a#pw' });
    site.reply = failure(503, 'Vault is sealed');
    expect((await live.reload()).error.message).to.include('Vault is sealed');
    site.reply = secret('"2"');
    await reach('2');
    expect(live.error).to.be.undefined;
  });

  it('asks a replica that is behind again, in a load too, and gives up within the time-out', async () => {
    const replies = [failure(412, 'required index state not present'), failure(412, 'not yet')];
    const site = await serve(({ url }) => (!url.includes('/sys/') && replies.shift()) || secret('"x"'));
    expect(await valueOf(fromVault({ address: site.url }), 'a#pw')).to.equal('x');
    site.reply = failure(412, 'not yet');
    expect((await errorWith(fromVault({ address: site.url, timeout: 1000 }), 'a#pw')).message).to.include('status 412');
  });

  it('keeps nothing of a lease that has been replaced', async () => {
    let count = 0;
    const { url } = await serve(({ url }) =>
      url.includes('/lookup') ? failure(400, 'invalid lease') : [200, `{"lease_id":"a/${++count}","data":{"pw":"x"}}`],
    );
    const { source } = fromVault({ address: url }).locate('a#pw', '/', {});
    const first = new WeakRef((await source.read({ env: {} })).hold);
    for (let turn = 0; turn < 3; turn++) await source.read({ env: {} });
    setFlagsFromString('--expose-gc');
    runInNewContext('gc')();
    expect(first.deref()).to.be.undefined;
  });

  describe('with many paths', () => {
    const keys = Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`many.k${index}`, `p${index}#pw`]));

    it('has 32 requests under way at most', async () => {
      const [held, counts] = [[], []];
      const { url } = await serve((request, response) => {
        counts.push(held.push(response));
        const answerAll = () => held.splice(0).forEach((one) => one.end(secret('"x"')[1]));
        if (held.length === 32 || counts.length > 160) setImmediate(answerAll);
      });
      const { values } = await loadWith(fromVault({ address: url }), keys);
      expect([Object.keys(values.many).length, Math.max(...counts)]).to.eql([100, 32]);
    });

    it('waits for one time-out of a server that hangs, not one for each batch', async () => {
      const { url, requests } = await serve(() => {});
      const error = await loadWith(fromVault({ address: url, timeout: 500 }), keys).catch((thrown) => thrown);
      expect(error.message).to.include('within 500 ms');
      expect(requests.items.length).to.be.at.most(32);
    });

    it('brings new values while one engine fails and another hangs', async () => {
      const site = await serve(secret('"1"'));
      const { snapshots } = await watchWith(fromVault({ address: site.url, interval: 20, timeout: 600_000 }), keys);
      site.reply = ({ url }) =>
        url.endsWith('/p50') ? undefined : /p[0-3]?\d$/.test(url) ? failure(500, 'down') : secret('"2"');
      expect((await snapshots.until(({ many }) => many.k99 === '2')).many).to.include({ k0: '1', k50: '1' });
    });
  });

  it("reads a static role's next password when its countdown ends", async () => {
    const site = await serve(secret('"1"', ',"last_vault_rotation":"2026-01-01T00:00:00Z","ttl":0'));
    const { reach } = await watchWith(fromVault({ address: site.url, interval: 600_000 }), { a: 'a#pw' });
    site.reply = secret('"2"');
    expect((await reach('2')).a).to.equal('2');
  });

  it('times out, tells another server from Vault, and masks a credential that an error quotes', async () => {
    for (const [reply, says, env] of [
      [() => {}, 'within 100 ms', { VAULT_CLIENT_TIMEOUT: '0s100ms' }],
      [[200, '<html>FAKE'], "not that of Vault's API"],
      [[502, 'FAKE'], 'status 502'],
      [failure(400, 'bad token FAKE1'), 'bad token ***'],
      [
        failure(400, 'invalid secret_id "FAKE2"'),
        '"***"',
        { VAULT_TOKEN: '', VAULT_ROLE_ID: 'FAKE3', VAULT_SECRET_ID: 'FAKE2' },
      ],
    ]) {
      const { url } = await serve(reply);
      const error = await errorWith(fromVault(), 'a#pw', { VAULT_ADDR: url, VAULT_TOKEN: 'FAKE1', ...env });
      expect(everythingIn(error)).to.include(says).and.not.include('FAKE');
    }
  });

  it('names a bad option or variable, and sends nothing', async () => {
    const { url, requests } = await serve(secret('"x"'));
    for (const [options, env, says] of [
      [{}, { VAULT_ADDR: '' }, 'Set VAULT_ADDR'],
      [{}, { VAULT_ADDR: url.replace('//', '//me:FAKE@') }, 'VAULT_ADDR must be'],
      [{}, { VAULT_CLIENT_TIMEOUT: '1 day' }, 'VAULT_CLIENT_TIMEOUT must be'],
      [{}, { VAULT_PROXY_ADDR: 'socks5://127.0.0.1' }, 'VAULT_PROXY_ADDR must be'],
      [{}, { VAULT_TOKEN: 'FAKE\nx' }, 'characters that no token has'],
      [{ cache: 'file' }, {}, 'no option cache'],
      [{ tokenFile: 'FAKE' }, {}, 'tokenFile cannot be read (ENOENT)'],
      [{ appRole: { role_id: 'FAKE' } }, {}, 'option appRole must be'],
      [{ token: 'FAKE', appRole: { roleId: 'FAKE' } }, {}, 'only one of'],
      [{ tls: {} }, {}, 'not https://'],
    ]) {
      const error = await errorWith(fromVault(options), 'a#pw', { VAULT_ADDR: url, ...env });
      expect(everythingIn(error)).to.include(says).and.not.include('FAKE');
    }
    expect(requests.items).to.eql([]);
  });
});
