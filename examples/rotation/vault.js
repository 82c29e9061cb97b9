// A throwaway Vault on loopback, in its development mode.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePorts } from '../fleet/cluster.js';

/** Tries until `attempt` succeeds, for 30 seconds or as long as the server `child` runs. */
export async function whenReady(child, attempt) {
  await once(child, 'spawn');
  for (const deadline = Date.now() + 30_000; ; await sleep(50)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline || child.exitCode !== null) throw error;
    }
  }
}

/** It ends with this process at the latest. `call(path, body)` is a read or a write as root. */
export async function startVault() {
  const [port] = await freePorts(1);
  const [address, token] = [`http://127.0.0.1:${port}`, randomUUID()];
  const flags = ['-dev', '-dev-no-store-token', `-dev-root-token-id=${token}`, `-dev-listen-address=127.0.0.1:${port}`];
  const child = spawn('vault', ['server', ...flags], { stdio: 'ignore', env: { PATH: process.env.PATH } });

  function stop() {
    process.off('exit', stop);
    child.kill('SIGKILL');
  }

  async function call(path, body) {
    const request = { method: body ? 'POST' : 'GET', body: JSON.stringify(body), headers: { 'x-vault-token': token } };
    const response = await fetch(`${address}/v1/${path}`, request);
    if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
    return response.status === 204 ? {} : response.json();
  }

  /** Makes a role that may read `paths`, or call those under `sys/`, and gives the two IDs that sign in to it. */
  async function addAppRole(name, paths, settings) {
    const rule = (path) => `path "${path}" { capabilities = ["${path.startsWith('sys/') ? 'update' : 'read'}"] }`;
    const policy = paths.map(rule).join('\n');
    await call(`sys/policies/acl/${name}`, { policy });
    await call(`auth/approle/role/${name}`, { token_policies: name, ...settings });
    const role = await call(`auth/approle/role/${name}/role-id`);
    const secret = await call(`auth/approle/role/${name}/secret-id`, {});
    return { roleId: role.data.role_id, secretId: secret.data.secret_id };
  }

  process.once('exit', stop);
  await whenReady(child, () => call('secret/config'));
  await call('sys/auth/approle', { type: 'approle' });
  return { address, token, call, addAppRole, stop };
}
