import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { makeFolder } from '../support/folder.js';
import { runNode, startNode, VARVE } from '../support/process.js';

const wordsOf = (args) => (typeof args === 'string' ? args.split(' ') : args);

const started = [];

/** Ends the programs that a test left running. */
export function stopStarted() {
  return Promise.all(started.splice(0).map(({ child, ended }) => (child.kill(), ended)));
}

/** A folder that holds `files`, and ways to run the built command in it. */
export function project(files = {}) {
  const folder = makeFolder(files);
  const varve = (args, options?) => runNode(folder, [VARVE, ...wordsOf(args)], options);
  return {
    ...folder,
    varve,
    read: (name) => readFileSync(folder.path(name), 'utf8'),
    modeOf: (name) => statSync(folder.path(name)).mode & 0o777,
    /** The JSON that a run prints, which must succeed with nothing on stderr. */
    json(args, options?) {
      const { status, stdout, stderr } = varve(args, options);
      expect({ status, stderr }).to.deep.equal({ status: 0, stderr: '' });
      return JSON.parse(stdout);
    },
    /** The stderr of a run, which must end with `status` and print nothing on stdout. */
    refused(args, status, options?) {
      const result = varve(args, options);
      expect({ status: result.status, stdout: result.stdout }, result.stderr).to.deep.equal({ status, stdout: '' });
      return result.stderr;
    },
    start(args, options?) {
      started.push(startNode(folder, [VARVE, ...wordsOf(args)], options));
      return started.at(-1);
    },
  };
}

/** Runs a script in which `varve` is the built command. */
export const bash = ({ dir }, script) =>
  spawnSync('bash', ['--norc', '-c', `varve() { "$NODE" "$VARVE" "$@"; }; ${script}`], {
    cwd: dir,
    env: { PATH: process.env.PATH, NODE: process.execPath, VARVE },
    encoding: 'utf8',
  });

/** An ES module whose default export is the definition of `shop`. */
export const definition = (body) => `import { command, defineConfig, opt, rule } from 'varve';
export default defineConfig({ name: 'shop', ${body} });`;

export const SHOP = definition(`
  options: {
    logLevel: opt.enum(['debug', 'info'], { default: 'info' }),
    token: opt.string({ secret: true }),
    tags: opt.list(opt.string()),
    database: { maxConns: opt.int({ min: 1 }) },
  },
  commands: { serve: command({ options: { port: opt.port({ default: 3000, short: 'p', reload: false }) } }) }`);
