// Starts etcd and three instances, and takes them through a change, a bad write and an outage.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { startCluster } from './cluster.js';

const caches = mkdtempSync(join(tmpdir(), 'varve-fleet-'));
const instances = new Map();
const output = new EventEmitter();

process.once('exit', () => {
  for (const { child } of instances.values()) child.kill();
  rmSync(caches, { recursive: true, force: true });
});
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

const cluster = await startCluster().catch((error) => {
  console.error(`etcd did not start (${error.message}). On Debian or Ubuntu: apt install etcd-server`);
  process.exit(1);
});

function startInstance(name) {
  instances.get(name)?.child.kill();
  const args = [join(import.meta.dirname, 'instance.js'), join(caches, name), ...cluster.endpoints];
  const instance = { child: spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] }), last: '' };
  createInterface({ input: instance.child.stdout }).on('line', (line) => {
    console.log(`  ${name}  ${(instance.last = line)}`);
    output.emit('line');
  });
  instances.set(name, instance);
}

/** Does one thing, and waits until the last line of every instance matches `expected`. */
async function step(title, action, expected) {
  console.log(title);
  await action();
  const signal = AbortSignal.timeout(60_000);
  while (![...instances.values()].every(({ last }) => expected.test(last))) await once(output, 'line', { signal });
}

const [member] = cluster.members;
const setMaxConns = (value, more) => cluster.put({ '/shop/database/maxConns': value, ...more });

await setMaxConns('20');
await step('Three instances start', () => ['shop-1', 'shop-2', 'shop-3'].forEach(startInstance), /maxConns=20/);
await step('One transaction sets two keys', () => setMaxConns('50', { '/shop/logLevel': 'debug' }), /maxConns=50/);
await step('Someone writes a bad value', () => setMaxConns('lots'), /lots/);
await step('It is put right', () => setMaxConns('60'), /maxConns=60/);
await step('etcd goes down', () => cluster.kill(member), /cannot be read/);
await step('shop-3 restarts, from its cache', () => startInstance('shop-3'), /cannot be read/);
await step('etcd is back, and a key changes', () => cluster.start(member).then(() => setMaxConns('70')), /maxConns=70/);
process.exit(0);
