import { spawn, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './folder.js';

/** The built `varve` command. */
export const VARVE = join(ROOT, 'dist/node/varve.cjs');

const optionsFor = (folder, env) => ({
  cwd: folder.dir,
  env: { PATH: process.env.PATH, HOME: folder.path('home'), ...env },
});

/** Runs Node in `folder` to its end, with an empty environment. Gives `status`, `stdout` and `stderr`. */
export function runNode(folder, args, { env, input = '' } = {}) {
  const options = { ...optionsFor(folder, env), input, encoding: 'utf8', timeout: 25_000, maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  return { status, stdout, stderr };
}

/** Starts Node in `folder`. `printed(pattern)` resolves with the match once stdout and stderr together hold one. */
export function startNode(folder, args, { env } = {}) {
  const child = spawn(process.execPath, args, optionsFor(folder, env));
  const ended = new Promise((done) => child.on('close', (status, signal) => done({ status, signal })));
  let output = '';
  let waiting = [];
  function take(chunk) {
    output += chunk;
    waiting = waiting.filter((check) => !check());
  }
  child.stdout.setEncoding('utf8').on('data', take);
  child.stderr.setEncoding('utf8').on('data', take);
  const printed = (pattern) =>
    new Promise((done, fail) => {
      waiting.push(() => pattern.test(output) && (done(output.match(pattern)), true));
      take('');
      ended.then(() => fail(new Error(`ended without printing ${pattern}:\n${output}`)));
    });
  return { child, ended, printed, output: () => output };
}

/** Whether a program is on the PATH, for tests that skip without it. */
export const isInstalled = (program) => spawnSync('sh', ['-c', 'command -v "$0"', program]).status === 0;
