// What ten times the keys cost, in each format: a load with no schema, and the origin of every value.
import { median, printTable } from './measure.js';
import { install, interleave } from './programs.js';

const [SMALL, LARGE] = [10_000, 100_000];
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const sectioned = (head, entry) => (count) => lines(count, (i) => `${i % 100 === 0 ? `${head(i)}\n` : ''}${entry(i)}`);

const FILES = {
  'big.yaml': sectioned(
    (i) => `s${i}:`,
    (i) => `  k${i}: ${i % 10 ? i : `\${X:-${i}}`}`,
  ),
  'big.json': (count) => `{${lines(count, (i) => `"k${i}": ${i},`)}}`,
  'big.toml': sectioned(
    (i) => `[s${i}]`,
    (i) => `k${i} = ${i}`,
  ),
  'big.ini': sectioned(
    (i) => `[s${i}]`,
    (i) => `k${i} = ${i}`,
  ),
  '.env': (count) => lines(count, (i) => `BIG_K${i}=${i}`),
};

const DRIVER = `
  const [before, start] = [process.memoryUsage.rss(), performance.now()];
  const count = await work();
  console.log(JSON.stringify({ count, time: performance.now() - start, memory: (process.resourceUsage().maxRSS * 1024 - before) / 2 ** 20 }));`;

const rows = Object.entries(FILES).map(([name, make]) => {
  const runner = (count) =>
    install(
      {
        imports: `import { defineConfig, loadSync } from 'varve';`,
        body: `const entries = loadSync(defineConfig({ name: 'big' })).explain();
          if (entries.filter(({ origin }) => origin.line > 0).length !== ${count}) throw new Error('keys were lost');`,
        files: { [name]: make(count) },
        partial: true,
      },
      { yaml: '' },
      DRIVER,
    );
  const { small, large } = interleave({ small: runner(SMALL), large: runner(LARGE) }, Number(process.env.ROUNDS ?? 5));
  const cells = (figure) => {
    const [a, b] = [small, large].map((samples) => median(samples.map((sample) => sample[figure])));
    return [`${a.toFixed(0)} → ${b.toFixed(0)}`, (b / a).toFixed(1)];
  };
  return [name.replace('big', ''), ...cells('time'), ...cells('memory')];
});
printTable('From 10,000 to 100,000 keys, with origins', [
  ['', 'median ms', 'ratio', 'peak MiB added', 'ratio'],
  ...rows,
]);
