import { expect } from 'chai';
import { makeFolder } from '../support/folder.ts';
import { runNode } from '../support/process.ts';

const HEAVY = /rxjs|chokidar|smol-toml|jsonc-parser|js-yaml|jiti|modelcontextprotocol|east-asian/;

/** The heavy packages, and the count of varve's own files, that running `code` compiles. */
function loadedBy(code, files) {
  const main = `import { Session } from 'node:inspector';
    import { defineConfig, loadSync, opt } from 'varve';
    const config = defineConfig({ name: 'shop', options: { a: opt.int({ required: true }) } });
    ${code};
    const session = new Session();
    const urls = [];
    session.connect();
    session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url));
    session.post('Debugger.enable');
    console.log(JSON.stringify(urls));`;
  const { stdout, stderr } = runNode(makeFolder({ ...files, 'main.mjs': main }), ['main.mjs']);
  expect(stderr).to.equal('');
  const urls = JSON.parse(stdout);
  const own = urls.filter((url) => url.includes('/dist/') && !HEAVY.test(url));
  return { packages: [...new Set(urls.flatMap((url) => HEAVY.exec(url) ?? []))], files: own.length };
}

describe('start-up', () => {
  const yaml = { 'shop.yaml': 'a: 1' };

  it('loads one file and no package for a one-shot load of YAML', () => {
    expect(loadedBy('loadSync(config)', yaml)).to.eql({ packages: [], files: 1 });
  });

  it('loads no more for a service with a .env, placeholders, lists and secrets', () => {
    const files = {
      'web.yaml': '# Mine\nlevel: "debug"\nurl: https://${HOST:-a.org}/x\nwait: 2m\nnames:\n  - a\n  - b\n',
      '.env': 'HOST=b.org\nWEB_TOKEN=abc\n',
    };
    const options = `{ level: opt.enum(['info', 'debug']), url: opt.url(), wait: opt.duration(), names: opt.list(opt.string()), token: opt.string({ secret: true }) }`;
    const code = `loadSync(defineConfig({ name: 'web', options: ${options} })).explain('url')`;
    expect(loadedBy(code, files)).to.eql({ packages: [], files: 1 });
  });

  it('loads the words of problems only when there is one', () => {
    expect(loadedBy('try { loadSync(config) } catch {}', { 'shop.yaml': 'a: x' })).to.eql({ packages: [], files: 2 });
  });

  it("needs no further file to tell a handler's failure", () => {
    const code = `await (await import('varve/cli')).run(config, () => { throw new Error('down') }, { stderr: { write() {} } })`;
    expect(loadedBy(code, yaml)).to.eql({ packages: [], files: 3 });
  });

  it("loads a format's parser only when it meets that format", () => {
    expect(loadedBy('loadSync(config)', { 'shop.toml': 'a = 1' }).packages).to.eql(['smol-toml']);
  });

  it('loads no package for run, or for reading the providers once', () => {
    const cli = loadedBy(`await (await import('varve/cli')).run(config, () => {})`, yaml);
    expect(cli.packages).to.eql([]);
    expect(cli.files).to.be.at.most(3);
    expect(
      loadedBy(`loadSync(config, { sources: [(await import('varve/sources')).file('shop.yaml')] })`, yaml).packages,
    ).to.eql([]);
  });

  it('works through require, for every entry', () => {
    const main = `console.log(['', '/sources', '/live', '/cli', '/generate', '/commander'].map((entry) => Object.keys(require('varve' + entry)).length > 0).join());`;
    expect(runNode(makeFolder({ 'main.cjs': main }), ['main.cjs'])).to.eql({
      status: 0,
      stdout: 'true,true,true,true,true,true\n',
      stderr: '',
    });
  });
});
