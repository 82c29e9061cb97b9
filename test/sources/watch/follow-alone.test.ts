import { expect } from 'chai';
import { firstValueFrom, take, toArray } from 'rxjs';
import { env, file } from '../../../sources/index.js';
import { makeFolder } from '../../support/folder.js';
import { runNode } from '../../support/process.js';

describe('a file source that is observed alone', () => {
  it('gives its reading at once, then each new one, and lives through a failure', async () => {
    const { dir, write } = makeFolder({ 'a.yaml': 'n: 1' });
    const seen = [];
    const saves = ['n: [', 'n: 2'];
    const ended = file('a.yaml')
      .observe({ cwd: dir })
      .pipe(take(3))
      .forEach(({ layers, faults }) => {
        seen.push(faults[0]?.code ?? layers[0].source.text);
        if (saves.length > 0) write({ 'a.yaml': saves.shift() });
      });
    expect(seen).to.deep.equal(['n: 1']);
    await ended;
    expect(seen).to.deep.equal(['n: 1', 'syntax', 'n: 2']);
  });

  it('ends after one reading if it looked at no file', async () => {
    expect(await firstValueFrom(env({ A: '1' }).observe().pipe(toArray()))).to.have.length(1);
  });

  it('keeps the process alive until it is unsubscribed', () => {
    const main = `
      import { writeFileSync } from 'node:fs';
      import { file } from 'varve/sources';
      const subscription = file('a.yaml').observe().subscribe(({ layers: [{ source }] }) => {
        console.log(source.text);
        if (source.text === 'n: 2') subscription.unsubscribe();
      });
      setTimeout(() => writeFileSync('a.yaml', 'n: 2'), 200).unref();`;
    const result = runNode(makeFolder({ 'a.yaml': 'n: 1', 'main.mjs': main }), ['main.mjs']);
    expect(result).to.deep.equal({ status: 0, stdout: 'n: 1\nn: 2\n', stderr: '' });
  });
});
