// A folder with one file for each tenant: what a change to one file costs beside a whole load.
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig, loadSync, opt } from 'varve';
import { watch } from 'varve/live';
import { directory } from 'varve/sources';
import { median, printTable, scratchFolder } from './measure.js';

const RUNS = 31;

const tenant = opt.object({
  seats: opt.int(),
  plan: opt.enum(['free', 'pro']),
  apiKey: opt.string({ secret: true }),
  limits: { rate: opt.int(), burst: opt.int() },
});
const config = defineConfig({ name: 'shop', options: { tenants: opt.map(tenant, { isolate: true }) } });
const textOf = (index, seats) =>
  `seats: ${seats}\nplan: pro\napiKey: key-${index}-k9Zx81\nlimits:\n  rate: 5\n  burst: 10\n`;

/** The median processor time of `work`, in milliseconds. */
async function processorTime(work) {
  const samples = [];
  for (let run = 0; run < RUNS; run++) {
    const start = process.cpuUsage();
    await work();
    const { user, system } = process.cpuUsage(start);
    samples.push((user + system) / 1000);
  }
  return median(samples);
}

async function rowsFor(count) {
  const cwd = scratchFolder();
  const pathOf = (index) => join(cwd, 'tenants', `t${index}.yaml`);
  mkdirSync(join(cwd, 'tenants'));
  for (let index = 0; index < count; index++) writeFileSync(pathOf(index), textOf(index, 0));
  const inputs = { cwd, sources: [directory('tenants', { mount: ['tenants'], byName: true })] };
  const load = await processorTime(() => loadSync(config, inputs));

  const live = await watch(config, inputs);
  let [seats, arrived] = [0, undefined];
  live.select('tenants.t0.seats').subscribe((value) => value === seats && arrived?.());
  const ways = {
    'Write in place': (text) => writeFileSync(pathOf(0), text),
    'Rename over the file'(text) {
      writeFileSync(join(cwd, 'next'), text);
      renameSync(join(cwd, 'next'), pathOf(0));
    },
  };
  const rows = [];
  for (const [way, save] of Object.entries(ways)) {
    const change = await processorTime(() => new Promise((done) => ((arrived = done), save(textOf(0, ++seats)))));
    rows.push([count, way, load.toFixed(1), change.toFixed(1), (change / load).toFixed(2)]);
  }
  await live.close();
  return rows;
}

printTable('A change to one file of a folder, in processor time', [
  ['Files', 'Save', 'Warm load, ms', 'One change, ms', 'Ratio'],
  ...(await rowsFor(1000)),
]);
