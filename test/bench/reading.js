// The cost of reading a value from a snapshot, beside the same read of a plain object.
import assert from 'node:assert/strict';
import { defineConfig, loadSync, opt } from 'varve';
import { median, printTable, spread } from './measure.js';

const READS = 20_000_000;
const config = defineConfig({
  name: 'shop',
  options: { database: { maxConns: opt.int({ default: 1 }), url: opt.url({ secret: true, default: 'pg://h' }) } },
});
const OBJECTS = {
  varve: loadSync(config, { sources: [] }).values,
  'a plain object': JSON.parse('{"database":{"maxConns":1,"url":"pg://h"}}'),
};

// Each object gets a loop of its own, so that neither is compiled for the other's shape.
const loops = Object.entries(OBJECTS).map(([name, values]) => {
  const loop = new Function(
    'values',
    `let sum = 0; for (let i = 0; i < ${READS}; i++) sum += values.database.maxConns; return sum; // ${name}`,
  );
  return { name, run: () => loop(values), times: [] };
});
for (let round = 0; round < 15; round++) {
  for (const { run, times } of loops) {
    const start = performance.now();
    assert.equal(run(), READS);
    times.push(((performance.now() - start) * 1e6) / READS);
  }
}
const row = ({ name, times }) => [
  name,
  median(times).toFixed(2),
  spread(times, 2),
  (median(loops[0].times) / median(times)).toFixed(2),
];
printTable('Reading a value', [['', 'median ns', 'quartiles', 'varve ÷ this'], ...loops.map(row)]);
