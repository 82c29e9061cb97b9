import { expect } from 'chai';
import { symlinkSync } from 'node:fs';
import { z } from 'zod';
import { defineSource, secrets } from '../../sources/index.js';
import { nconf, nodeConfig } from '../../src/compat/index.js';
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

  it('needs no variable that a layout would not read', () => {
    const files = { 'config/default.json': '{}' };
    const needed = (more, options?) => {
      const { problems, needs } = all(files, shop(more, options));
      return [problems.map(({ path }) => path), needs.map(({ variable }) => variable)];
    };
    expect(needed({ inputs: nodeConfig() })).to.eql([['database.url'], []]);
    expect(needed({ inputs: nconf() })).to.eql([['database.url'], []]);
    expect(needed({ inputs: nconf({ separator: '__', whitelist: ['a'] }) })).to.eql([['database.url'], []]);
    expect(needed({ inputs: nconf({ separator: '__', lowerCase: true }) })).to.eql([[], ['DATABASE__URL']]);
    expect(needed({ inputs: nodeConfig(), envPrefix: 'A' })).to.eql([[], ['A_DATABASE_URL']]);
    expect(needed({ inputs: nodeConfig() }, { database: opt.url({ required: true, env: 'D' }) })).to.eql([[], ['D']]);
    files['config/custom-environment-variables.json'] = '{"database":{"__name":"DB","__format":"json"}}';
    expect(needed({ inputs: nodeConfig() })).to.eql([[], ['DB']]);
  });

  it('reads the variables and words that the definition fixes', () => {
    const paths = (inputs) => all({}, shop({ inputs })).problems.map(({ path }) => path);
    expect(paths({ env: { SHOP_WORKERS: '0' } })).to.eql(['workers', 'database.url']);
    expect(paths({ env: { SHOP_DATABASE_URL: undefined } })).to.eql([]);
    expect(paths({ env: process.env })).to.eql([]);
    expect(paths({ env: { ...process.env, SHOP_WORKERS: '0' } })).to.eql(['workers']);
    expect(paths({ argv: ['serve', '--port', 'x'] })).to.eql(['port']);
  });

  it("checks each way in which a condition holds, and the documents in a profile's own file", () => {
    const files = {
      'shop.yaml': 'note: a\n---\n$profile: (a & b) | c\nnote: b\n',
      'shop.prod.yaml': 'note: c\n---\n$profile: eu\nworkers: 0\n',
    };
    expect(profilesOf(all(files))).to.eql(['', 'a', 'a,b', 'b', 'c', 'prod', 'prod,eu']);
    for (const config of [shop(), shop({ profiles: ['prod', 'eu'] })])
      expect(all(files, config).problems.map(({ profiles }) => profiles)).to.eql([['prod,eu']]);
  });

  it('warns of a validate that fails for want of a value, with its secrets masked, even under strict', () => {
    const config = defineConfig({
      name: 'shop',
      inputs: { strict: 'all' },
      options: { pin: opt.string({ secret: true }), key: opt.string(), file: opt.string() },
      validate: ({ pin, key, file }) => (pin && !key && !file ? `${pin} needs a key` : undefined),
    });
    const { ok, warnings, needs } = all({ 'shop.prod.yaml': 'pin: k9Zx81mmQ' }, config);
    expect([ok, needs.map(({ variable }) => variable), warnings.length]).to.eql([true, ['SHOP_KEY'], 1]);
    expect(warnings[0].message).to.match(/: \*\*\* needs a key$/);
    expect(warnings[0]).to.deep.include({ hint: 'It hangs on SHOP_KEY, SHOP_FILE.', profiles: ['prod'] });
  });

  it('does the same for a refinement, unless no missing value would mend it', () => {
    const fields = z.object({ a: z.int().default(1), key: z.url().optional(), n: z.int().optional() });
    const found = (...refinement) => {
      const schema = fields.refine(...(refinement as [never]));
      const { errors, warnings } = all({}, defineConfig({ name: 'shop', schema }));
      return [errors, warnings.map(({ hint }) => hint)];
    };
    expect(found(({ key }) => key, { path: ['key'] })).to.eql([[], ['It hangs on SHOP_KEY.']]);
    expect(found(({ key }) => key, 'no')).to.eql([[], ['It hangs on SHOP_KEY.']]);
    expect(found(({ key, n }) => key && n, 'no')).to.eql([[], ['It hangs on SHOP_KEY, SHOP_N.']]);
    expect(found(({ a }) => a > 1, 'no')).to.eql([['no'], []]);
  });

  describe("node-config's code", () => {
    const options = { u: opt.url({ required: true }), h: opt.string(), n: opt.int({ min: 1 }) };
    const scripted = (code, mapping = '{"u":"U"}') =>
      all(
        { 'config/default.cjs': `module.exports = ${code}`, 'config/custom-environment-variables.json': mapping },
        defineConfig({ name: 'shop', inputs: nodeConfig(), options }),
      );
    const deferred = (body, more = '') => `({ defer }) => ({ ${more} h: defer(function () { return ${body}; }) })`;

    it('gives an unknown value where it reads one', () => {
      const { errors, doubts, explain } = scripted(deferred('new URL(this.u).host'));
      expect([errors, doubts, explain('h').unknown]).to.eql([[], [], true]);
      const read = scripted('{ u: process.env.A, n: Number(process.env.B) }', '{}');
      expect([read.errors, read.skipped]).to.eql([[], 2]);
    });

    it('is skipped with a warning if it throws for want of a variable', () => {
      for (const code of ['{ h: process.env.U.trim() }', deferred('this.u.trim()', 'u: null,')]) {
        const { errors, doubts, skipped } = scripted(code);
        expect([errors, skipped > 0]).to.eql([[], true]);
        expect(doubts.join()).to.include('it hangs on U');
      }
    });

    it('is a problem if it fails whatever the environment is', () => {
      for (const code of [
        '{ h: nothing }',
        '{ h: process.env.NODE_ENV, ) }',
        deferred('nothing'),
        '{ n: process.env.N ?? 0 }',
      ])
        expect(scripted(code).errors, code).to.have.length(1);
    });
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
