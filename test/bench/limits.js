// What hostile input costs: the peak memory of files at the default limits, and the time of many unknown variables.
import { median, printTable } from './measure.js';
import { install, interleave } from './programs.js';
import { varveOptions, workOf } from './work.js';

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const IMPORTS = `import { ConfigError, defineConfig, loadSync, opt } from 'varve';`;
const DRIVER = `
  const start = performance.now();
  const result = await work();
  console.log(JSON.stringify({ result, time: performance.now() - start, memory: process.resourceUsage().maxRSS / 1024 }));`;

const runner = (program) => install({ imports: IMPORTS, partial: true, ...program }, {}, DRIVER);
const medianOf = (runs, figure) => median(runs.map((run) => run[figure]));
const items = (count, item) => Array.from({ length: count }, (_, index) => item(index)).join(',');

const FILES = {
  '5 kB of YAML: 990 aliases of 1,000 items': {
    'shop.yaml': `a: &a [${items(1000, () => 1)}]\nb: [${items(990, () => '*a')}]`,
  },
  '30 MiB of JSON: numbers': { 'shop.json': `{"a":[${'1,'.repeat(15 * 2 ** 20)}1]}` },
  '30 MiB of JSON: 390,000 keys': { 'shop.json': `{${items(390_000, (i) => `"k${i}":"${'x'.repeat(68)}"`)}}` },
};

// A process that runs out of heap fails the benchmark.
const body = `
  try {
    loadSync(defineConfig({ name: 'shop' }));
    return 'loads';
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return 'is refused: ' + error.problems[0].code;
  }`;
const flags = ['--max-old-space-size=512'];
const memoryRows = Object.entries(FILES).map(([name, files]) => {
  const { runs } = interleave({ runs: runner({ body, files, flags }) }, ROUNDS);
  return [name, runs[0].result, medianOf(runs, 'memory').toFixed(0), medianOf(runs, 'time').toFixed(0)];
});
printTable('Files at the default limits, in a heap of 512 MiB', [
  ['', 'the file', 'peak MiB', 'median ms'],
  ...memoryRows,
]);

const withUnknown = (count) =>
  runner({
    body: `const { warnings } = loadSync(defineConfig({ name: 'shop', options: ${varveOptions(workOf(count).groups)} }));
      if (warnings.length === 0) throw new Error('no variable was noticed');`,
    env: Object.fromEntries(Array.from({ length: count }, (_, index) => [`SHOP_GROUP${index}_ITEMS`, '1'])),
  });
const samples = interleave({ small: withUnknown(100), large: withUnknown(1000), huge: withUnknown(10_000) }, ROUNDS);
const [small, large, huge] = Object.values(samples).map((runs) => medianOf(runs, 'time'));
printTable('As many unknown variables with the prefix as options. Linear is a ratio of 10 or less', [
  ['', 'median ms', 'ratio'],
  ['100 to 1,000', `${small.toFixed(0)} → ${large.toFixed(0)}`, (large / small).toFixed(1)],
  ['1,000 to 10,000', `${large.toFixed(0)} → ${huge.toFixed(0)}`, (huge / large).toFixed(1)],
]);
