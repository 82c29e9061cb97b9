import { expect } from 'chai';
import { makeFolder } from '../support/folder.ts';
import { runNode } from '../support/process.ts';

/** The late modules and the packages that running `code` loads, and the count of all files. */
function loadedBy(code, files) {
  const main = `const { defineConfig, loadSync, opt } = require('varve');
    const config = defineConfig({ name: 'shop', options: { a: opt.int({ required: true }) } });
    (async () => { ${code}; console.log(JSON.stringify(Object.keys(require.cache))); })();`;
  const { stdout, stderr } = runNode(makeFolder({ ...files, 'main.cjs': main }), ['main.cjs']);
  expect(stderr).to.equal('');
  const paths = JSON.parse(stdout);
  const names = paths.flatMap((path) => /.*(?:_late-|node_modules\/)([\w-]+)/.exec(path)?.[1] ?? []);
  return { names: [...new Set(names)], count: paths.length };
}

describe('start-up', () => {
  const yaml = { 'shop.yaml': 'a: 1' };

  it('loads nothing late for flags, variables, JSON or a problem', () => {
    const { names, count } = loadedBy('try { loadSync(config) } catch {}', { 'shop.json': '{ "a": "x" }' });
    expect(names).to.eql([]);
    expect(count).to.be.at.most(4);
  });

  it("loads a format's reader only when it meets that format", () => {
    expect(loadedBy('loadSync(config)', yaml).names).to.eql(['yaml']);
    expect(loadedBy('loadSync(config)', { 'shop.toml': 'a = 1' }).names).to.eql(['toml']);
  });

  it('loads no package for run, or for reading the providers once', () => {
    expect(loadedBy(`await require('varve/cli').run(config, () => {})`, yaml).names).to.eql(['yaml']);
    const code = `loadSync(config, { sources: [require('varve/sources').file('shop.yaml')] })`;
    expect(loadedBy(code, yaml).names).to.eql(['yaml']);
  });

  it('loads little of RxJS for a watch, where its root has over 200 files', () => {
    expect(loadedBy(`await (await require('varve/live').watch(config)).close()`, yaml).count).to.be.below(40);
  });
});
