// What `varve scan` costs in memory and time as its input grows from 10 MB to 1 GB.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { printTable, ROOT, scratchFolder } from './measure.js';

const SECRETS = Array.from({ length: 20 }, () => randomBytes(24).toString('base64'));
const BUILT = join(ROOT, 'dist/node');

const code = readdirSync(BUILT)
  .filter((name) => name.endsWith('.cjs'))
  .map((name) => readFileSync(join(BUILT, name), 'utf8'))
  .join('');
const BLOCKS = {
  'JavaScript on one line': Buffer.alloc(10e6, code.replace(/\s+/g, ' ')),
  'random bytes': randomBytes(10e6),
};

const folder = scratchFolder();
writeFileSync(join(folder, 'shop.json'), JSON.stringify({ passwords: SECRETS }));
writeFileSync(
  join(folder, 'usage.cjs'),
  `process.on('exit', () => require('node:fs').writeSync(1, JSON.stringify(process.resourceUsage())));`,
);

/** The file ends with a secret, so a scan that stopped early fails the benchmark. */
function measure(block, count) {
  const file = join(folder, 'bundle');
  for (let index = 0; index < count; index++) appendFileSync(file, block);
  appendFileSync(file, SECRETS.at(-1));
  const words = ['-r', './usage.cjs', join(BUILT, 'varve.cjs'), 'scan', 'bundle', '--file', 'shop.json'];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { cwd: folder, encoding: 'utf8' });
  rmSync(file);
  if (status !== 1 || !stderr.includes('passwords.19')) throw new Error(`the secret was not found:\n${stderr}`);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stdout);
  return { memory: maxRSS / 1024, seconds: (userCPUTime + systemCPUTime) / 1e6 };
}

const rows = Object.entries(BLOCKS).map(([name, block]) => {
  const [small, large] = [measure(block, 1), measure(block, 100)];
  return [
    name,
    `${small.memory.toFixed(0)} → ${large.memory.toFixed(0)}`,
    (large.memory / small.memory).toFixed(2),
    `${small.seconds.toFixed(1)} → ${large.seconds.toFixed(1)}`,
  ];
});
printTable('varve scan with 20 secrets, from one file of 10 MB to one of 1 GB', [
  ['', 'peak MiB', 'ratio', 'processor seconds'],
  ...rows,
]);
