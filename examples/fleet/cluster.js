// A throwaway etcd cluster on loopback, with free ports and a temporary folder.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const base64 = (data) => Buffer.from(data).toString('base64');

/** Ports that were free a moment ago. */
export async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** One call of the JSON gateway at `url`. */
export async function call(url, method, body = {}, headers = {}) {
  const request = { method: 'POST', body: JSON.stringify(body), headers, signal: AbortSignal.timeout(3000) };
  const response = await fetch(`${url}/v3/${method}`, request);
  if (!response.ok) throw new Error(`${method}: ${await response.text()}`);
  return response.json();
}

/**
 * Starts `size` members and waits until each can serve. `flags(member, members)` may add to or override a member's
 * flags. The members end with this process at the latest.
 */
export async function startCluster({ size = 1, flags = () => [] } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'varve-etcd-'));
  const urls = (await freePorts(size * 2)).map((port) => `http://127.0.0.1:${port}`);
  const members = urls.slice(0, size).map((url, index) => ({
    name: `etcd-${index + 1}`,
    data: join(folder, String(index)),
    url,
    peer: urls[size + index],
  }));
  const running = () => members.filter(({ child }) => child?.exitCode === null && !child.killed);

  async function start(member) {
    const { name, data, url, peer } = member;
    const settings = {
      name,
      'data-dir': data,
      'listen-client-urls': url,
      'advertise-client-urls': url,
      'listen-peer-urls': peer,
      'initial-advertise-peer-urls': peer,
      'initial-cluster': members.map((other) => `${other.name}=${other.peer}`).join(),
    };
    const args = Object.entries(settings).map(([flag, value]) => `--${flag}=${value}`);
    member.child = spawn('etcd', [...args, ...(await flags(member, members))], { stdio: 'ignore' });
    await once(member.child, 'spawn');
    await retry(() => call(url, 'maintenance/status'));
  }

  async function kill({ child }) {
    if (child?.exitCode === null && child.kill('SIGKILL')) await once(child, 'exit');
  }

  /** Tries for 20 seconds, which outlasts an election. */
  async function retry(attempt) {
    const deadline = Date.now() + 20_000;
    for (let turn = 0; ; turn++) {
      try {
        return await attempt(turn);
      } catch (error) {
        if (Date.now() > deadline || running().length === 0) throw error;
        await sleep(50);
      }
    }
  }

  /** A call of whichever member answers. */
  const ask = (method, body, headers) =>
    retry((turn) => call(running()[turn % running().length].url, method, body, headers));

  /** Sets keys in one transaction. `null` deletes one. */
  function put(values, headers) {
    const success = Object.entries(values).map(([key, value]) =>
      value === null
        ? { request_delete_range: { key: base64(key) } }
        : { request_put: { key: base64(key), value: base64(value) } },
    );
    return ask('kv/txn', { success }, headers);
  }

  const leader = () =>
    retry(async () => {
      for (const member of running()) {
        const status = await call(member.url, 'maintenance/status');
        if (status.leader === status.header.member_id) return member;
      }
      throw new Error('the cluster has no leader');
    });

  function stop() {
    process.off('exit', stop);
    for (const { child } of members) child?.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }

  process.once('exit', stop);
  await Promise.all(members.map(start));
  await leader();
  return { members, endpoints: members.map(({ url }) => url), ask, put, leader, start, kill, stop };
}
