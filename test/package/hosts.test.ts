import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeFolder, ROOT } from '../support/folder.ts';
import { runNode } from '../support/process.ts';
import { projectWith } from '../support/project.ts';

const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const ENTRIES = Object.keys(exports).flatMap((name) => (name.endsWith('.json') ? [] : `varve${name.slice(1)}`));
const HEAD = `const { defineConfig, loadSync, opt } = require('varve');
  const config = defineConfig({ name: 'shop', options: { port: opt.port(), hosts: opt.list(opt.string()) } });`;

describe('the package under Node', () => {
  it('gives import and require the same things, with no require of an ES module', () => {
    const main = `import { createRequire } from 'node:module';
      for (const name of ${JSON.stringify(ENTRIES)}) {
        const [imported, required] = [await import(name), createRequire(import.meta.url)(name)];
        const names = Object.keys(required);
        console.log(names.length > 0 && names.length === Object.keys(imported).length && names.every((one) => imported[one] === required[one]));
      }`;
    const { stdout } = runNode(makeFolder({ 'main.mjs': main }), ['--no-experimental-require-module', 'main.mjs']);
    expect(stdout).to.equal('true\n'.repeat(ENTRIES.length));
  });

  it("gives streams that are the app's own Observable", () => {
    const main = `${HEAD} const { Observable, firstValueFrom, map } = require('rxjs');
      require('varve/live').watch(config, { overrides: { port: 2 } }).then(async (live) => {
        const streams = [live.snapshots$, live.select('port'), require('varve/sources').env().observe()];
        console.log(streams.every((one) => one instanceof Observable), await firstValueFrom(streams[1].pipe(map(String))));
        await live.close();
      });`;
    expect(runNode(projectWith({ 'main.cjs': main }), ['main.cjs']).stdout).to.equal('true 2\n');
  });

  it('names its functions in the stack of an uncaught error, under a short line of code', () => {
    const folder = makeFolder({ 'main.cjs': `${HEAD} loadSync(config)` });
    const { stderr } = runNode(folder, ['main.cjs'], { env: { SHOP_PORT: 'x' } });
    expect(stderr).to.match(/at loadSync .*\n.*main\.cjs/);
    expect(stderr.split('\n')[1]).to.have.length.below(200);
  });

  it('refuses a Node that cannot read files, where it would ignore them', () => {
    const folder = makeFolder({ 'main.cjs': `delete process.getBuiltinModule; ${HEAD} loadSync(config)` });
    expect(runNode(folder, ['main.cjs']).stderr).to.include('varve needs Node 20.19');
  });

  describe('once its folder has left the disk', () => {
    function afterDeploy(code, { before = 'loadSync(config)', files } = {}) {
      const main = `${HEAD} const fs = require('node:fs');
        (async () => { ${before}; fs.rmSync('node_modules', { recursive: true }); ${code} })();`;
      return runNode(projectWith({ ...files, 'main.cjs': main }), ['main.cjs']);
    }

    it('tells problems, also of JSON in a variable, and exits with their code', () => {
      const { status, stderr } = afterDeploy(
        `loadSync(config, { exitOnError: true, env: { SHOP_PORT: 'x', SHOP_HOSTS: '["a",' } })`,
      );
      expect(status).to.equal(25);
      expect(stderr).to.match(/^shop: 2 problems/);
    });

    const edits = [
      ['shop.yaml', 'port: 1', 'port: [', 'port: 3'],
      ['shop.toml', 'port = 1', 'port = [', 'port = 3'],
      ['settings', 'port: 1', 'port = [', '; now INI\nport = 3'],
    ];
    for (const [name, first, broken, mended] of edits) {
      it(`rejects a bad edit of ${name}, and takes a good one`, () => {
        const before = `const live = await require('varve/live').watch(config, { files: ['${name}'] })`;
        const code = `for (const text of ${JSON.stringify([broken, mended])}) {
            fs.writeFileSync('${name}', text);
            const { error, current } = await live.reload();
            console.log(error?.exitCode ?? current.values.port);
          }
          await live.close();`;
        expect(afterDeploy(code, { before, files: { [name]: first } }).stdout).to.equal('20\n3\n');
      });
    }
  });
});
