// One run of the soak, in the working folder. It prints its figures as JSON.
import { once } from 'node:events';
import { renameSync, writeFileSync } from 'node:fs';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { getHeapCodeStatistics } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { filter, firstValueFrom } from 'rxjs';
import { defineConfig, opt } from 'varve';
import { inspector } from 'varve/inspect';
import { watch } from 'varve/live';
import { fromVault } from 'varve/references';

const [SIZE, ROTATIONS] = process.argv.slice(2).map(Number);
const [PATHS, IDS, NOTES] = [50 * SIZE, 200 * SIZE, 60_000 * SIZE];
/** After how many rotations of the file's secret each of these comes. */
const EVERY = { request: 5, lease: 25, outage: 100 };

const vault = new Worker(new URL('vault.js', import.meta.url));
const [address] = await once(vault, 'message');
const seal = (isSealed) => (vault.postMessage(isSealed), once(vault, 'message'));

const config = defineConfig({
  name: 'shop',
  options: {
    key: opt.string({ secret: true }),
    ids: opt.list(opt.int()),
    notes: opt.string(),
    database: { user: opt.string(), password: opt.string() },
    secrets: opt.map(opt.string()),
  },
});

const keyOf = (turn) => `rotated-secret-number-${turn}`;
const fixed = [
  `notes: ${'x'.repeat(NOTES)}`,
  'database:\n  user: ${vault:db/creds#user}\n  password: ${vault:db/creds#password}\nsecrets:',
  ...Array.from({ length: PATHS }, (_, index) => `  s${index}: \${vault:kv/s${index}#value}`),
].join('\n');

function save(turn) {
  const ids = Array.from({ length: IDS }, (_, index) => index + turn);
  const text = `key: ${keyOf(turn)}\nids: [${ids}]\n${fixed}\n`;
  writeFileSync('next', text);
  renameSync('next', 'shop.yaml');
  return text.length;
}

const figures = { paths: PATHS, fileSize: save(0), heaps: [], outages: 0, rejections: 0, problems: 0, jsonSize: 0 };
const references = { vault: fromVault({ address, token: 'soak', revoke: true, interval: 3_600_000, timeout: 60_000 }) };
const live = await watch(config, { argv: [], env: {}, files: ['shop.yaml'], references, settle: 1 });
const page = inspector(live);
const pool = await live.resource('database', { open: (database) => ({ ...database }) });
live.rejections$.subscribe(({ problems }) => {
  figures.rejections++;
  figures.problems = Math.max(figures.problems, problems.length);
});

async function inspect() {
  const [json] = await Promise.all(
    ['json', '', 'health', 'metrics'].map(async (route) =>
      (await page.fetch(new Request(`http://localhost/${route}`))).text(),
    ),
  );
  figures.jsonSize = Math.max(figures.jsonSize, json.length);
}

/** The service finds the end of it by itself, and with it a new lease. */
async function outage() {
  figures.outages++;
  await seal(true);
  await live.reload();
  await inspect();
  await seal(false);
  while (live.error) await sleep(10);
}

const delays = monitorEventLoopDelay({ resolution: 1 });
let pause = 0;

/** The collection that is asked for here is no pause of the service's. */
async function measureHeap() {
  pause = Math.max(pause, delays.max / 1e6);
  globalThis.gc();
  await sleep(20);
  globalThis.gc();
  // V8 goes on compiling for thousands of turns, which would hide a slow leak.
  const { code_and_metadata_size: code, bytecode_and_metadata_size: bytecode } = getHeapCodeStatistics();
  figures.heaps.push((process.memoryUsage().heapUsed - code - bytecode) / 2 ** 20);
  await sleep(20);
  delays.reset();
}

delays.enable();
const before = process.cpuUsage();
for (let turn = 1; turn <= ROTATIONS; turn++) {
  save(turn);
  await pool.use(() => firstValueFrom(live.select('key').pipe(filter((key) => key === keyOf(turn)))));
  if (turn % EVERY.request === 0) await inspect();
  if (turn % EVERY.outage === 0) await outage();
  else if (turn % EVERY.lease === 0) await live.reload();
  if (turn >= (ROTATIONS * (figures.heaps.length + 1)) / 4) await measureHeap();
}
const { user, system } = process.cpuUsage(before);
await live.close();
await vault.terminate();
console.log(JSON.stringify({ ...figures, pause, cpu: (user + system) / 1000 }));
