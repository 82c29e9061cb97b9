import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { freePorts } from '../../../examples/fleet/cluster.js';
import { whenReady } from '../../../examples/rotation/vault.js';
import { fromVault } from '../../../sources/references/index.js';
import { makeFolder } from '../../support/folder.js';
import { cleanUp, later } from '../remote/servers.js';
import { useVault, valueOf, watchWith } from './stores.js';

describe('fromVault, behind a caching Vault Proxy', function () {
  this.timeout(60_000);
  const vault = useVault();
  afterEach(cleanUp);

  async function startProxy() {
    const { roleId, secretId } = await vault.addAppRole('proxy', ['aged/*']);
    const [port] = await freePorts(1);
    const method = { type: 'approle', config: { role_id_file_path: 'role', secret_id_file_path: 'secret' } };
    const settings = {
      vault: { address: vault.address },
      auto_auth: { method: [method] },
      cache: {},
      api_proxy: { use_auto_auth_token: true },
      listener: [{ tcp: { address: `127.0.0.1:${port}`, tls_disable: true } }],
    };
    const { dir } = makeFolder({ role: roleId, secret: secretId, 'proxy.json': JSON.stringify(settings) });
    const child = spawn('vault', ['proxy', '-config=proxy.json'], {
      cwd: dir,
      stdio: 'ignore',
      env: { PATH: process.env.PATH },
    });
    later(() => child.kill('SIGKILL'));
    const url = `http://127.0.0.1:${port}`;
    await whenReady(child, () => valueOf(fromVault({ address: url }), 'aged/ready#a'));
    return url;
  }

  it('counts the time that the proxy has had a lease, and so replaces it before it ends', async () => {
    const engine = { type: 'generic', options: { leased_passthrough: 'true' }, config: { max_lease_ttl: '10s' } };
    await vault.call('sys/mounts/aged', engine);
    const offer = (name, a) => vault.call(`aged/${name}`, { a, ttl: '10s' });
    await Promise.all([offer('x', '1'), offer('ready', '1')]);
    const address = await startProxy();
    await valueOf(fromVault({ address }), 'aged/x#a');
    await offer('x', '2');
    // The lease grows old in the cache. Counted from the next read, it would be due only after its end.
    await sleep(4000);

    const { reach, snapshots } = await watchWith(fromVault({ address }), { a: 'aged/x#a' });
    await reach('2');
    expect(snapshots.items.map(({ a }) => a)).to.eql(['1', '2']);
    expect((await vault.call('sys/leases/lookup/aged/x?list=true')).data.keys, 'the old and the new').to.have.length(2);
  });
});
