// Live reload beside c12's `watchConfig`: from save to snapshot, the heap over many reloads, and the cost of idling.
import { execFileSync } from 'node:child_process';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { defineConfig, opt } from 'varve';
import { watch } from 'varve/live';
import { median, peersFolder, printTable, scratchFolder, spread } from './measure.js';

const SAVES = 30;
const RELOADS = 10_000;
const IDLE_SECONDS = 20;

const KEYS = Array.from({ length: 49 }, (_, index) => `option${index}`);
const textOf = (n) => [`n: ${n}`, ...KEYS.map((key) => `${key}: 1`), ''].join('\n');
const config = defineConfig({
  name: 'shop',
  options: Object.fromEntries(['n', ...KEYS].map((key) => [key, opt.int()])),
});

/** Each library searches an otherwise empty folder, with its default settings, and calls `onValue` on each change. */
const LIBRARIES = {
  varve: {
    file: 'shop.yaml',
    async start(cwd, onValue) {
      mkdirSync(join(cwd, 'home'));
      const live = await watch(config, { cwd, argv: [], env: { HOME: join(cwd, 'home') } });
      live.select('n').subscribe(onValue);
      return live;
    },
  },
  c12: {
    file: 'shop.config.yaml',
    async start(cwd, onValue) {
      const { watchConfig } = await import(pathToFileURL(createRequire(join(peersFolder(), 'x')).resolve('c12')));
      const onUpdate = ({ newConfig }) => onValue(newConfig.config.n);
      const watcher = await watchConfig({ name: 'shop', cwd, onUpdate });
      return { close: watcher.unwatch };
    },
  },
};

const WAYS = {
  'Write in place': (path, text) => writeFileSync(path, text),
  'Rename over the file': (path, text) => {
    writeFileSync(`${path}.tmp`, text);
    renameSync(`${path}.tmp`, path);
  },
};

/** Starts a library on a new folder. `time` saves the next value and gives the milliseconds until it has arrived. */
async function open(name) {
  const folder = scratchFolder();
  const path = join(folder, LIBRARIES[name].file);
  let [n, arrived] = [0, undefined];
  writeFileSync(path, textOf(n));
  const watcher = await LIBRARIES[name].start(folder, (value) => value === n && arrived?.());
  async function time(save, then) {
    const [text, arrival] = [textOf(++n), new Promise((done) => (arrived = done))];
    const limit = setTimeout(() => process.exit(console.error(`${name} missed save ${n}`) ?? 1), 10_000);
    const start = performance.now();
    save(path, text);
    await Promise.all([arrival, then?.()]);
    clearTimeout(limit);
    return performance.now() - start;
  }
  return { watcher, time };
}

async function latencyRow([way, save]) {
  const opened = [await open('varve'), await open('c12')];
  const samples = [[], []];
  for (let round = 0; round < SAVES; round++) {
    for (const [index, { time }] of opened.entries()) {
      await pause(60);
      samples[index].push(await time(save));
    }
  }
  for (const { watcher } of opened) await watcher.close();
  const cells = samples.map((times) => `${median(times).toFixed(1)} (${spread(times)})`);
  return [way, ...cells, (median(samples[0]) / median(samples[1])).toFixed(2)];
}

/** These need a process with nothing else in it. */
const ALONE = {
  async heap() {
    const { watcher, time } = await open('varve');
    const sizes = [];
    for (let count = 1; count <= RELOADS; count++) {
      await time(WAYS['Rename over the file'], watcher.reload);
      if (count % (RELOADS / 5) !== 0) continue;
      globalThis.gc();
      sizes.push([count, (process.memoryUsage().heapUsed / 2 ** 20).toFixed(2)]);
    }
    await watcher.close();
    return sizes;
  },
  async idle(name) {
    const { watcher } = await open(name);
    // V8 tidies the heap of a new process in its first seconds.
    await pause(10_000);
    const start = process.cpuUsage();
    await pause(IDLE_SECONDS * 1000);
    const { user, system } = process.cpuUsage(start);
    await watcher.close();
    return `${((user + system) / IDLE_SECONDS / 10_000).toFixed(2)}%`;
  },
};

const alone = (...args) => JSON.parse(execFileSync(process.execPath, ['--expose-gc', import.meta.filename, ...args]));

const [part, argument] = process.argv.slice(2);
if (Object.hasOwn(ALONE, part)) console.log(JSON.stringify(await ALONE[part](argument)));
else {
  const rows = [];
  for (const way of Object.entries(WAYS)) rows.push(await latencyRow(way));
  printTable('Save to snapshot, 50 options: median ms (quartiles)', [['Save', 'varve', 'c12', 'Ratio'], ...rows]);
  printTable('Heap after a full collection', [['Reloads', 'MiB'], ...alone('heap')]);
  const idle = Object.keys(LIBRARIES).map((name) => [name, alone('idle', name)]);
  printTable(`Idle for ${IDLE_SECONDS} s`, [['Library', 'Share of one core'], ...idle]);
}
