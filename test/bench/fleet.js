// Three etcd members and 200 watchers: the time from a write to a snapshot, the leader's death, and what a watcher
// costs the cluster. The watchers share this process, so each waits for those before it, bare or not.
// Usage: node test/bench/fleet.js [WATCHERS] [KEYS]
import { spawnSync } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { request } from 'node:http';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { defineConfig, opt } from 'varve';
import { watch } from 'varve/live';
import { etcd } from 'varve/sources';
import { base64, call, startCluster } from '../../examples/fleet/cluster.js';
import { median, percentile, printTable } from './measure.js';

const [WATCHERS = 200, KEYS = 20] = process.argv.slice(2).map(Number);
const [WARM_UP, WRITES, WRITES_IN_FAILOVER, CHECK_UPS, SIGN_INS] = [20, 100, 100, 1000, 20];

if (spawnSync('etcd', ['--version']).error) {
  console.log('### Fleet\n\nSkipped: etcd is not installed.\n');
  process.exit(0);
}
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

const cluster = await startCluster({ size: 3 });
const { endpoints } = cluster;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const names = times(KEYS, (index) => `setting${index}`);
const config = defineConfig({ name: 'shop', options: Object.fromEntries(names.map((name) => [name, opt.int()])) });
const rangeOf = (prefix) => ({ key: base64(`${prefix}/`), range_end: base64(`${prefix}0`) });

/** The watchers of one prefix, whose first key counts the writes. */
function audience(prefix) {
  const [written, latest, events] = [[], Array(WATCHERS).fill(0), new EventEmitter()];
  const self = {
    prefix,
    delays: [],
    stepsBack: 0,
    upToDate: () => latest.filter((value) => value === written.length).length,
    saw(watcher, value) {
      if (value < latest[watcher]) self.stepsBack++;
      if (value > 0) self.delays.push(performance.now() - written[value - 1]);
      latest[watcher] = value;
      if (!latest.some((other) => other < written.length)) events.emit('all');
    },
    write: () => cluster.put({ [`${prefix}/${names[0]}`]: String(written.push(performance.now())) }),
    async caughtUp() {
      if (self.upToDate() < WATCHERS) await once(events, 'all', { signal: AbortSignal.timeout(60_000) });
    },
  };
  return self;
}

const [bare, full] = [audience('/bare'), audience('/shop')];
const lives = [];
let rejections = 0;

/** A request with a connection of its own, as the source makes them. */
async function post(turn, method, body) {
  const outgoing = request(`${endpoints[turn % 3]}/v3/${method}`, { method: 'POST', agent: false });
  return (await once(outgoing.end(JSON.stringify(body)), 'response'))[0];
}

async function watchBare(watcher) {
  const response = await post(watcher, 'watch', { create_request: rangeOf(bare.prefix) });
  createInterface({ input: response })
    .on('error', () => {})
    .on('line', (line) => {
      for (const { kv } of JSON.parse(line).result?.events ?? []) bare.saw(watcher, Number(atob(kv.value)));
    });
  return response;
}

async function watchFully(watcher) {
  const live = await watch(config, { argv: [], env: {}, sources: () => [etcd({ endpoints, prefix: full.prefix })] });
  live.snapshots$.subscribe(({ values }) => full.saw(watcher, values[names[0]]));
  live.rejections$.subscribe(() => rejections++);
  lives.push(live);
}

/** The sum of one of etcd's own metrics over the members. */
async function metric(name) {
  const pages = await Promise.all(endpoints.map(async (url) => (await fetch(`${url}/metrics`)).text()));
  return pages.reduce((sum, page) => sum + Number(new RegExp(`^${name} (.+)`, 'm').exec(page)[1]), 0);
}

/** The cluster's processor time for each of the `count` things that `work` does, in milliseconds. */
async function cpuOf(count, work) {
  const before = await metric('process_cpu_seconds_total');
  await work();
  return (((await metric('process_cpu_seconds_total')) - before) * 1000) / count;
}

async function repeat(count, action) {
  for (let turn = 0; turn < count; turn++) await action(turn);
}

