import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/folder.ts';
import { runNode } from '../support/process.ts';
import { projectWith } from '../support/project.ts';

const MODULE = `
import { command, defineConfig, loadSync, opt, rule } from 'varve';
import { kit } from 'varve/cli';
import { watch } from 'varve/live';
import { file, memory } from 'varve/sources';

export const group = {
  at: opt.endpoint(),
  level: opt.enum(['a', 'b'], { default: 'a' }),
  peers: opt.list(opt.object({ host: opt.string(), tls: { on: opt.boolean() } })),
  labels: opt.map(opt.int()),
};
export const shared = { ...kit.verbose(), ...kit.dryRun() };
export const serve = command({ options: { here: opt.int({ local: true }) }, commands: { once: command() } });
export const rules = [rule.exclusive('a', 'b')];
export const config = defineConfig({ name: 'shop', options: { group, ...shared }, commands: { serve } });
export const open = defineConfig({ name: 'open' });
export const sources = [memory({}), file('a.yaml')];
export const snapshot = loadSync(config);
export const { values } = snapshot;
export const entry = snapshot.explain('group.level');
export const live = await watch(config);
export const { current } = live;`;

describe('a package that is built on varve', () => {
  it('can export what it made, and emit its declarations with no annotation', function () {
    this.timeout(120_000);
    const project = projectWith({ 'index.mts': MODULE });
    const flags = '--declaration --emitDeclarationOnly --strict --module nodenext'.split(' ');
    const { stdout } = runNode(project, [join(ROOT, 'node_modules/typescript/bin/tsc'), 'index.mts', ...flags]);
    expect(stdout).to.equal('');
    expect(readFileSync(project.path('index.d.mts'), 'utf8'))
      .to.include('import("varve").Endpoint')
      .and.not.to.include('dist/');
  });
});
