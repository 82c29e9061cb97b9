// A service that runs for long: rotations, outages and inspector requests together, at one and at ten times the size.
// It fails if the heap grows, or if an outage is told more than once.
// Usage: node test/bench/soak.js [ROTATIONS]
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { printTable, scratchFolder } from './measure.js';

const [ROTATIONS = 1000] = process.argv.slice(2).map(Number);
const SIZES = [1, 10];
/** What the heap may gain over the second half, in MiB. The list of the last 1,000 secrets is still filling up then. */
const SLACK = 1;

const service = join(import.meta.dirname, 'soak/service.js');
const runs = SIZES.map((size) => {
  const options = { cwd: scratchFolder(), stdio: ['ignore', 'pipe', 'inherit'] };
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', service, size, ROTATIONS], options));
});

const growthOf = ({ heaps }) => heaps[3] - heaps[1];
const row = (name, figure, digits = 0) => [name, ...runs.map((run) => figure(run).toFixed(digits))];
printTable(`A soak of ${ROTATIONS} rotations, with outages and inspector requests`, [
  ['Figure', ...SIZES.map((size) => `size ${size}`)],
  row('Vault paths', ({ paths }) => paths),
  row('config file, kB', ({ fileSize }) => fileSize / 1000),
  ...['a quarter', 'half', 'three quarters', 'all'].map((share, index) =>
    row(`collected heap less code, after ${share}, MiB`, ({ heaps }) => heaps[index], 1),
  ),
  row(`growth over the second half, MiB (it may be ${SLACK})`, growthOf, 2),
  row('longest pause of the event loop, ms', ({ pause }) => pause),
  row('processor time for one rotation, ms', ({ cpu }) => cpu / ROTATIONS, 1),
  row('outages', ({ outages }) => outages),
  row('rejections', ({ rejections }) => rejections),
  row('most problems in one rejection', ({ problems }) => problems),
  row('largest /json of the inspector, kB', ({ jsonSize }) => jsonSize / 1000),
]);
process.exit(
  runs.every((run) => growthOf(run) <= SLACK && run.rejections === run.outages && run.problems === 1) ? 0 : 1,
);
