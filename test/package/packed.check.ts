// The packed tarball beside real tools, which it installs: `npm run test:packed`.
import { expect } from 'chai';
import { usePackedProject } from './packed-project.ts';

const TOOLS = [
  'jest@30',
  'mocha@12',
  'webpack@5',
  'webpack-cli',
  'rollup@4',
  '@rollup/plugin-node-resolve',
  '@rollup/plugin-commonjs',
];

const FILES = {
  'package.json': '{}',
  'e2e.json': '{ "testEnvironment": "node" }',
  'shop.yaml': 'port: 2',
  'settings.test.js': `
    const assert = require('node:assert');
    const { writeFileSync } = require('node:fs');
    const { defineConfig, loadSync, opt } = require('varve');
    const config = defineConfig({ name: 'shop', options: { port: opt.port() } });
    it('loads', () => assert.equal(loadSync(config).values.port, 2));
    it('follows, by file events', async () => {
      writeFileSync('live.toml', 'port = 2');
      const live = await require('varve/live').watch(config, { files: ['live.toml'] });
      for await (const { values } of live) {
        if (values.port === 5) break;
        writeFileSync('live.toml', 'port = ' + (values.port + 1));
      }
      await live.close();
      assert.deepEqual(live.current.warnings, []);
    });`,
  'app.mjs': `
    import { defineConfig, opt } from 'varve';
    import { run } from 'varve/cli';
    import { dotenv } from 'varve/compat';
    import { watch } from 'varve/live';
    import { fromAws } from 'varve/references';
    run(defineConfig({ name: 'shop', options: { port: opt.port() } }), async (snapshot) => {
      const live = await watch(snapshot);
      console.log(live.current.values.port, typeof dotenv, typeof fromAws);
      await live.close();
    }, { mcp: true });`,
};

describe('the packed package', function () {
  this.timeout(300_000);
  const shell = usePackedProject(FILES, TOOLS);

  for (const line of [
    'jest --ci --runInBand',
    'jest --config e2e.json',
    'mocha --exit --timeout 20000 settings.test.js',
  ])
    it(`loads and watches under ${line}`, () => void shell(line));

  const bundlers = {
    webpack:
      'webpack ./app.mjs --target node --mode production --no-optimization-minimize --fail-on-warnings -o webpack',
    rollup: `rollup app.mjs -p 'node-resolve={preferBuiltins:true,exportConditions:["node"]}' -p commonjs --failAfterWarnings -f cjs -d rollup --entryFileNames main.js`,
  };
  for (const [name, line] of Object.entries(bundlers)) {
    it(`is bundled by ${name} with no warning, though the optional peers are absent`, () => {
      shell(line);
      expect(shell(`node ${name}/main.js`).stdout).to.equal('2 function function\n');
    });
  }
});
