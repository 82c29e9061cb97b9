import { expect } from 'chai';
import { parse } from 'yaml';
import { cosmiconfig, dotenv, nconf, nodeConfig } from '../../src/compat/index.js';
import { command, defineConfig, load, opt } from '../../src/index.js';
import { printValues, runIn } from '../cli/running.js';
import { closeAll, replace, start } from '../live/watching.js';
import { makeFolder } from '../support/folder.js';
import { loadLike, OPEN } from './layouts.js';

describe('the layout of another library', () => {
  afterEach(closeAll);

  for (const [what, layout, name, content] of [
    ['a JavaScript file', nodeConfig(), 'config/default.js', (n) => `module.exports = { n: ${n} };`],
    ['a TypeScript file', cosmiconfig(), 'shop.config.ts', (n) => `export default { n: ${n} as number };`],
    ['an ES module', cosmiconfig(), '.shoprc.mjs', (n) => `export default { n: ${n} };`],
    ['a file of nconf', nconf({ files: ['a.json'] }), 'a.json', (n) => `{"n":${n}}`],
    ['a .env file', dotenv(), '.env', (n) => `SHOP_N=${n}`],
  ]) {
    it(`reloads ${what}`, async () => {
      const { path, reach, live } = await start({ [name]: content(1) }, layout);
      replace(path(name), content(2));
      await reach(2);
      expect(live.current.explain('n').origin.name).to.equal(name);
    });
  }

  it('follows what a config file imports, also while that is broken', async () => {
    const files = { 'config/default.js': 'exports.n = require("../n.js");', 'n.js': 'module.exports = 1;' };
    const { path, reach, rejected, seen } = await start(files, nodeConfig());
    const rejection = rejected();
    replace(path('n.js'), 'module.exports = (;');
    expect((await rejection).message).to.include('config/default.js');
    replace(path('n.js'), 'module.exports = 2;');
    await reach(2);
    expect(seen()).to.deep.equal([1, 2]);
  });

  it('sees a file that comes later and wins', async () => {
    for (const [layout, first, later] of [
      [nodeConfig(), 'config/default.yaml', 'config/local.yaml'],
      [cosmiconfig(), '.shoprc.yaml', '.shoprc'],
    ]) {
      const { write, reach, seen } = await start({ [first]: 'n: 1' }, layout);
      write({ [later]: 'n: 2' });
      await reach(2);
      expect(seen()).to.deep.equal([1, 2]);
    }
  });

  it('reads leading zeros and numbers as keys as the YAML packages do', () => {
    const text = 'a: [0640, -007, 01.5, "007", !!str 010]\nb: { 01: x, 1.10: y, "2.0": z, 0x10: w }\n';
    const files = { 'config/default.yaml': text, '.shoprc': text, 'a.yaml': text };
    for (const layout of [nodeConfig(), nodeConfig({ version: 3 }), cosmiconfig(), nconf({ files: ['a.yaml'] })])
      expect(loadLike(layout, files).values).to.deep.equal(parse(text));
  });

  it('refuses a merge key that the package yaml would have kept', () => {
    const files = { 'config/default.yaml': 'a: &a { n: 1 }\nb:\n  <<: *a\n' };
    expect(loadLike(nodeConfig({ yaml: 'js-yaml' }), files).values.b).to.deep.equal({ n: 1 });
    expect(loadLike(nodeConfig(), files).warnings[0].message).to.include('would keep <<');
    expect(() => loadLike(nodeConfig({ yaml: 'yaml' }), files)).to.throw('default.yaml:3:3');
  });

  it('reads named files beneath dotenv, and warns of a named .env file that it does not read', () => {
    const files = { 'a.json': '{"A":1,"B":"${A}"}', '.env': 'A=x' };
    expect(loadLike(dotenv(), files, { files: ['a.json'] }).values).to.deep.equal({ A: 'x', B: '${A}' });
    const { warnings } = loadLike(nconf(), files, { envFiles: ['.env'] });
    expect(warnings.map(({ origin }) => origin.name)).to.deep.equal(['.env']);
  });

  const files = { 'config/default.yaml': 'port: 1\nserve: { n: 2 }' };
  const config = defineConfig({
    name: 'shop',
    options: { port: opt.port() },
    commands: { serve: command({ options: { n: opt.int() } }) },
  });

  it('leaves a program its own command line, but for the flags of its options', async () => {
    const inputs = makeFolder(files).inputs({ ...nodeConfig(), argv: ['serve', '--cluster', '--port=3'] });
    expect((await load(config, inputs)).values).to.deep.equal({ port: 3, n: 2 });
    expect(loadLike(nodeConfig(), files, { argv: ['--port=3', 'x'] }, OPEN).values.port).to.equal(1);
  });

  it('has commands and refuses an unknown flag under run', async () => {
    const runWith = (argv) => runIn(config, { serve: printValues }, argv, { files, ...nodeConfig() });
    expect(JSON.parse((await runWith('serve --NODE_ENV=development')).stdout).values).to.deep.equal({ port: 1, n: 2 });
    expect((await runWith('serve --cluster')).stderr).to.include('--cluster');
  });
});
