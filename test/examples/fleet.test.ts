import { join } from 'node:path';
import { expect } from 'chai';
import { needsEtcd } from '../support/etcd.js';
import { makeFolder, ROOT } from '../support/folder.js';
import { startNode } from '../support/process.js';

describe('examples/fleet', function () {
  this.timeout(90_000);
  needsEtcd();

  it('takes three instances through a transaction, a bad write and an outage', async () => {
    const { ended, output } = startNode(makeFolder(), [join(ROOT, 'examples/fleet/main.js')]);
    expect((await ended).status, output()).to.equal(0);
    const valuesOf = (name) =>
      Array.from(output().matchAll(`${name}  logLevel=(\\w+) maxConns=(\\d+)`), (m) => m[1] + m[2]);
    for (const name of ['shop-1', 'shop-2']) expect(valuesOf(name)).to.eql(['info20', 'debug50', 'debug60', 'debug70']);
    expect(valuesOf('shop-3')).to.eql(['info20', 'debug50', 'debug60', 'debug60', 'debug70']);
    expect(output()).to.include('shop-3  warning: etcd /shop  is down');
  });
});
