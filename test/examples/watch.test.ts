import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { makeFolder, ROOT } from '../support/folder.js';
import { startNode } from '../support/process.js';

describe('examples/watch', () => {
  it('prints each good level, and the problem with a bad one', async () => {
    const folder = makeFolder({ 'package.json': '{ "type": "module" }' });
    cpSync(join(ROOT, 'examples/watch'), folder.dir, { recursive: true });
    const { child, printed, output } = startNode(folder, ['main.js']);
    try {
      await printed(/logLevel is warn/);
      folder.write({ 'app.yaml': 'logLevel: loud' });
      await printed(/app\.yaml:1:11/);
      folder.write({ 'app.yaml': 'logLevel: debug' });
      await printed(/logLevel is debug/);
      expect(output().match(/logLevel is \w+/g)).to.have.length(2);
    } finally {
      child.kill();
    }
  });
});
