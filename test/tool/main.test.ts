import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/folder.js';
import { isInstalled, runNode, VARVE } from '../support/process.js';
import { REFERENCE, referenceText } from './reference.js';
import { project } from './varve.js';

describe('the varve command', () => {
  it('has a reference page that is current (npm run docs:command writes it)', () => {
    expect(readFileSync(REFERENCE, 'utf8').replaceAll('\r\n', '\n')).to.equal(referenceText());
  });

  it('has help, a version and completion', () => {
    const here = project();
    const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    expect(here.varve('--help').stdout).to.match(/^ +render .*\n[^]*^ +exec /m);
    expect(here.varve('help diff').stdout).to.include('--profiles');
    expect(here.varve('--version').stdout).to.equal(`${version}\n`);
    expect(here.varve('completion bash').stdout).to.match(/complete .* '?varve/);
  });

  it('does not wait at a terminal', function () {
    if (process.platform !== 'linux' || !isInstalled('script')) this.skip();
    const atTerminal = (args) =>
      spawnSync('script', ['-qec', `"$NODE" "$VARVE" ${args}`, '/dev/null'], {
        env: { PATH: process.env.PATH, NO_COLOR: '1', NODE: process.execPath, VARVE },
        encoding: 'utf8',
      });
    expect(atTerminal(''))
      .to.include({ status: 0 })
      .and.have.property('stdout')
      .match(/Usage[^]*explain/);
    expect(atTerminal('get a')).to.include({ status: 10 }).and.have.property('stdout').include('no file is named');
  });

  it('gives problems and warnings as JSON on request', () => {
    const here = project({ 'a.yaml': 'a: ${A}\n' });
    expect(JSON.parse(here.refused('gone.yaml --error-format json', 23)).problems[0].code).to.equal('unreadable');
    expect(JSON.parse(here.varve('a.yaml --error-format json').stderr).warnings[0].code).to.equal('unset-variable');
  });

  it('loads neither RxJS nor jiti to render a file', () => {
    const listing = `process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));`;
    const here = project({ 'a.yaml': 'a: 1\n', 'list.cjs': listing });
    const loaded = (args) => runNode(here, ['-r', './list.cjs', VARVE, ...args]).stderr;
    expect(loaded(['a.yaml']))
      .to.include('list.cjs')
      .and.not.match(/rxjs|jiti/);
    expect(loaded(['watch', 'gone.yaml'])).to.include('rxjs');
  });
});
