import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../support/folder.ts';

describe('the published types', () => {
  it('infer what the checks beside this file say, and refuse what they mark', function () {
    this.timeout(180_000);
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    const { status, stdout } = spawnSync(process.execPath, [tsc, '-p', import.meta.dirname], { encoding: 'utf8' });
    expect({ status, stdout }).to.eql({ status: 0, stdout: '' });
  });
});
