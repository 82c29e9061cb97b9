// One thread's share of the watchers of a prefix, whose first key counts the writes. It posts each value that all of
// them have reached, and its records when it is asked.
import { createInterface } from 'node:readline';
import { parentPort, workerData } from 'node:worker_threads';
import { defineConfig, opt } from 'varve';
import { watch } from 'varve/live';
import { etcd } from 'varve/sources';
import { now, post, rangeOf, times } from './gateway.js';

const { isBare, count, endpoints, prefix, names } = workerData;
const config = defineConfig({ name: 'shop', options: Object.fromEntries(names.map((name) => [name, opt.int()])) });
const latest = Array(count).fill(-1);
const records = { arrivals: [], stepsBack: 0, rejections: 0, latest };
let reached = -1;

function saw(watcher, value) {
  records.arrivals.push({ value, time: now() });
  if (value < latest[watcher]) records.stepsBack++;
  latest[watcher] = value;
  if (latest.every((other) => other > reached)) parentPort.postMessage({ reached: (reached = Math.min(...latest)) });
}

async function watchBare(watcher) {
  const input = await post(endpoints[watcher % endpoints.length], 'watch', { create_request: rangeOf(prefix) });
  createInterface({ input }).on('line', (line) => {
    for (const { kv } of JSON.parse(line).result.events ?? []) saw(watcher, Number(atob(kv.value)));
  });
  saw(watcher, 0);
}

async function watchFully(watcher) {
  const live = await watch(config, { argv: [], env: {}, sources: () => [etcd({ endpoints, prefix })] });
  live.snapshots$.subscribe(({ values }) => saw(watcher, values[names[0]]));
  live.rejections$.subscribe(() => records.rejections++);
}

parentPort.on('message', () => parentPort.postMessage({ records }));
await Promise.all(times(count, isBare ? watchBare : watchFully));
