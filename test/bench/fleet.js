// Three etcd members and 200 watchers: the time from a write to a snapshot, the leader's death, and what a watcher
// costs the cluster. The watchers share one thread for each core, so each waits for those before it, bare or not.
// Usage: node test/bench/fleet.js [WATCHERS] [KEYS]
import { spawnSync } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { call, startCluster } from '../../examples/fleet/cluster.js';
import { now, post, rangeOf, times } from './fleet/gateway.js';
import { median, percentile, printTable } from './measure.js';

const [WATCHERS = 200, KEYS = 20] = process.argv.slice(2).map(Number);
const [WARM_UP, WRITES, WRITES_IN_FAILOVER, CHECK_UPS, SIGN_INS] = [50, 100, 100, 1000, 20];
const THREADS = Math.min(availableParallelism(), WATCHERS);

if (spawnSync('etcd', ['--version']).error) {
  console.log('### Fleet\n\nSkipped: etcd is not installed.\n');
  process.exit(0);
}
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

const cluster = await startCluster({ size: 3 });
const { endpoints } = cluster;
const names = times(KEYS, (index) => `setting${index}`);

/** Starts the watchers of one prefix, and gives the means to write to them. */
async function audience(prefix, isBare) {
  const [written, reached, events] = [[], Array(THREADS).fill(-1), new EventEmitter()];
  const workers = times(THREADS, (thread) => {
    const workerData = { isBare, endpoints, prefix, names, count: Math.floor((WATCHERS + thread) / THREADS) };
    return new Worker(new URL('fleet/watchers.js', import.meta.url), { workerData }).on('message', (message) => {
      reached[thread] = message.reached ?? reached[thread];
      events.emit(message.records ? `records ${thread}` : 'reached', message.records);
    });
  });
  const write = () => cluster.put({ [`${prefix}/${names[0]}`]: String(written.push(now())) });

  /** Waits, for a minute at most, until every watcher has seen the writes so far. */
  async function caughtUp() {
    const [last, signal] = [written.length, AbortSignal.timeout(60_000)];
    while (reached.some((value) => value < last)) await once(events, 'reached', { signal });
  }

  async function end() {
    for (const worker of workers) worker.postMessage('records');
    const all = (await Promise.all(times(THREADS, (thread) => once(events, `records ${thread}`)))).flat();
    await Promise.all(workers.map((worker) => worker.terminate()));
    const sum = (count) => all.reduce((total, records) => total + count(records), 0);
    return {
      stepsBack: sum(({ stepsBack }) => stepsBack),
      rejections: sum(({ rejections }) => rejections),
      onLast: sum(({ latest }) => latest.filter((value) => value === written.length).length),
      /** Of the `count` writes that came after the first `skipped`. */
      delays: (skipped, count) =>
        all
          .flatMap(({ arrivals }) => arrivals)
          .filter(({ value }) => value > skipped && value <= skipped + count)
          .map(({ value, time }) => time - written[value - 1]),
    };
  }

  await caughtUp();
  return { write, caughtUp, end };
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

for (const prefix of ['/bare', '/shop']) {
  await repeat(KEYS, (index) => cluster.put({ [`${prefix}/${names[index]}`]: '0' }));
}
const checkUp = { ...rangeOf('/shop'), keys_only: true, limit: 1, min_mod_revision: '1000000' };
const checkUpCpu = await cpuOf(CHECK_UPS, () =>
  repeat(CHECK_UPS / 20, () =>
    Promise.all(times(20, async (turn) => (await post(endpoints[turn % 3], 'kv/range', checkUp)).toArray())),
  ),
);
const memoryBefore = await metric('process_resident_memory_bytes');
let full;
const connectCpu = await cpuOf(WATCHERS, async () => writeAndWait((full = await audience('/shop', false))));
await repeat(WARM_UP - 1, () => writeAndWait(full));
const bare = await audience('/bare', true);
const eventCpu = await cpuOf(WARM_UP * WATCHERS, () => repeat(WARM_UP, () => writeAndWait(bare)));
const memory = ((await metric('process_resident_memory_bytes')) - memoryBefore) / (2 * WATCHERS);

// The two kinds take turns, so that other load on the machine falls on both.
await repeat(WRITES * 2, (turn) => writeAndWait(turn % 2 ? full : bare));
const baseline = (await bare.end()).delays(WARM_UP, WRITES);

let recovery;
await repeat(WRITES_IN_FAILOVER, async (turn) => {
  const isFatal = turn === WRITES_IN_FAILOVER / 2;
  if (isFatal) await cluster.kill(await cluster.leader());
  const start = now();
  await full.write();
  if (isFatal) recovery = full.caughtUp().then(() => now() - start);
  await sleep(100);
});
await full.caughtUp();
const { delays, onLast, stepsBack, rejections } = await full.end();
const steady = delays(WARM_UP, WRITES);

const dead = cluster.members.find(({ child }) => child.killed);
await cluster.start(dead);
const root = { name: 'root', password: 'benchmark' };
await cluster.ask('auth/user/add', root);
await cluster.ask('auth/user/grant', { user: 'root', role: 'root' });
await cluster.ask('auth/enable');
const { url } = await cluster.leader();
const signInCpu = await cpuOf(SIGN_INS, () => repeat(SIGN_INS, () => call(url, 'auth/authenticate', root)));

const row = (name, delays) => [name, ...[0.5, 0.99].map((share) => percentile(delays, share).toFixed(1))];
const ratio = median(steady) / median(baseline);
printTable(`From a write to ${WATCHERS} watchers of ${KEYS} keys, on three etcd members`, [
  ['Watcher', 'Median, ms', '99th percentile, ms'],
  row('a bare watch on the gateway', baseline),
  row('varve, to the snapshot', steady),
  ['ratio (aim: 1.4, limit: 2)', ratio.toFixed(2), (percentile(steady, 0.99) / percentile(baseline, 0.99)).toFixed(2)],
  row('varve, while the leader is killed', delays(WARM_UP + WRITES, WRITES_IN_FAILOVER)),
]);
printTable('The leader killed under writes', [
  ['Figure', 'Value'],
  ['watchers that end on the last value', `${onLast} of ${WATCHERS}`],
  ['steps back', stepsBack],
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
process.exit(ratio <= 2 && stepsBack === 0 && onLast === WATCHERS ? 0 : 1);
