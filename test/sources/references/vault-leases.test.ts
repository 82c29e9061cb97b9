// The engine at `leased/` gives what was last written to it with each new lease, so a new value shows a new read.
import { writeFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import { memory } from '../../../sources/index.js';
import { fromVault } from '../../../sources/references/index.js';
import { defineConfig, opt } from '../../../src/index.js';
import { watch } from '../../../src/live/index.js';
import { makeFolder } from '../../support/folder.js';
import { cleanUp, later, recorder, relay, serve } from '../remote/servers.js';
import { errorWith, everythingIn, loadWith, useVault, valueOf, watchWith } from './stores.js';

function pending() {
  let resolve;
  return { promise: new Promise((done) => (resolve = done)), resolve };
}

describe('fromVault, on leases and tokens', () => {
  const vault = useVault();
  afterEach(cleanUp);

  const leasesOf = (path) =>
    vault.call(`sys/leases/lookup/${path}?list=true`).then(
      ({ data }) => data.keys,
      () => [],
    );
  const offer = (path, value, ttl = '1h') => vault.call(path, { a: value, b: value, ttl });
  const keysOf = (path) => ({ a: `${path}#a`, b: `/${path}#b` });
  const newToken = async (more) => (await vault.call('auth/token/create', { policies: ['reader'], ...more })).auth;

  /** A way to Vault that counts the calls of a path. */
  async function counted() {
    const gate = await relay(vault.address);
    return { ...gate, count: (path) => gate.links.filter(({ head }) => head.includes(` /v1/${path} `)).length };
  }

  before(() => vault.addAppRole('reader', ['leased/*', 'secret/*']));

  it('makes one lease for all keys of a path, and keeps it through a second load, a reload and the end', async () => {
    await offer('leased/one', '1');
    const store = fromVault();
    await loadWith(store, keysOf('leased/one'), vault.env);
    await offer('leased/one', '2');
    const { live } = await watchWith(store, keysOf('leased/one'), vault.env);
    const { current, error } = await live.reload();
    await live.close();
    expect([current.values.a, current.values.b, error]).to.eql(['1', '1', undefined]);
    expect(await leasesOf('leased/one')).to.have.length(1);
  });

  it('makes one lease for loads and watches that start together', async () => {
    await offer('leased/shared', '1');
    const store = fromVault();
    const starts = [loadWith, loadWith, watchWith, loadWith, watchWith];
    await Promise.all(starts.map((start) => start(store, keysOf('leased/shared'), vault.env)));
    expect(await leasesOf('leased/shared')).to.have.length(1);
  });

  describe('with num_uses', () => {
    const storeWith = async (num_uses) =>
      fromVault({ address: vault.address, token: (await newToken({ num_uses })).client_token });

    async function reloadOften(live) {
      for (let turn = 0; turn < 8; turn++) await live.reload();
    }

    it('spends no use of a token on a load but for its reads', async () => {
      await Promise.all([vault.put('single', { pw: 'x' }), offer('leased/double', '1')]);
      expect(await valueOf(await storeWith(1), 'secret/single#pw')).to.equal('x');
      await loadWith(await storeWith(2), keysOf('leased/double'));
      expect(await leasesOf('leased/double')).to.have.length(1);
    });

    it('spends none on checking a lease', async () => {
      await offer('leased/checked', '1');
      const { live } = await watchWith(await storeWith(4), keysOf('leased/checked'));
      await reloadOften(live);
      expect([live.error, (await leasesOf('leased/checked')).length]).to.eql([undefined, 1]);
    });

    it('keeps the last use, which would revoke the lease, and says so', async () => {
      await Promise.all([vault.put('polled', { pw: 'x' }), offer('leased/last', '1')]);
      const { live } = await watchWith(await storeWith(5), { a: 'leased/last#a', b: 'secret/polled#pw' });
      await reloadOften(live);
      expect(live.error.message).to.include('one use left (num_uses)');
      expect(await leasesOf('leased/last')).to.have.length(1);
    });

    it("signs in again where it can, and keeps the old token's lease", async () => {
      const appRole = await vault.addAppRole('counted', ['leased/*', 'secret/*'], { token_num_uses: 3 });
      await Promise.all([vault.put('counted', { pw: 'x' }), offer('leased/counted', '1')]);
      const keys = { a: 'leased/counted#a', b: 'secret/counted#pw' };
      const { live, rejections } = await watchWith(fromVault({ address: vault.address, appRole }), keys);
      await Promise.all([vault.put('counted', { pw: 'y' }), offer('leased/counted', '2')]);
      await reloadOften(live);
      expect([live.current.values.a, live.current.values.b, rejections.items]).to.eql(['1', 'y', []]);
      expect(await leasesOf('leased/counted')).to.have.length(1);
    });
  });

  describe('with revoke', () => {
    const revoking = (more) => fromVault({ address: vault.address, token: vault.token, revoke: true, ...more });

    it('revokes a lease once its resource has drained, and the last on close, but none on a reload', async () => {
      await Promise.all([offer('leased/first', '1'), offer('leased/second', '2')]);
      const gate = await counted();
      const { live, edit } = await watchWith(revoking({ address: gate.url }), keysOf('leased/first'));
      const pool = await live.resource('a', { open: (a) => ({ a }) });
      const { promise, resolve } = pending();
      pool.use(() => promise);
      await live.reload();
      await edit(keysOf('leased/second'));
      expect([pool.current.a, (await leasesOf('leased/first')).length]).to.eql(['2', 1]);
      resolve();
      await gate.until(({ head }) => head.includes('/sys/leases/revoke/leased/first/'));
      expect([await leasesOf('leased/first'), (await leasesOf('leased/second')).length]).to.eql([[], 1]);
      await live.close();
      expect(await leasesOf('leased/second')).to.eql([]);
    });

    it('spares the lease of a value that waits for a restart, and of an entry that is held back', async () => {
      await Promise.all(['fixed', 'held', 'other'].map((name) => offer(`leased/${name}`, name)));
      const ref = (name) => `\${vault:leased/${name}#a}`;
      const options = {
        a: opt.string({ reload: false }),
        m: opt.map({ b: opt.string(), n: opt.int() }, { isolate: true }),
      };
      const source = memory({ a: ref('fixed'), m: { x: { b: ref('held'), n: 1 } } }, { expand: true });
      const inputs = { argv: [], sources: [source], references: { vault: revoking() } };
      const live = await watch(defineConfig({ name: 'shop', options }), inputs);
      later(live.close);
      const counts = () =>
        Promise.all(['fixed', 'held'].map(async (name) => (await leasesOf(`leased/${name}`)).length));
      for (const n of ['bad', 'worse']) {
        source.set({ a: ref('other'), m: { x: { b: ref('other'), n } } });
        await live.reload();
      }
      expect([live.current.values, await counts()]).to.eql([{ a: 'fixed', m: { x: { b: 'held', n: 1 } } }, [1, 1]]);
      await live.close();
      expect(await counts()).to.eql([0, 0]);
    });

    it('spares a lease that a load has handed out', async () => {
      await offer('leased/loose', '1');
      const store = revoking();
      await loadWith(store, keysOf('leased/loose'));
      await (await watchWith(store, keysOf('leased/loose'))).live.close();
      expect(await leasesOf('leased/loose')).to.have.length(1);
    });

    it('tells of a policy that does not allow it', async () => {
      await Promise.all([offer('leased/denied', '1'), offer('leased/next', '2')]);
      const store = revoking({ token: (await newToken()).client_token, interval: 20 });
      const { edit, rejections } = await watchWith(store, keysOf('leased/denied'));
      await vault.put('beside', { pw: 'x' });
      await edit({ a: 'leased/next#a', b: 'secret/beside#pw' });
      expect((await rejections.until(() => true)).message).to.include('sys/leases/revoke/leased/denied/*');
    });
  });

  it('replaces a lease that someone has revoked', async () => {
    await offer('leased/revoked', '1');
    const { live } = await watchWith(fromVault(), keysOf('leased/revoked'), vault.env);
    await offer('leased/revoked', '2');
    await vault.call('sys/leases/revoke-prefix/leased/revoked', { sync: true });
    expect((await live.reload()).current.values).to.include({ a: '2', b: '2' });
  });

  it('renews and replaces, each in time', async () => {
    async function lease() {
      await vault.call('sys/mounts/short', {
        type: 'generic',
        options: { leased_passthrough: 'true' },
        config: { max_lease_ttl: '6s' },
      });
      await offer('short/x', '1', '4s');
      const { url, count } = await counted();
      const { reach, snapshots } = await watchWith(fromVault({ address: url }), keysOf('short/x'), vault.env);
      await offer('short/x', '2', '4s');
      await reach('2');
      expect(await leasesOf('short/x'), 'the old lease and the new').to.have.length(2);
      expect(snapshots.items.map(({ a, b }) => a + b)).to.eql(['11', '22']);
      expect(count('sys/leases/renew')).to.be.within(1, 2);
    }

    async function signIn() {
      const appRole = await vault.addAppRole('brief', ['leased/*'], { token_ttl: '4s', token_max_ttl: '6s' });
      await Promise.all([offer('leased/p', '1'), offer('leased/q', '1')]);
      const { url, count } = await counted();
      const { snapshots, rejections } = await watchWith(fromVault({ address: url, appRole }), {
        a: 'leased/p#a',
        b: 'leased/q#a',
      });
      await Promise.all([offer('leased/p', '2'), offer('leased/q', '2')]);
      await snapshots.until(({ a, b }) => a + b === '22');
      expect(await leasesOf('leased/p'), "the old token's lease and the new").to.have.length(2);
      expect([count('auth/approle/login'), rejections.items]).to.eql([2, []]);
      expect(count('auth/token/renew-self')).to.be.within(1, 2);
    }

    async function givenToken() {
      await offer('leased/kept', '1');
      const gate = await counted();
      const store = fromVault({ address: gate.url, token: (await newToken({ period: '3s' })).client_token });
      const { live } = await watchWith(store, keysOf('leased/kept'));
      await offer('leased/kept', '2');
      await gate.until(() => gate.count('auth/token/renew-self') === 2);
      const { current, error } = await live.reload();
      expect([current.values.a, error]).to.eql(['1', undefined]);
    }

    async function spentSecretId() {
      const limits = { token_ttl: '6s', token_max_ttl: '6s', secret_id_num_uses: 1 };
      const appRole = await vault.addAppRole('spent', ['secret/*'], limits);
      await vault.put('spent', { pw: '1' });
      const store = fromVault({ address: vault.address, appRole });
      const { rejections } = await watchWith(store, { a: 'secret/spent#pw' });
      expect((await rejections.until(() => true)).message).to.include('the sign-in at auth/approle failed');
      expect(await valueOf(store, 'secret/spent#pw'), 'what the old token still reads').to.equal('1');
    }

    /** Its path is no longer in the file, but a resource was opened from it and is in use. */
    async function oldLease(name, opensNew) {
      await Promise.all([offer(`leased/${name}`, '1', '3s'), offer(`leased/${name}-new`, '2')]);
      const gate = await counted();
      const { live, edit } = await watchWith(fromVault({ address: gate.url }), keysOf(`leased/${name}`), vault.env);
      const pool = await live.resource('a', {
        open: (a) => (a === '1' || opensNew ? { a } : Promise.reject(new Error('no'))),
      });
      const { promise, resolve } = pending();
      pool.use(() => promise);
      await edit(keysOf(`leased/${name}-new`));
      await gate.until(() => gate.count('sys/leases/renew') === 2);
      expect([pool.current.a, (await leasesOf(`leased/${name}`)).length]).to.eql([opensNew ? '2' : '1', 1]);
      resolve();
    }

    // Side by side, since each takes seconds of Vault's time.
    await Promise.all([
      lease(),
      signIn(),
      givenToken(),
      spentSecretId(),
      oldLease('draining', true),
      oldLease('stuck', false),
    ]);
  });

  it('takes the next token of a file, and a new lease, when the first is revoked', async () => {
    const [first, second] = [await newToken(), await newToken()];
    const tokenFile = makeFolder({ sink: `${first.client_token}\n` }).path('sink');
    await offer('leased/sink', '1');
    const { live } = await watchWith(fromVault({ address: vault.address, tokenFile }), keysOf('leased/sink'));
    await offer('leased/sink', '2');
    writeFileSync(tokenFile, second.client_token);
    await vault.call('auth/token/revoke', { token: first.client_token });
    const { current, error } = await live.reload();
    expect([current.values.a, error]).to.eql(['2', undefined]);
  });

  it('signs in once for all paths, and not again for one that is denied', async () => {
    const { roleId, secretId } = await vault.addAppRole('once', ['secret/data/open'], { secret_id_num_uses: 1 });
    const env = { VAULT_ADDR: vault.address, VAULT_ROLE_ID: roleId, VAULT_SECRET_ID: secretId };
    await vault.put('open', { pw: 'x' });
    const store = fromVault();
    const [value, denied] = await Promise.all([
      valueOf(store, 'secret/open#pw', env),
      errorWith(store, 'secret/shut#pw', env),
    ]);
    expect([value, await valueOf(store, 'secret/open#pw', env)]).to.eql(['x', 'x']);
    expect(denied.message).to.include('permission denied');
    const spent = await errorWith(fromVault(), 'secret/open#pw', env);
    expect(everythingIn(spent)).to.include('the sign-in at auth/approle failed').and.not.include(secretId);
  });

  it('reads with a batch token, with one that may not look itself up, and with that of `vault login`', async () => {
    await offer('leased/kinds', '1');
    for (const kind of [{ type: 'batch' }, { no_default_policy: true }]) {
      const HOME = makeFolder({ '.vault-token': (await newToken(kind)).client_token }).dir;
      const { live } = await watchWith(fromVault(), keysOf('leased/kinds'), { HOME, VAULT_ADDR: vault.address });
      const { current, error } = await live.reload();
      expect([current.values.a, error]).to.eql(['1', undefined]);
    }
    expect(await leasesOf('leased/kinds')).to.have.length(2);
  });

  it("signs in with a Kubernetes service account's token", async () => {
    const reviews = recorder();
    const user = { username: 'system:serviceaccount:web:shop', uid: '1' };
    const { url } = await serve((request, response) => {
      text(request).then((body) => reviews.add(JSON.parse(body).spec.token));
      response.end(JSON.stringify({ status: { authenticated: true, user, audiences: ['vault'] } }));
    });
    await vault.call('sys/auth/k8s', { type: 'kubernetes' });
    await vault.call('auth/k8s/config', { kubernetes_host: url, disable_local_ca_jwt: true });
    const bounds = { bound_service_account_names: 'shop', bound_service_account_namespaces: 'web' };
    await vault.call('auth/k8s/role/shop', { ...bounds, audience: 'vault', token_policies: 'reader' });
    const claims = {
      aud: ['vault'],
      sub: user.username,
      'kubernetes.io': { namespace: 'web', serviceaccount: { name: 'shop', uid: '1' } },
    };
    const jwt = [{ alg: 'RS256' }, { ...claims, iat: 1, nbf: 1, exp: 4e9 }, 'FAKE']
      .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
      .join('.');
    const tokenFile = makeFolder({ jwt }).path('jwt');
    const storeFor = (role) => fromVault({ address: vault.address, kubernetes: { role, tokenFile, mount: 'k8s' } });

    await vault.put('pod', { pw: 'x' });
    expect([await valueOf(storeFor('shop'), 'secret/pod#pw'), await reviews.until(() => true)]).to.eql(['x', jwt]);
    expect(everythingIn(await errorWith(storeFor('other'), 'secret/pod#pw')))
      .to.include('auth/k8s')
      .and.not.include(jwt);
  });
});
