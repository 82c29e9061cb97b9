import { expect } from 'chai';
import { command, opt } from '../../src/index.ts';
import { makeFolder } from '../support/folder.ts';
import { loadShop, yaml } from '../support/load.ts';
import { runNode } from '../support/process.ts';

const definition = {
  options: {
    logLevel: opt.string(),
    database: { url: opt.url({ secret: true }), maxConns: opt.int() },
    tags: opt.list(opt.string()),
    labels: opt.map(opt.string(), { default: { 'a.b': 'x' } }),
    unset: opt.int(),
  },
  commands: { serve: command({ options: { port: opt.port() } }) },
};
const inputs = {
  disk: {
    ...yaml('logLevel: warn\ndatabase:\n  maxConns: ${POOL}\nserve: {port: 80}\nlabels: {c: "\\e[2J"}\ntypo: 1'),
    '.env': 'SHOP_DATABASE_URL=pg://h',
  },
  env: { POOL: '25' },
  files: ['shop.yaml'],
  argv: 'serve --log-level debug --tags a --tags b',
};

describe('the debug report', () => {
  it('lists every value with its origin, then the sources and warnings', () => {
    expect(loadShop(definition, inputs).report()).to.equal(`Command: serve

logLevel           debug      --log-level
                   warn       shadows shop.yaml:1:11
database.url       ***        .env:1:19
database.maxConns  25         shop.yaml:3:13 via POOL
tags               ["a","b"]  --tags
labels["a.b"]      x          default
labels.c           \\u001b[2J  shop.yaml:5:13
port               80         shop.yaml:4:15 in section serve

Sources, lowest first:
  read       defaults
  read       shop.yaml
  read       .env
  not found  .env.local
  read       environment
  read       argv

Warnings:
  shop.yaml:6:1  typo is not a known setting`);
  });

  it('has the entries of explain() as JSON, and can be cut to a path or show secrets', () => {
    const snapshot = loadShop(definition, inputs);
    const report = JSON.parse(snapshot.report({ format: 'json' }));
    expect(report).to.have.keys('command', 'entries', 'sources', 'warnings');
    expect(report.entries).to.eql(snapshot.explain());
    expect(snapshot.report({ path: 'database', showSecrets: true })).to.match(
      /^database\.url +pg:\/\/h .*\ndatabase\.maxConns [^\n]*$/,
    );
  });

  it('goes to stderr for the flag or the variable, even when the load fails, and is off otherwise', () => {
    const folder = makeFolder({
      'main.mjs': `import { defineConfig, loadSync, opt } from 'varve';
      console.log(loadSync(defineConfig({ name: 'shop', options: { a: opt.int({ default: 1 }), b: opt.int() } })).values.a);`,
    });
    expect(runNode(folder, ['main.mjs'], { env: { SHOP_DEBUG_OPTIONS: 'false' } })).to.include({
      stdout: '1\n',
      stderr: '',
    });
    expect(runNode(folder, ['main.mjs', '--debug-options']).stderr).to.match(
      /^a {2}1 {2}default\n.*not found {2}shop\.\*\n/s,
    );
    expect(
      JSON.parse(runNode(folder, ['main.mjs'], { env: { SHOP_DEBUG_OPTIONS: 'json' } }).stderr).entries[0].path,
    ).to.equal('a');
    expect(runNode(folder, ['main.mjs', '--debug-options', '--b', 'x']).stderr).to.match(
      /^a {2}1 {2}default\n.*must be an integer/s,
    );
  });
});

describe('explain', () => {
  it('takes a dotted path, brackets or a list of keys', () => {
    const snapshot = loadShop(definition, inputs);
    for (const path of ['labels.a.b', 'labels["a.b"]', ['labels', 'a.b']])
      expect(snapshot.explain(path)).to.include({ path: 'labels["a.b"]', value: 'x' });
    for (const path of ['tags.1', 'tags[1]', ['tags', 1]])
      expect(snapshot.explain(path)).to.include({ path: 'tags.1', value: 'b' });
  });

  it('gives a group masked, and no origin for what is not set', () => {
    const snapshot = loadShop(definition, inputs);
    expect(snapshot.explain('database')).to.deep.include({ value: { url: '***', maxConns: 25 }, secret: true });
    expect(snapshot.explain('unset')).to.eql({ path: 'unset', value: undefined, secret: false, shadowed: [] });
  });

  it('does not expand what lost', () => {
    const { shadowed } = loadShop(definition, { ...inputs, argv: '--database-max-conns 1' }).explain(
      'database.maxConns',
    );
    expect(shadowed.map(({ value }) => value)).to.eql(['${POOL}']);
  });
});

describe('the report of a top level that is no map', () => {
  it('has one entry, which shadows nothing', () => {
    for (const value of [[1, 2], 'text']) {
      const snapshot = loadShop({}, { disk: yaml(JSON.stringify(value)) });
      const origin = { kind: 'file', name: 'shop.yaml', line: 1, column: 1 };
      expect(snapshot.explain()).to.eql([{ path: '', value, secret: false, origin, shadowed: [] }]);
      expect(snapshot.report()).to.match(/^\(top level\) .* shop.yaml:1:1$/m);
    }
  });
});

describe('the report under a subcommand', () => {
  it("lists what its parent's section sets in vain", () => {
    const commands = { db: command({ commands: { migrate: command() } }) };
    const load = (text) =>
      loadShop({ options: { level: opt.int() }, commands }, { disk: yaml(text), argv: 'db migrate' });
    const snapshot = load('db: { level: 1 }');
    expect(snapshot.report()).to.match(/^Not applied.*\n {2}level {2}shop\.yaml:1:14 in section db$/m);
    expect(JSON.parse(snapshot.report({ format: 'json' })).unused.map(({ path }) => path)).to.eql(['level']);
    expect(load('level: 1').report({ format: 'json' })).not.to.include('unused');
  });
});
