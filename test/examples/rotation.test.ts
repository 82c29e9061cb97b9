import { join } from 'node:path';
import { expect } from 'chai';
import { findPostgres } from '../../examples/rotation/postgres.js';
import { makeFolder, ROOT } from '../support/folder.js';
import { isInstalled, startNode } from '../support/process.js';

describe('examples/rotation', function () {
  this.timeout(120_000);

  it('refuses a wrong port and changes the database user twice under load, and no query fails', async function () {
    if (!isInstalled('vault') || !findPostgres()) this.skip();
    const { ended, output } = startNode(makeFolder(), [join(ROOT, 'examples/rotation/main.js')]);
    expect((await ended).status, output()).to.equal(0);
    expect(output())
      .to.match(/wrong port[^]*shop\.yaml:3:9[^]*is mended/)
      .and.match(/as user 2,[^]*dropped user 1[^]*dropped user 2/)
      .and.match(/^\d{2,} queries as [3-9] users, 0 failed$/m);
  });
});
