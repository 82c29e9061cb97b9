import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { commit } from '../preflight/fixtures.js';
import { ROOT } from '../support/folder.js';
import { isInstalled } from '../support/process.js';
import { bash, project } from '../tool/varve.js';

const EXAMPLE = join(ROOT, 'examples/preflight');
const CHECK = 'helm template shop chart | varve check --schema shop.config.js --all --deployment - --json';

describe('examples/preflight', function () {
  this.timeout(60_000);

  it('passes on what Helm renders, and catches the broken pull request', function () {
    if (!isInstalled('helm') || !isInstalled('git')) this.skip();
    const folder = project({ 'package.json': '{"type":"module"}' });
    cpSync(EXAMPLE, folder.dir, { recursive: true });
    commit(folder);
    const good = bash(folder, CHECK);
    expect(JSON.parse(good.stdout), good.stderr).to.deep.include({ ok: true, warnings: [] });

    const { problems } = JSON.parse(bash(folder, `git apply broken.patch; ${CHECK}`).stdout);
    expect(problems.map(({ path, profiles, containers }) => [path, ...profiles, ...containers])).to.have.deep.members([
      ['batch', 'eu', 'Deployment/shop/migrate'],
      ['payments.key', 'Deployment/shop/migrate'],
      ['payments.key', 'Deployment/shop/app'],
      ['logLevel', 'Deployment/shop/app'],
    ]);
    const { stdout } = folder.varve('diff --schema shop.config.js --git HEAD --all');
    expect(stdout).to.match(
      /^prod\n {2}~ database.maxConns +40 → 60 .*needs a restart\n.*now needs SHOP_PAYMENTS_KEY/m,
    );
  });

  it('has a workflow that actionlint takes', function () {
    if (!isInstalled('actionlint')) this.skip();
    const { status, stdout } = spawnSync('actionlint', [join(EXAMPLE, '.github/workflows/settings.yml')]);
    expect(status, String(stdout)).to.equal(0);
  });
});
