import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { rmSync } from 'node:fs';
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
    // Bun's bundler resolves packages as Node does, and so takes the build that is tuned for Node.
    "ESM from Node's build": { format: 'esm', outfile: 'app.mjs', conditions: ['module-sync'] },
  };
  for (const [name, { outfile, ...settings }] of Object.entries(builds)) {
    it(`runs as ${name} with no node_modules, in every format and live`, () => {
      const target = makeFolder(FILES);
      rmSync(target.path('node_modules'), { recursive: true });
      const entryPoints = [projectWith({ 'app.js': APP }).path('app.js')];
      const { warnings } = buildSync({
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
