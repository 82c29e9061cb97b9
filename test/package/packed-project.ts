import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { makeFolder, ROOT } from '../support/folder.ts';

/** Installs the packed package and `tools` before the suite. It gives what runs a line of shell there, which must succeed. */
export function usePackedProject(files, tools, variables = {}) {
  const project = makeFolder(files);
  function shell(line) {
    const env = {
      ...process.env,
      PATH: `${project.path('node_modules/.bin')}:${process.env.PATH}`,
      ROOT,
      ...variables,
    };
    const { status, stdout, stderr } = spawnSync('sh', ['-c', line], { cwd: project.dir, env, encoding: 'utf8' });
    expect(status, stdout + stderr).to.equal(0);
    return { stdout, printed: stdout + stderr };
  }

  before(() => {
    rmSync(project.path('node_modules'), { recursive: true });
    shell(
      `npm pack --silent --ignore-scripts "$ROOT" && npm install --silent --no-audit ./varve-*.tgz ${tools.join(' ')}`,
    );
  });
  return shell;
}
