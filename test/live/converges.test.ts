import fs from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { loadSync } from '../../src/index.js';
import { closeAll, pause, relink, replace, shop, start, until } from './watching.js';

/** `.shop` is a link to a folder. Each file is reached in a way of its own. */
const FILES = ['shop.yaml', 'base.yaml', 'shop.d/1.yaml', '.shop/config.yaml', '.env'];

function contentOf(file, kind, n) {
  if (file === '.env') return kind === 'bad' ? 'SHOP_M=many\n' : `SHOP_M=${n}\n`;
  const key = { 'base.yaml': 'm', '.shop/config.yaml': 'db.host' }[file] ?? 'n';
  if (kind === 'bad') return 'n: [\n';
  return `${kind === 'extends' && file === 'shop.yaml' ? '$extends: base.yaml\n' : ''}${key}: ${n}\n`;
}

const OPERATIONS = {
  write: ({ path }, file, content) => fs.writeFileSync(path(file), content),
  replace: ({ path }, file, content) => replace(path(file), content),
  remove: ({ path }, file) => fs.rmSync(path(file), { force: true }),
  recreate({ path }, file, content) {
    fs.rmSync(path(file), { force: true });
    fs.writeFileSync(path(file), content);
  },
  keepTime({ path }, file, content) {
    fs.writeFileSync(path(file), content);
    fs.utimesSync(path(file), 1000, 1000);
  },
  link({ path, write }, file, content, n) {
    write({ [`targets/${n}`]: content });
    relink(path(file), path(`targets/${n}`));
  },
  newFolder({ path, write }, _file, _content, n) {
    fs.rmSync(path('shop.d'), { recursive: true });
    write({ 'shop.d/1.yaml': `n: ${n}\n` });
  },
  release({ path, write }, _file, _content, n) {
    write({ [`r${n}/config.yaml`]: `db.host: ${n}\n` });
    relink(path('.shop'), `r${n}`);
  },
};

const step = fc.record({
  operation: fc.constantFrom(...Object.keys(OPERATIONS)),
  file: fc.constantFrom(...FILES),
  kind: fc.constantFrom('good', 'good', 'good', 'good', 'extends', 'extends', 'bad'),
  wait: fc.constantFrom(0, 0, 1, 5, 30, 60),
});

function freshLoad(inputs) {
  try {
    return { values: loadSync(shop, inputs).values };
  } catch (error) {
    return { error: error.message, latest: error.message };
  }
}

describe('convergence', function () {
  this.timeout(0);

  for (const [mode, options] of Object.entries({ events: {}, polling: { poll: 15 } })) {
    it(`ends on what a fresh load gives after any file operations, by ${mode}`, async () => {
      async function converges(steps) {
        const files = { 'shop.yaml': 'n: 1\n', 'base.yaml': 'm: 1\n', 'shop.d/0.yaml': '#\n', 'r/config.yaml': '#\n' };
        const watched = await start(files, ({ path }) => (relink(path('.shop'), 'r'), options));
        for (const [index, { operation, file, kind, wait }] of steps.entries()) {
          OPERATIONS[operation](watched, file, contentOf(file, kind, 10 + index), 10 + index);
          if (wait > 0) await pause(wait);
        }
        const wanted = freshLoad(watched.given);
        const found = () =>
          watched.live.error
            ? { error: watched.live.error.message, latest: watched.rejections.at(-1).message }
            : { values: watched.live.current.values };
        await until(
          () => isDeepStrictEqual(found(), wanted),
          () => JSON.stringify({ found: found(), wanted }),
        );
      }
      const property = fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 12 }), converges);
      const numRuns = Number(process.env.RUNS ?? 12);
      await fc.assert(property.afterEach(closeAll), { seed: 3, numRuns, endOnFailure: true });
    });
  }
});
