// What the tests of live reload share.
import { renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { filter, firstValueFrom } from 'rxjs';
import { defineConfig, opt } from '../../src/index.js';
import { watch } from '../../src/live/index.js';
import { makeFolder } from '../support/folder.js';

export const shop = defineConfig({
  name: 'shop',
  options: {
    n: opt.int({ default: 0 }),
    m: opt.int({ default: 0 }),
    port: opt.port({ default: 1, reload: false }),
    db: { host: opt.string({ default: 'h' }), password: opt.string({ secret: true }) },
  },
});

const open = [];

/** Closes what `start` opened. For `afterEach`. */
export const closeAll = () => Promise.all(open.splice(0).map((live) => live.close()));

/** Watches a new folder that holds `files`, and records what is emitted. `inputs` may be a function of the folder. */
export async function start(files = {}, inputs = {}, config = shop) {
  const folder = makeFolder(files);
  const given = folder.inputs(typeof inputs === 'function' ? inputs(folder) : inputs);
  const live = await watch(config, given);
  open.push(live);
  const [snapshots, rejections] = [[], []];
  live.snapshots$.subscribe((snapshot) => snapshots.push(snapshot));
  live.rejections$.subscribe((error) => rejections.push(error));
  return {
    ...folder,
    given,
    live,
    snapshots,
    rejections,
    /** Each snapshot's value of one option. */
    seen: (key = 'n') => snapshots.map(({ values }) => values[key]),
    /** Resolves once the option at `path` has `value`. */
    reach: (value, path = 'n') => firstValueFrom(live.select(path).pipe(filter((found) => found === value))),
    rejected: () => firstValueFrom(live.rejections$),
  };
}

export function replace(path, content) {
  writeFileSync(`${path}.tmp`, content);
  renameSync(`${path}.tmp`, path);
}

export function relink(link, target) {
  symlinkSync(target, `${link}.tmp`);
  renameSync(`${link}.tmp`, link);
}

/** A pause in the middle of what a test does. */
export const pause = (ms) => new Promise((done) => setTimeout(done, ms));

/** Waits for a state that no event tells of. */
export async function until(holds, describe = () => `${holds}`) {
  for (const end = Date.now() + 10_000; !(await holds()); await pause(5))
    if (Date.now() > end) throw new Error(`never came to hold: ${describe()}`);
}
