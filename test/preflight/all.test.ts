import { expect } from 'chai';
import { symlinkSync } from 'node:fs';
import { defineSource, secrets } from '../../sources/index.js';
import { nodeConfig } from '../../src/compat/index.js';
import { command, defineConfig, loadSync, opt } from '../../src/index.js';
import { makeFolder } from '../support/folder.js';
import { isInstalled } from '../support/process.js';
import { ahead, commit, shop } from './fixtures.js';

const all = (files, config?) => ahead(files, { all: true }, config);
const profilesOf = ({ runs }) => [...new Set(runs.map(({ profile }) => profile))];

describe('check --all', () => {
  it('finds profiles by config file, .env file and document, and takes no other file for one', () => {
    const names = [
      'shop.prod.toml',
      '.shop/config.eu.yaml',
      '.env.ci',
      '.env.example',
      '.env.ci.local',
      'shop.local.yaml',
    ];
    const files = Object.fromEntries(names.map((name) => [name, '']));
    const found = all({
      ...files,
      'shop.schema.json': '{}',
      'shop.yaml': 'workers: 1\n---\n$profile: qa\nworkers: 0\n',
    });
    expect(profilesOf(found)).to.eql(['', 'ci', 'eu', 'prod', 'qa']);
    expect(found.problems.map(({ profiles }) => profiles)).to.eql([['qa']]);
  });

  it('takes the list of the definition, with profiles that have no file', () => {
    const found = all({}, shop({ profiles: ['prod', 'eu'] }));
    expect([profilesOf(found), found.ok, found.doubts]).to.eql([['', 'prod', 'eu'], true, []]);
  });

  it("finds node-config's environments, and leaves out its local files", () => {
    const files = {
      'config/default.json': '{}',
      'config/production.json': '{"workers":0}',
      'config/local.json': '{"workers":3}',
    };
    const found = all(files, shop({ envPrefix: 'SHOP', inputs: nodeConfig() }));
    expect(found.problems.map(({ path, profiles }) => [path, profiles])).to.eql([['workers', ['production']]]);
  });

  it('needs the variable that node-config maps to an option', () => {
    const files = { 'config/custom-environment-variables.json': '{"database":{"url":"DB"}}' };
    expect(all(files, shop({ inputs: nodeConfig() })).needs.map(({ variable }) => variable)).to.eql(['DB']);
  });

  it('checks a document that only a stack of profiles turns on', () => {
    const files = { 'shop.yaml': 'note: a\n---\n$profile: prod & (eu | us)\nworkers: 0\n' };
    const hurt = (config?) => all(files, config).problems.map(({ profiles }) => profiles);
    expect(hurt()).to.eql([['prod,eu', 'prod,us']]);
    expect(hurt(shop({ profiles: ['prod', 'eu'] }))).to.eql([['prod,eu']]);
  });

  it('takes a file that SOPS encrypted as a whole for unknown', () => {
    const cipher = 'ENC[AES256_GCM,data:aa==,iv:aa==,tag:aa==,type:str]';
    const files = { 'shop.toml': JSON.stringify({ data: cipher, sops: { mac: cipher } }, null, 2) };
    const found = all(files, shop({}, { region: opt.string({ required: true, env: false }) }));
    expect([found.errors, found.explain('region').unknown]).to.eql([[], true]);
  });

  it('tells a fault once, with the profiles and commands that it hurts', () => {
    const { problems, runs } = all({
      'shop.yaml': 'migrate: { batch: 500 }',
      'shop.a.yaml': '',
      'shop.b.yaml': 'migrate: { batch: 5 }',
    });
    expect(problems).to.have.length(1);
    expect(problems[0]).to.deep.include({ profiles: ['', 'a'], commands: ['migrate'] });
    expect(runs.filter((run) => run.problems > 0)).to.have.length(2);
  });

  it('gives each run the values that a load of its own gives, though they share their work', () => {
    const files = {
      'shop.yaml':
        'workers: 3\nnote: w${workers}\ndatabase: { url: "pg://a" }\ng: { a: 1 }\nserve: { workers: 4, g: { a: 2 } }',
      'shop.a.yaml': 'workers: 5\ng: { b: 1 }',
      'shop.b.yaml': 'migrate: { workers: 6 }',
    };
    const fixed = opt.int({ reload: false });
    const who = opt.string({ default: (_, { command }) => `in ${command}` });
    const [folder, config] = [makeFolder(files), shop({}, { g: { a: fixed, b: fixed }, h: { who } })];
    const { values, runs } = all(folder, config);
    const alone = runs.map(({ profile, command }) => loadSync(config, folder.inputs({ profile, command })).values);
    expect(values).to.have.length(9).and.to.eql(alone);
  });

  it('lists what only the environment can give as needs, and checks the default of a placeholder', () => {
    const { needs, errors } = all({ 'shop.yaml': 'note: ${NOTE}\nworkers: ${N:-0}' });
    expect(needs.map(({ variable }) => variable)).to.have.members(['NOTE', 'SHOP_DATABASE_URL']);
    expect(errors.join()).to.match(/^shop.yaml:2:10 .*workers must be/);
  });

  it('has a problem with a required option that no variable can set, and none with a positional', () => {
    const commands = {
      get: command({ options: { id: opt.string({ positional: true, required: true, env: false }) } }),
    };
    const { problems } = all({}, shop({ commands }, { region: opt.string({ required: true, env: false }) }));
    expect(problems.map(({ path }) => path)).to.eql(['region']);
  });

  it('asks no store and no remote source, and counts the checks that it skips', () => {
    let asked = 0;
    const remote = defineSource({ name: 'far', read: () => (asked++, {}) });
    const inputs = {
      references: { team: () => String(asked++) },
      sources: (usual) => [...Object.values(usual), remote],
    };
    const config = shop({ inputs }, { region: opt.string({ required: true, env: false }) });
    const { ok, skipped } = all({ 'shop.yaml': 'workers: ${team:n}' }, config);
    expect([ok, asked]).to.eql([true, 0]);
    expect(skipped).to.be.above(0);
  });

  it('takes a file or folder that is named outside the repository as unknown, and does not read it', () => {
    const outside = makeFolder({ 'a.yaml': 'workers: 0', 'secrets/workers': '0' });
    const options = {
      region: opt.string({ required: true, env: false }),
      ca: opt.path({ exists: 'file', default: '/no/ca.pem' }),
    };
    for (const inputs of [
      { files: [outside.path('a.yaml')] },
      { sources: (usual) => [usual.defaults, secrets(outside.path('secrets'))] },
    ])
      expect(
        all({}, defineConfig({ name: 'shop', inputs, options: { ...options, workers: opt.int({ min: 1 }) } })).errors,
      ).to.eql([]);
  });

  it('has a problem with a file of the repository that is named and missing', () => {
    expect(all({}, shop({ inputs: { files: ['conf/a.yaml'] } })).errors.join()).to.match(/^conf\/a.yaml /);
  });

  it('leaves out local files, what git ignores, and links that lead outside', function () {
    if (!isInstalled('git')) this.skip();
    const mend = { 'shop.local.yaml': 'workers: 3', '.env': 'SHOP_WORKERS=3', 'shop.mine.yaml': 'workers: x' };
    const folder = makeFolder({ 'shop.yaml': 'workers: 0', ...mend });
    symlinkSync(makeFolder({ a: 'workers: y' }).path('a'), folder.path('shop.out.yaml'));
    const found = all(commit(folder, '.env\nshop.mine.yaml\n'));
    expect(profilesOf(found)).to.eql(['']);
    expect(found.errors.join()).to.match(/^shop.yaml:1:10 [^,]*, not "0"$/);
  });
});
