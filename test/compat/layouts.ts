// Random layouts, and what the real libraries and varve make of them.
import { expect } from 'chai';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify as toYaml } from 'yaml';
import { defineConfig, loadSync } from '../../src/index.js';
import { makeFolder, ROOT } from '../support/folder.js';
import { runNode } from '../support/process.js';

export const samples = (arbitrary, count) =>
  fc.sample(arbitrary, { seed: 16, numRuns: Number(process.env.LAYOUTS ?? count) });

/** Few keys, so that layers meet, and some that varve would take for one. */
export const KEYS = ['a', 'b', 'maxIdle', 'max_idle', 'B'];
export const key = fc.constantFrom(...KEYS);
export const text = fc.constantFrom(
  '',
  'x',
  '5',
  '007',
  'true',
  'null',
  'a,b',
  'Hi ${name}',
  '$${a}',
  '[1]',
  '{"a":1}',
);
const leaf = fc.oneof(text, fc.constantFrom(null, true, false, 0, -1, 2.5));

const tableOf = (value) => fc.dictionary(key, value, { maxKeys: 4, noNullPrototype: true });
const valueOf = (depth) =>
  depth === 0
    ? leaf
    : fc.oneof(leaf, fc.array(valueOf(depth - 1), { maxLength: 2 }), {
        weight: 2,
        arbitrary: tableOf(valueOf(depth - 1)),
      });
export const value = valueOf(2);
export const table = tableOf(value);

/** `data` in the format of a file's name. YAML has nothing after the key of a null. */
export function written(name, data) {
  if (/\.c?js$/.test(name)) return `module.exports = ${JSON.stringify(data)};`;
  return /\.json[5c]?$/.test(name)
    ? JSON.stringify(data, null, 1)
    : toYaml(data, { nullStr: '' }).replace(/- ?$/gm, '- ~');
}

/** Some of `names`, each with `content`. */
export const someFiles = (names, most, content = table) =>
  fc
    .dictionary(fc.constantFrom(...names), content, { maxKeys: most, size: 'max' })
    .map((files) => Object.fromEntries(Object.entries(files).map(([name, data]) => [name, written(name, data)])));

export const OPEN = defineConfig({ name: 'shop' });

/** Loads `config` with a layout in a new folder that holds `files`. */
export const loadLike = (layout, files, inputs = {}, config = OPEN) =>
  loadSync(config, makeFolder(files).inputs({ ...layout, ...inputs }));

/**
 * The `result` of the expression `theirs` for each case, and the `inputs` that are the same to varve. A case has `files`, and may have `env`, `argv`,
 * `options` for the expression and the folder `from` which it is run. One process runs the library for all of them.
 */
export function runTheirs(cases, theirs) {
  const folder = makeFolder();
  const runs = cases.map(({ files, from = '.', env, argv = [], options }, index) => {
    const all = Object.entries({ ...files, [`${from}/.keep`]: '' });
    folder.write(Object.fromEntries(all.map(([name, content]) => [`${index}/${name}`, content])));
    return { cwd: folder.path(`${index}/${from}`), env: { HOME: folder.path(`${index}`), ...env }, argv, options };
  });
  folder.write({
    'runs.json': JSON.stringify(runs),
    'theirs.cjs': `const library = require('node:module').createRequire(${JSON.stringify(join(ROOT, 'package.json'))});
      const results = require('./runs.json').map(({ cwd, env, argv, options }) => {
        process.chdir(cwd);
        for (const name in process.env) delete process.env[name];
        Object.assign(process.env, env);
        process.argv.splice(2, Infinity, ...argv);
        for (const file in require.cache) if (/node_modules.config.(?!node_modules)/.test(file)) delete require.cache[file];
        return ${theirs};
      });
      require('node:fs').writeFileSync(__dirname + '/results.json', JSON.stringify(results));`,
  });
  const { status, stderr } = runNode(folder, ['theirs.cjs']);
  expect(status, stderr.slice(-2000)).to.equal(0);
  const results = JSON.parse(readFileSync(folder.path('results.json'), 'utf8'));
  return runs.map(({ options, ...inputs }, index) => ({ inputs, options, result: results[index] }));
}

/** Asserts that varve gives for each case the values that the expression `theirs` does. */
export function expectSame(cases, theirs, layoutOf, config = OPEN) {
  const runs = runTheirs(cases, theirs);
  runs.forEach(({ inputs, options, result }, index) => {
    const { values } = loadSync(config, { ...inputs, ...layoutOf(options) });
    expect(JSON.parse(JSON.stringify(values)), JSON.stringify(cases[index], null, 1)).to.deep.equal(result);
  });
  expect(runs.some(({ result }) => Object.keys(result).length > 0)).to.be.true;
}
