import { expect } from 'chai';
import fc from 'fast-check';
import { firstValueFrom, skip } from 'rxjs';
import { combine, dotenv, nconf, nodeConfig } from '../../src/compat/index.js';
import { isLocalToLayout, layoutProfiles } from '../../src/compat/library.js';
import { defineConfig, opt } from '../../src/index.js';
import { watch } from '../../src/live/index.js';
import { planLoad } from '../../src/load/plan.js';
import { outcomeOf } from '../../src/load/snapshot.js';
import { makeFolder } from '../support/folder.js';
import { refuses } from '../support/load.js';
import { expectSame, loadLike, OPEN, samples } from './layouts.js';

const CONFIG = {
  'config/default.json': '{"stage":"none","db":{"password":"","port":1}}',
  'config/qa.json': '{"stage":"qa"}',
  'config/local.cjs': 'module.exports = ({ defer }) => ({ a: process.env.A, later: defer(() => process.env.A) });',
  'config/custom-environment-variables.json': '{"db":{"password":"PW","port":{"__name":"PORT","__format":"json"}}}',
};

describe('combine', () => {
  it('gives what dotenv and node-config do in either order, on random variables', () => {
    const text = fc.constantFrom('1', '2', '');
    const variables = fc.record(
      { NODE_ENV: fc.constantFrom('qa', ''), A: text, PW: text, PORT: text },
      { requiredKeys: [] },
    );
    const lines = variables.map((all) =>
      Object.entries(all)
        .map((entry) => `${entry.join('=')}\n`)
        .join(''),
    );
    const one = fc.record({
      files: fc.record({ '.env': lines, '.env.more': lines }).map((files) => ({ ...files, ...CONFIG })),
      env: variables,
      options: fc.record({ override: fc.boolean(), isLate: fc.boolean() }),
    });
    const theirs = `(() => {
      library('dotenv').config({ quiet: true });
      if (options.isLate) library('config');
      library('dotenv').config({ quiet: true, path: '.env.more', override: options.override });
      return library('config').util.toObject();
    })()`;
    expectSame(samples(one, 30), theirs, ({ override, isLate }) => {
      const more = dotenv({ path: '.env.more', override });
      return isLate ? combine(dotenv(), nodeConfig(), more) : combine(combine(dotenv(), more), nodeConfig());
    });
  });

  it('gives an entry its line, keeps it secret, and leaves process.env as it was', () => {
    const { env } = process;
    const files = { ...CONFIG, '.env': 'A=1\nPW=plum-orchard\n' };
    const snapshot = loadLike(combine(dotenv(), nodeConfig()), files);
    expect(snapshot.explain('db.password').origin).to.deep.equal({ kind: 'dotenv', name: '.env', line: 2, column: 4 });
    expect(snapshot.report()).not.to.include('plum');
    expect(process.env).to.equal(env).and.not.have.property('PW');
    refuses(() => loadLike(combine(dotenv(), nodeConfig()), { ...CONFIG, '.env': 'PORT={' }), 22, '.env:1:6');
  });

  it("leaves a script the process's variables where only the input env differs", () => {
    const files = { 'config/default.cjs': 'module.exports = { path: process.env.PATH };' };
    expect(loadLike(nodeConfig(), files).values.path).to.equal(process.env.PATH);
  });

  it('feeds nconf, and the options that name a variable', () => {
    const options = { db: { port: opt.port() }, token: opt.string({ env: 'TOKEN' }) };
    const layout = combine(dotenv(), nconf({ separator: '__' }));
    const files = { '.env': 'db__port=81\nTOKEN=t\nOTHER=1' };
    expect(loadLike(layout, files, {}, defineConfig({ name: 'shop', options })).values).to.deep.equal({
      db: { port: 81 },
      token: 't',
    });
    expect(loadLike(layout, files).values).to.deep.equal({ db: { port: '81' } });
  });

  it('picks other files when .env changes', async () => {
    const folder = makeFolder({ ...CONFIG, '.env': 'A=1\n' });
    const live = await watch(OPEN, folder.inputs(combine(dotenv(), nodeConfig())));
    const next = firstValueFrom(live.snapshots$.pipe(skip(1)));
    folder.write({ '.env': 'A=2\nNODE_ENV=qa\n' });
    expect((await next).values).to.include({ stage: 'qa', a: '2' });
    await live.close();
  });

  it('keeps the layer of a file that has not changed, and reloads a bigint in a script', async () => {
    const folder = makeFolder({ ...CONFIG, 'config/local.cjs': 'exports.n = 1n;' });
    const live = await watch(OPEN, folder.inputs(combine(dotenv(), nodeConfig())));
    const layers = () => outcomeOf(live.current).readings.own.flatMap((reading) => reading.layers);
    const first = layers().find(({ name }) => name.endsWith('default.json'));
    folder.write({ 'config/local.cjs': 'exports.n = 2n;' });
    expect((await live.reload()).current.values.n).to.equal(2n);
    expect(layers()).to.include(first);
    await live.close();
  });

  it('takes only layouts', () => {
    for (const given of [[], [dotenv], [dotenv(), { files: ['a.json'] }], [undefined], [{ sources: () => [] }]])
      expect(() => combine(...given)).to.throw(TypeError, 'takes layouts');
  });
});

describe("the profiles of node-config's layout", () => {
  it('are its environments, each also under the file of an instance or a host', () => {
    const names = ['default.json', 'local.json', 'local-qa.json', 'qa.yml', 'qa.js', 'qa-1.json', 'web-qa.json'];
    const others = ['custom-environment-variables.json', 'config.schema.json', 'README.md'];
    const folder = makeFolder(Object.fromEntries([...names, ...others].map((name) => [`config/${name}`, '{}'])));
    const plan = planLoad(OPEN, folder.inputs(combine(dotenv(), nodeConfig())));
    expect(layoutProfiles(plan)).to.have.members(['qa', 'qa,qa-1', 'qa,web-qa']);
    expect(names.filter((name) => isLocalToLayout(plan, folder.path(`config/${name}`)))).to.have.lengthOf(2);
    expect(layoutProfiles(planLoad(OPEN, folder.inputs()))).to.be.empty;
  });
});
