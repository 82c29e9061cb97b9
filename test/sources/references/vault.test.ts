import { expect } from 'chai';
import { fromVault } from '../../../sources/references/index.js';
import { cleanUp, relay } from '../remote/servers.js';
import { errorWith, everythingIn, loadWith, runToEnd, useVault, valueOf, watchWith } from './stores.js';

describe('fromVault, on key-value engines', () => {
  const vault = useVault();
  afterEach(cleanUp);
  before(async () => {
    await vault.call('sys/mounts/team/old', { type: 'kv' });
    await vault.call('sys/mounts/team/new', { type: 'kv-v2' });
    await vault.put('db', { password: 'FAKE1', n: 7, none: null, list: ['a', { b: ',' }] });
  });

  it('reads both versions by the path that the vault command takes, and by that of the API', async () => {
    await vault.call('team/old/a%20b', { pw: 'old', data: { pw: 'inner' } });
    await vault.put('v', { pw: 'first' });
    await vault.put('v', { pw: '${HOME} "é"\n' });
    await vault.call('team/new/data/x/y', { data: { pw: 'new' } });
    const keys = ['team/old/a b#pw', 'team/new/x/y#pw', 'secret/v#pw', '/secret/data/v#pw', 'secret/v?version=1#pw'];
    const values = await Promise.all(keys.map((key) => valueOf(fromVault(), key, vault.env)));
    expect(values).to.eql(['old', 'new', '${HOME} "é"\n', '${HOME} "é"\n', 'first']);
  });

  it("reads a secret's metadata, unless a secret has that very name", async () => {
    await vault.put('metadata/odd', { pw: 'own' });
    const keys = { n: 'secret/metadata/db#current_version', a: 'secret/metadata/odd#pw' };
    expect((await loadWith(fromVault(), keys, vault.env)).values).to.include({ n: 1, a: 'own' });
  });

  it('tells an outage of many paths once, as one problem, and its end as one snapshot', async () => {
    const names = Array.from({ length: 80 }, (_, index) => `p${index}`);
    const putAll = (value) => Promise.all(names.map((name) => vault.call(`team/old/${name}`, { value })));
    await putAll('1');
    const gate = await relay(vault.address);
    const store = fromVault({ address: gate.url, token: vault.token, interval: 20 });
    const keys = Object.fromEntries(names.map((name) => [`many.${name}`, `team/old/${name}#value`]));
    const { live, snapshots, rejections } = await watchWith(store, keys);
    // In the middle of a round.
    await gate.until(() => gate.links.length > 200);
    gate.stop();
    await rejections.until(() => true);
    await putAll('2');
    await gate.restart();
    expect(new Set(Object.values((await snapshots.until(({ many }) => many.p0 === '2')).many))).to.eql(new Set('2'));
    expect([rejections.items.map(({ problems }) => problems.length), live.error]).to.eql([[1], undefined]);
  });

  it('gives what is not text as JSON, for the option to type', async () => {
    const { values } = await loadWith(fromVault(), { a: 'secret/db#list', n: 'secret/db#n' }, vault.env);
    expect(values).to.include({ a: '["a",{"b":","}]', n: 7 });
  });

  it('says what is wrong at the line of the reference, and shows no secret or token', async () => {
    await vault.put('gone', { pw: 'FAKE2' });
    await vault.call('secret/delete/gone', { versions: [1] });
    await vault.put('burnt', { pw: 'FAKE2' });
    await vault.call('secret/destroy/burnt', { versions: [1] });
    for (const [key, says, env] of [
      ['secret/db#pasword', 'Did you mean #password?'],
      ['secret/db', 'secret/db#password'],
      ['secret/db#none', 'is null'],
      ['secret/none#pw', `${vault.address}: Vault has no secret there`],
      ['secret/gone#pw', 'latest version is deleted'],
      ['secret/gone?version=1#pw', 'version 1 of the secret is deleted'],
      ['secret/gone?version=9#pw', 'no version 9'],
      ['team/old/db?version=1#pw', 'keeps no versions'],
      ['secret/db?versoin=1#password', 'takes ?version=NUMBER, and no ?versoin'],
      ['secret/db?version=1&stage=old#password', 'no ?stage'],
      ['secret/burnt?version=1#pw', 'version 1 of the secret is destroyed'],
      ['secret/../sys/mounts#pw', 'empty, . or ..'],
      ['secret/db#password', 'permission denied', { VAULT_TOKEN: 'FAKE3' }],
      ['secret/db#password', 'Set VAULT_TOKEN', { VAULT_TOKEN: '' }],
    ]) {
      const error = await errorWith(fromVault(), key, { ...vault.env, ...env });
      expect([error.exitCode, error.problems[0].origin.line], error.message).to.eql([23, 1]);
      expect(error.message).to.include(says);
      expect(everythingIn(error)).to.not.include('FAKE').and.not.include(vault.token);
    }
  });

  it('keeps the secret and the token out of reports, origins and the store itself', async () => {
    const store = fromVault({ address: vault.address, token: vault.token });
    const snapshot = await loadWith(store, { a: 'secret/db#password' });
    const refused = await loadWith(store, { n: 'secret/db#password' }).catch((error) => error);
    expect([snapshot.values.a, refused.problems[0].path]).to.eql(['FAKE1', 'n']);
    expect(everythingIn(store, snapshot.report(), snapshot.explain(), snapshot.masked, refused))
      .to.include('vault secret/db')
      .and.not.include('FAKE')
      .and.not.include(vault.token);
  });

  it('brings the keys of a new version in one snapshot, and keeps them through an outage', async () => {
    await vault.put('pair', { a: '1', b: '1' });
    const gate = await relay(vault.address);
    const store = fromVault({ address: gate.url, token: vault.token, interval: 20 });
    const { live, reach, snapshots, rejections } = await watchWith(store, { a: 'secret/pair#a', b: 'secret/pair#b' });
    await vault.put('pair', { a: '2', b: '2' });
    await reach('2');
    gate.stop();
    await rejections.until(({ message }) => message.includes('refused'));
    expect([live.current.values.a, live.error.exitCode]).to.eql(['2', 23]);
    await vault.put('pair', { a: '3', b: '3' });
    await gate.restart();
    await reach('3');
    expect([snapshots.items.map(({ a, b }) => a + b), live.error]).to.eql([['11', '22', '33'], undefined]);
  });

  it('follows an engine through its upgrade to version 2', async () => {
    await vault.call('sys/mounts/grown', { type: 'kv' });
    await vault.call('grown/db', { pw: 'one' });
    const { reach, live } = await watchWith(fromVault({ interval: 20 }), { a: 'grown/db#pw' }, vault.env);
    await vault.call('sys/mounts/grown/tune', { options: { version: '2' } });
    while (!(await vault.call('grown/data/db', { data: { pw: 'two' } }).catch(() => false)));
    await reach('two');
    expect(live.error).to.be.undefined;
  });

  it('lets the process end while it holds a lease', async () => {
    await vault.call('leased/end', { pw: 'x', ttl: '1h' });
    expect(await runToEnd('fromVault', 'leased/end#pw', vault.env)).to.eql([0, 'x\nx\n']);
  });
});
