import { expect } from 'chai';
import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { makeFolder, ROOT } from '../../support/folder.ts';
import { runNode } from '../../support/process.ts';

const loading = (inputs = '{}') => `
  const snapshot = loadSync(defineConfig({ name: 'shop', options: { port: opt.port({ default: 1 }) } }), ${inputs});
  console.log(snapshot.values.port, snapshot.report().split('\\n').at(-1).trim());`;
const CJS = `const { defineConfig, loadSync, opt } = require('varve'); ${loading()}`;
const ESM = `import { defineConfig, loadSync, opt } from 'varve'; ${loading()}`;
const THEN = `const { defineConfig, load, opt } = require('varve');
  Promise.resolve(defineConfig({ name: 'shop', options: { port: opt.port({ default: 1 }) } }))
    .then(load)
    .then(({ values, report }) => console.log(values.port, report().split('\\n').at(-1).trim()));`;
const needing = (...names) => JSON.stringify({ dependencies: Object.fromEntries(names.map((name) => [name, '*'])) });

/** What the load prints when Node is started on `script` with `words`. `links` are by their paths. */
function printed(files, script, { words = ['--port', '81'], links = {}, env } = {}) {
  const folder = makeFolder(files);
  for (const [name, target] of Object.entries(links)) {
    mkdirSync(dirname(folder.path(name)), { recursive: true });
    symlinkSync(folder.path(target), folder.path(name));
  }
  const { stdout, stderr } = runNode(folder, [script, ...words], { env });
  expect(stderr).to.equal('');
  return stdout;
}

const OWN = /^81 read +argv\n/;
const TOOLS = /^1 not found +argv \(the command line belongs to tool,/;
const BIN = 'node_modules/tool/bin.js';

describe("the process's command line", () => {
  describe("is an installed tool's, when that runs", () => {
    const cases = {
      "the project's CommonJS": { [BIN]: `require('../../app.js')`, 'app.js': CJS },
      "the project's ES module": { [BIN]: `import('../../app.mjs')`, 'app.mjs': ESM },
      'what it has compiled into node_modules': { [BIN]: `import('../.temp/a.mjs')`, 'node_modules/.temp/a.mjs': ESM },
      'code that it evaluates, as Vite does': { [BIN]: `new Function('require', ${JSON.stringify(CJS)})(require)` },
      'a script with no path': {
        [BIN]: `require('node:vm').runInThisContext(${JSON.stringify(`(require) => { ${CJS} }`)}, 'app.js')(require)`,
      },
      'a project that hands load to a promise': {
        [BIN]: `require('../../app.js')`,
        'node_modules/tool/package.json': needing('other'),
        'app.js': THEN,
      },
      'a project that loads through an installed library': {
        [BIN]: `require('../../app.js')`,
        'app.js': `require('@acme/settings')`,
        'node_modules/@acme/settings/index.js': CJS,
      },
      'an installed ES module that the tool does not need': {
        [BIN]: `import('../../app.mjs')`,
        'node_modules/tool/package.json': needing('other'),
        'app.mjs': `import 'settings/index.mjs'`,
        'node_modules/settings/index.mjs': ESM,
      },
      'an installed ES module, and needs nothing, as prettier': {
        [BIN]: `(async () => { await import('../../app.mjs'); })()`,
        'app.mjs': `import 'settings/index.mjs'`,
        'node_modules/settings/index.mjs': ESM,
      },
    };
    for (const [name, files] of Object.entries(cases)) it(name, () => expect(printed(files, BIN)).to.match(TOOLS));

    it('the project from a link on the PATH', () => {
      const files = { [BIN]: `require('../../app.js')`, 'app.js': CJS };
      expect(printed(files, 'bin/tool', { links: { 'bin/tool': BIN } })).to.match(TOOLS);
    });

    it('a test, as mocha does', () => {
      const mocha = join(ROOT, 'node_modules/mocha/bin/mocha.js');
      expect(printed({ 'a.js': CJS }, mocha, { words: ['--exit', 'a.js'] })).to.include('belongs to mocha');
    });
  });

  describe("is the program's own, for", () => {
    it('an app that uses an installed library', () => {
      expect(printed({ 'app.js': `require('settings')`, 'node_modules/settings/index.js': CJS }, 'app.js')).to.match(
        OWN,
      );
    });

    it('an installed program, also behind a link', () => {
      expect(printed({ [BIN]: CJS }, 'bin/tool', { links: { 'bin/tool': BIN } })).to.match(OWN);
    });

    it('an installed program that names no needs, and calls a library', () => {
      expect(printed({ [BIN]: `require('settings')`, 'node_modules/settings/index.js': CJS }, BIN)).to.match(OWN);
    });

    it('an installed program that hands load to a promise', () => {
      expect(printed({ [BIN]: THEN, 'node_modules/tool/package.json': needing('varve') }, BIN)).to.match(OWN);
    });

    it('an app of the workspace that is linked into node_modules', () => {
      const links = { 'node_modules/tool': 'apps/tool' };
      expect(printed({ 'apps/tool/bin.js': `require('../../a.js')`, 'a.js': CJS }, BIN, { links })).to.match(OWN);
    });

    it("an installed program with a library of a library, in pnpm's layout", () => {
      const at = (name) => `node_modules/.pnpm/${name}@1/node_modules`;
      const files = {
        [`${at('tool')}/tool/bin.mjs`]: `import 'kit/index.mjs'`,
        [`${at('tool')}/tool/package.json`]: needing('kit'),
        [`${at('kit')}/kit/index.mjs`]: `import 'settings/index.mjs'`,
        [`${at('kit')}/kit/package.json`]: needing('settings'),
        [`${at('settings')}/settings/index.mjs`]: ESM,
      };
      const links = {
        'node_modules/tool': `${at('tool')}/tool`,
        [`${at('tool')}/kit`]: `${at('kit')}/kit`,
        [`${at('kit')}/settings`]: `${at('settings')}/settings`,
      };
      expect(printed(files, 'node_modules/tool/bin.mjs', { links })).to.match(OWN);
    });

    it('an app that a launcher has put in its own place', () => {
      const files = { [BIN]: `require(process.argv[1] = require.resolve('../../app.js'))`, 'app.js': CJS };
      expect(printed(files, BIN)).to.match(OWN);
    });

    it('code under a tool that hands the words in', () => {
      const app = CJS.replace(loading(), loading('{ argv: process.argv.slice(2) }'));
      expect(printed({ [BIN]: `require('../../app.js')`, 'app.js': app }, BIN)).to.match(OWN);
    });
  });

  describe('under pm2', () => {
    function underPm2(container, words, args, prelude = '') {
      const script = `node_modules/pm2/lib/${container}.js`;
      const env = { pm_exec_path: '/srv/app.js', ...(args && { args }) };
      return printed({ [script]: `${prelude}; require('../../../app.js')`, 'app.js': CJS }, script, {
        words: words.split(' '),
        env,
      });
    }

    it("is the app's", () => expect(underPm2('ProcessContainerFork', '--port 81')).to.match(OWN));

    it('may hold the numbers of an ecosystem file', () => {
      expect(underPm2('ProcessContainer', '--port', '--port,81', 'process.argv.push(81)')).to.match(OWN);
    });

    it('lacks the words that a cluster inherits from pm2-runtime', () => {
      expect(underPm2('ProcessContainer', 'start app.js -i 2')).to.match(/^1 /);
      expect(underPm2('ProcessContainer', 'start app.js -i 2 -- --port 81 --port 81', '--port,81')).to.match(OWN);
    });
  });
});
