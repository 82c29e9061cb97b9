import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { makeFolder, ROOT } from '../support/folder.js';
import { runNode, startNode } from '../support/process.js';

describe('examples/shop', () => {
  it('prints where each value came from, with no secret, and ends on --once', () => {
    const main = join(ROOT, 'examples/shop/main.js');
    const { status, stdout, stderr } = runNode(makeFolder(), [main, '--once', '--discount', '50']);
    expect({ status, stderr }).to.deep.equal({ status: 0, stderr: '' });
    expect(stdout).to.match(/discount +50 +--discount\n +10 +shadows shop\.yaml:3:11/);
    expect(stdout).to.match(/database\.maxConns +25 +\.env:4/);
    expect(stdout).not.to.match(/not-a-real-password|Listening/);
  });

  it('serves new values after a good edit, and the last good ones after a bad one', async () => {
    const folder = makeFolder({ 'package.json': '{ "type": "module" }' });
    cpSync(join(ROOT, 'examples/shop'), folder.dir, { recursive: true });
    const original = readFileSync(folder.path('shop.yaml'), 'utf8');
    const setDiscount = (text) => folder.write({ 'shop.yaml': original.replace('discount: 10', `discount: ${text}`) });
    const { child, printed } = startNode(folder, ['main.js', '--port', '0']);
    try {
      const [address, port] = await printed(/http:\/\/127\.0\.0\.1:(\d+)(?=\n)/);
      const offer = async () => (await fetch(address)).json();
      const health = async () => (await fetch(`${address}/health`)).status;
      expect(await offer()).to.deep.include({ greeting: 'Welcome to the corner shop', discount: 10 });

      setDiscount(50);
      await printed(/discount: 10 -> 50/);
      expect([(await offer()).prices, await health()]).to.deep.equal([{ tea: 2, cake: 3.25 }, 200]);

      setDiscount('lots');
      await printed(/shop\.yaml:3:11[^]*stay in use/);
      expect([(await offer()).discount, await health()]).to.deep.equal([50, 503]);

      const [page] = await printed(/http:\S+\/inspect\/(?=\n)/);
      expect(await (await fetch(page)).text())
        .to.include('shop.yaml:3:11')
        .and.not.include('not-a-real-password');

      const second = runNode(folder, ['main.js', '--port', port, '--discount', '1']);
      expect(second.status).to.equal(1);
      expect(second.stderr).to.include('EADDRINUSE');
    } finally {
      child.kill();
    }
  });
});