const writeAndWait = (group) => group.write().then(group.caughtUp);

for (const { prefix } of [bare, full]) {
  await repeat(KEYS, (index) => cluster.put({ [`${prefix}/${names[index]}`]: '0' }));
}
const checkUp = { ...rangeOf(full.prefix), keys_only: true, limit: 1, min_mod_revision: '1000000' };
const checkUpCpu = await cpuOf(CHECK_UPS, () =>
  repeat(CHECK_UPS, async (turn) => (await post(turn, 'kv/range', checkUp)).toArray()),
);
const memoryBefore = await metric('process_resident_memory_bytes');
const bareWatches = await Promise.all(times(WATCHERS, watchBare));
const connectCpu = await cpuOf(WATCHERS, () => Promise.all(times(WATCHERS, watchFully)).then(() => writeAndWait(full)));
const memory = ((await metric('process_resident_memory_bytes')) - memoryBefore) / (2 * WATCHERS);

const eventCpu = await cpuOf(WARM_UP * WATCHERS, () => repeat(WARM_UP, () => writeAndWait(bare)));
await repeat(WARM_UP, () => writeAndWait(full));
[bare.delays, full.delays] = [[], []];
// The two kinds take turns, so that other load on the machine falls on both.
await repeat(WRITES * 2, (turn) => writeAndWait(turn % 2 ? full : bare));
const steady = full.delays.splice(0);
for (const response of bareWatches) response.destroy();

let recovery;
await repeat(WRITES_IN_FAILOVER, async (turn) => {
  const isFatal = turn === WRITES_IN_FAILOVER / 2;
  if (isFatal) await cluster.kill(await cluster.leader());
  const start = performance.now();
  await full.write();
  if (isFatal) recovery = full.caughtUp().then(() => performance.now() - start);
  await sleep(50);
});
await full.caughtUp();
await Promise.all(lives.map((live) => live.close()));

const dead = cluster.members.find(({ child }) => child.killed);
await cluster.start(dead);
const root = { name: 'root', password: 'benchmark' };
await cluster.ask('auth/user/add', root);
await cluster.ask('auth/user/grant', { user: 'root', role: 'root' });
await cluster.ask('auth/enable');
const { url } = await cluster.leader();
const signInCpu = await cpuOf(SIGN_INS, () => repeat(SIGN_INS, () => call(url, 'auth/authenticate', root)));

const row = (name, delays) => [name, ...[0.5, 0.99].map((share) => percentile(delays, share).toFixed(1))];
const ratio = median(steady) / median(bare.delays);
printTable(`From a write to ${WATCHERS} watchers of ${KEYS} keys, on three etcd members`, [
  ['Watcher', 'Median, ms', '99th percentile, ms'],
  row('a bare watch on the gateway', bare.delays),
  row('varve, to the snapshot', steady),
  [
    'ratio (the median may be 2)',
    ratio.toFixed(2),
    (percentile(steady, 0.99) / percentile(bare.delays, 0.99)).toFixed(2),
  ],
  row('varve, while the leader is killed', full.delays),
]);
printTable('The leader killed under writes', [
  ['Figure', 'Value'],
  ['watchers that end on the last value', `${full.upToDate()} of ${WATCHERS}`],
  ['steps back', full.stepsBack],
  ['rejections', rejections],
  ['from the kill until every watcher is current, ms', (await recovery).toFixed(0)],
]);
printTable('What a watcher costs the cluster', [
  ['Symbol', 'Figure', 'Value'],
  ['E', 'processor time to deliver one change, ms', eventCpu.toFixed(3)],
  ['H', 'processor time for one check-up, ms', checkUpCpu.toFixed(2)],
  ['C', 'processor time to connect (read and watch), ms', connectCpu.toFixed(2)],
  ['A', 'processor time to sign in, ms', signInCpu.toFixed(0)],
  ['M', 'memory, KiB', (memory / 1024).toFixed(0)],
]);
process.exit(ratio <= 2 && full.stepsBack === 0 ? 0 : 1);
