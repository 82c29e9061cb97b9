// What `use` of a resource adds to an awaited call. The bar is 1 µs.
import { defineConfig, opt } from 'varve';
import { watch } from 'varve/live';
import { median, printTable, spread } from './measure.js';

const CALLS = 200_000;
const ROUNDS = 15;

const live = await watch(defineConfig({ name: 'shop', options: { size: opt.int({ default: 1 }) } }), { sources: [] });
const client = { query: async () => 1 };
const resource = await live.resource('size', { open: () => client });

const WAYS = {
  'await client.query()': () => client.query(),
  'await resource.use((client) => client.query())': () => resource.use((opened) => opened.query()),
};

/** Nanoseconds of processor time for one call. */
async function time(call) {
  const start = process.cpuUsage();
  for (let count = 0; count < CALLS; count++) await call();
  const { user, system } = process.cpuUsage(start);
  return ((user + system) * 1000) / CALLS;
}

const samples = Object.keys(WAYS).map(() => []);
for (let round = 0; round < ROUNDS; round++)
  for (const [index, call] of Object.values(WAYS).entries()) samples[index].push(await time(call));
await live.close();

printTable('One awaited call: median ns of processor time (quartiles)', [
  ['Call', 'Time', 'Added'],
  ...Object.keys(WAYS).map((way, index) => [
    `\`${way}\``,
    `${median(samples[index]).toFixed(0)} (${spread(samples[index], 0)})`,
    (median(samples[index]) - median(samples[0])).toFixed(0),
  ]),
]);
