import { execFileSync } from 'node:child_process';
import { defineConfig, command, opt } from '../../src/index.js';
import { findingsOf } from '../../src/preflight/findings.js';
import { preflight } from '../../src/preflight/preflight.js';
import { workingTree } from '../../src/preflight/repository.js';
import { snapshotOf } from '../../src/load/snapshot.js';
import { makeFolder } from '../support/folder.js';

export const shop = (more = {}, options = {}) =>
  defineConfig({
    name: 'shop',
    options: {
      workers: opt.int({ default: 2, min: 1 }),
      note: opt.string(),
      database: { url: opt.url({ required: true, secret: true }) },
      ...options,
    },
    commands: {
      serve: command({ options: { port: opt.port({ default: 80 }) } }),
      migrate: command({ options: { batch: opt.int({ max: 100 }) } }),
    },
    ...more,
  });

export const git = ({ dir }, ...args) =>
  execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.com', '-c', 'commit.gpgsign=false', ...args], {
    cwd: dir,
    encoding: 'utf8',
  });

/** Makes `folder` a repository if it is none, and commits all that it holds but for `ignored`. */
export function commit(folder, ignored = '') {
  folder.write({ '.gitignore': `node_modules\n${ignored}` });
  for (const args of [
    ['init', '-q'],
    ['add', '-A'],
    ['commit', '-qm', 'a'],
  ])
    git(folder, ...args);
  return folder;
}

/** A preflight in this process. `files` may be a folder. */
export function ahead(files, request, config = shop()) {
  const folder = files.dir ? files : makeFolder(files);
  const result = preflight(
    { config, repository: workingTree(folder.dir), inputs: (profile) => ({ profile, argv: [] }) },
    request,
  );
  const findings = findingsOf(result);
  return {
    ...findings,
    errors: findings.problems.map(({ message }) => message),
    doubts: findings.warnings.map(({ message }) => message),
    values: result.runs.map(({ outcome }) => outcome.resolution.root.value),
    explain: (path) => snapshotOf(result.runs[0].outcome).explain(path),
  };
}
