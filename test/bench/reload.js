// What one changed value costs under `watch`, beside a warm load of all values. Both are in processor time.
import { spawnSync } from 'node:child_process';
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as pause } from 'node:timers/promises';
import { defineConfig, load, opt } from 'varve';
import { watch } from 'varve/live';
import { etcd, file, memory } from 'varve/sources';
import { startCluster } from '../../examples/fleet/cluster.js';
import { median, printTable, scratchFolder } from './measure.js';
import { workOf } from './work.js';

const hasEtcd = !spawnSync('etcd', ['--version']).error;
const CHANGES = 20;
const SIZES = process.env.SIZES?.split(',').map(Number) ?? [5000, 50_000];

/** The mean, since a collection falls on one run of several. */
async function processorTime(times, work) {
  const start = process.cpuUsage();
  for (let count = 0; count < times; count++) await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000 / times;
}

function save(path, text) {
  writeFileSync(`${path}.tmp`, text);
  renameSync(`${path}.tmp`, path);
}

/** Times `change(n)`, after which `path` must have the value `n`. */
async function compare(config, inputs, path, change) {
  await processorTime(3, () => load(config, inputs));
  const loads = [];
  for (let round = 0; round < 3; round++) loads.push(await processorTime(2, () => load(config, inputs)));

  const live = await watch(config, inputs);
  let [n, arrived] = [1000, undefined];
  live.select(path).subscribe((value) => Number(value) === n && arrived?.());
  const next = () => Promise.all([new Promise((done) => (arrived = done)), change(++n)]);
  await processorTime(CHANGES, next);
  await pause(300);
  const delays = monitorEventLoopDelay({ resolution: 5 });
  const reload = await processorTime(CHANGES, next);
  delays.enable();
  await processorTime(CHANGES, async () => (await pause(10), next()));
  delays.disable();
  await live.close();
  const longest = Math.max(delays.max / 1e6 - 5, 0);
  return [median(loads).toFixed(0), reload.toFixed(1), (reload / median(loads)).toFixed(3), longest.toFixed(0)];
}

/** Each gives a small source over the large file, and a way to change its one value. */
const WAYS = {
  memory() {
    const source = memory({ group0: { item1: 0 } });
    return [source, (item1) => source.set({ group0: { item1 } })];
  },
  'a small file'(folder) {
    const change = (n) => save(join(folder, 'small.yaml'), `group0:\n  item1: ${n}\n`);
    change(0);
    return [file('small.yaml'), change];
  },
  ...(hasEtcd && {
    async 'one etcd key'(_, server) {
      const change = (n) => server.put({ '/shop/group0/item1': String(n) });
      await change(0);
      return [etcd({ endpoints: server.endpoints, prefix: '/shop' }), change];
    },
  }),
};

const rows = [];
const server = hasEtcd ? await startCluster() : undefined;
for (const size of SIZES) {
  const { groups, yaml } = workOf(size);
  const optionsOf = ({ options }) => Object.fromEntries(options.map(({ key, type }) => [key, opt[type]()]));
  const declared = Object.fromEntries(groups.map((group) => [group.key, optionsOf(group)]));
  for (const [schema, options] of Object.entries({ yes: declared, no: undefined })) {
    const config = defineConfig({ name: 'shop', options });
    for (const [way, open] of Object.entries(WAYS)) {
      const cwd = scratchFolder();
      writeFileSync(join(cwd, 'large.yaml'), yaml);
      const [source, change] = await open(cwd, server);
      const inputs = { cwd, argv: [], env: {}, sources: [file('large.yaml'), source] };
      rows.push([size, schema, way, ...(await compare(config, inputs, 'group0.item1', change))]);
    }
  }
}
server?.stop();

// The object of a table that has changed is made anew, with all its keys.
const cwd = scratchFolder();
const size = SIZES.at(-1);
writeFileSync(join(cwd, 'flat.yaml'), Array.from({ length: size }, (_, index) => `item${index}: ${index}\n`).join(''));
const source = memory();
const inputs = { cwd, argv: [], env: {}, sources: [file('flat.yaml'), source] };
const figures = await compare(defineConfig({ name: 'shop' }), inputs, 'item1', (item1) => source.set({ item1 }));
rows.push([`${size} in one table`, 'no', 'memory', ...figures]);

printTable('One changed value: ms of processor time', [
  ['Values', 'Options declared', 'Change from', 'Warm load', 'Reload', 'Ratio', 'Longest pause'],
  ...rows,
]);
