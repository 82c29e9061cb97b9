// Puts a benchmark's programs on disk and runs them, each in a process of its own.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from './measure.js';

const PEERS = [
  'c12',
  'commander',
  'config',
  'convict',
  'dotenv',
  'js-yaml',
  'nconf',
  'nconf-yaml',
  'smol-toml',
  'yaml',
  'yargs',
  'zod',
];

/**
 * Writes `program`, followed by `driver`: code that calls `work()` and prints JSON with its `values`.
 * The function that it returns runs it once, checks the values, and gives that JSON and the wall time.
 */
export function install(program, work, driver, node = process.execPath) {
  const { imports = '', body, files, env, argv = [], partial, flags = [] } = program;
  const cwd = scratchFolder(PEERS);
  const main = `${imports}\nasync function work() {\n${body}\n}\n${driver}`;
  for (const [name, text] of Object.entries({ 'shop.yaml': work.yaml, 'main.mjs': main, ...files })) {
    if (text === undefined) continue;
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  return () => {
    const start = performance.now();
    const options = { cwd, env: { HOME: cwd, ...env }, encoding: 'utf8', maxBuffer: 2 ** 28 };
    const { status, stdout, stderr } = spawnSync(node, [...flags, 'main.mjs', ...argv], options);
    const wall = performance.now() - start;
    assert.equal(status, 0, stderr);
    const printed = JSON.parse(stdout);
    if (!partial) assert.deepEqual(printed.values, program.values ?? work.values);
    return { ...printed, wall };
  };
}

/** Runs each of `runners` once a round, so that a change in the machine's load falls on all alike. */
export function interleave(runners, rounds) {
  const names = Object.keys(runners);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const name of round % 2 === 0 ? names : names.toReversed()) samples[name].push(runners[name]());
  }
  return samples;
}
