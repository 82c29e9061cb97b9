import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { rmSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { makeFolder } from '../support/folder.ts';
import { runNode } from '../support/process.ts';
import { projectWith } from '../support/project.ts';

const FILES = {
  'a.yaml': 'yaml: 1',
  'a.json': '{"json": 2}',
  'a.toml': 'toml = 3',
  'a.ini': 'ini = 4',
  '.env': 'APP_DOTENV=5',
};

const APP = `
import { writeFileSync } from 'node:fs';
import { defineConfig, opt } from 'varve';
import { run } from 'varve/cli';
import { generate } from 'varve/generate';
import { watch } from 'varve/live';
import { etcd, http } from 'varve/sources';

const config = defineConfig({ name: 'app', options: { yaml: opt.int(), json: opt.int(), toml: opt.int(), ini: opt.int(), dotenv: opt.int() } });
run(config, async (snapshot) => {
  console.log(JSON.stringify(snapshot.values), typeof etcd, typeof http, generate(config, 'example', { to: 'yaml' }).includes('dotenv'));
  const live = await watch(snapshot);
  writeFileSync('a.toml', 'toml = 9');
  for await (const { values } of live) if (values.toml === 9) break;
  console.log('reloaded');
  await live.close();
}, { files: ['a.yaml', 'a.json', 'a.toml', 'a.ini'], builtins: true, mcp: true });`;

describe('an app bundled by esbuild', () => {
  const builds = {
    ESM: { format: 'esm', outfile: 'app.mjs' },
    CommonJS: { format: 'cjs', outfile: 'app.cjs' },
    // Bun's bundler resolves packages as Node does.
    "CommonJS from Node's build": { format: 'cjs', outfile: 'app.cjs', conditions: ['node'] },
  };
  for (const [name, { outfile, ...settings }] of Object.entries(builds)) {
    it(`runs as ${name} with no node_modules, in every format and live`, () => {
      const target = makeFolder(FILES);
      rmSync(target.path('node_modules'), { recursive: true });
      const entryPoints = [projectWith({ 'app.js': APP }).path('app.js')];
      const { warnings } = buildSync({
        logLevel: 'error',
        entryPoints,
        bundle: true,
        platform: 'node',
        ...settings,
        outfile: target.path(outfile),
      });
      expect(warnings).to.eql([]);
      expect(runNode(target, [outfile, '--help']).stdout).to.include('APP_DOTENV');
      expect(runNode(target, [outfile, '--mcp']).stderr).to.include('@modelcontextprotocol/server');
      const stdout = '{"yaml":1,"json":2,"toml":3,"ini":4,"dotenv":5} function function true\nreloaded\n';
      expect(runNode(target, [outfile])).to.eql({ status: 0, stdout, stderr: '' });
    });
  }
});

describe('an app that only loads', () => {
  const app = `import { defineConfig, loadSync, opt } from 'varve';
    const config = defineConfig({ name: 'shop', options: { port: opt.port({ description: 'Where to listen' }) } });
    console.log(loadSync(config, { exitOnError: true }).values.port);`;
  function bundled(settings, source = app) {
    const entryPoints = [projectWith({ 'app.js': source }).path('app.js')];
    return buildSync({ logLevel: 'error', entryPoints, bundle: true, minify: true, write: false, ...settings })
      .outputFiles[0].text;
  }

  it('bundles to under 330 kB, and still reads files and lists its options', () => {
    const text = bundled({ platform: 'node' });
    expect(text.length).to.be.below(330_000);
    const target = makeFolder({ 'app.cjs': text, 'shop.yaml': 'port: 2' });
    rmSync(target.path('node_modules'), { recursive: true });
    expect(runNode(target, ['app.cjs']).stdout).to.equal('2\n');
    expect(runNode(target, ['app.cjs', '--help']).stdout).to.equal('--port, SHOP_PORT  Where to listen\n');
  });

  it('does so through require too', () => {
    const source = app.replace(/import (.*) from 'varve'/, "const $1 = require('varve')");
    expect(bundled({ platform: 'node' }, source).length).to.be.below(330_000);
  });

  it('finds installed packages beside itself, where the path of the build has been put in, as webpack does', () => {
    const text = bundled({ platform: 'node', define: { 'import.meta.url': '"file:///built/elsewhere/index.js"' } });
    expect(runNode(makeFolder({ 'app.cjs': text }), ['app.cjs', '--help']).stdout).to.match(/^Usage: shop/);
  });

  it("reads the variables in an edge runtime, where the process's functions throw", () => {
    const refuse = () => expect.fail('a function of the process was called');
    const process = { env: { SHOP_PORT: '3' }, cwd: refuse, getBuiltinModule: refuse, exit: refuse };
    const lines = [];
    runInNewContext(bundled(), {
      process,
      URL,
      TextDecoder,
      TextEncoder,
      console: { log: (line) => lines.push(line) },
    });
    expect(lines).to.eql([3]);
  });
});
