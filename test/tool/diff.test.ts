import { expect } from 'chai';
import { definition, project, SHOP } from './varve.js';

describe('varve diff', () => {
  it('finds nothing between equal values in two formats', () => {
    const here = project({
      'a.yaml': 'a: ${A:-1}\nb: [{x: 1, y: 2}]\n',
      'b.json': '{"b": [{"y": 2, "x": 1}], "a": 1}',
    });
    expect(here.varve('diff a.yaml b.json')).to.deep.equal({ status: 0, stdout: '', stderr: '' });
  });

  it('lists each difference and exits with 1', () => {
    const here = project({ 'a.yaml': 'db: {port: 1, old: x}\n', 'b.yaml': 'db: {port: "1", new: null}\n' });
    const stdout = '~ db.port  1 → "1"\n+ db.new   null\n- db.old   "x"\n';
    expect(here.varve('diff a.yaml b.yaml')).to.deep.equal({ status: 1, stdout, stderr: '' });
    expect(JSON.parse(here.varve('diff a.yaml b.yaml --json').stdout)[0]).to.deep.equal({
      path: 'db.port',
      from: 1,
      to: '1',
    });
  });

  it('sees that secrets differ, and masks a value that is secret on either side', () => {
    const here = project({
      'a.yaml': 'token: hunter2\nc: hunter4\nu: pg://u:hunter6@h\n',
      'b.yaml': 'token: hunter3\nc: ${MY_TOKEN}\nu: pg://u:hunter7@h\n',
    });
    const options = { env: { MY_TOKEN: 'hunter5' } };
    const { stdout } = here.varve('diff a.yaml b.yaml', options);
    expect(stdout.match(/^~/gm)).to.have.length(3);
    expect(stdout).to.not.include('hunter');
    expect(here.varve('diff a.yaml b.yaml --show-secrets', options).stdout).to.include('"hunter2" → "hunter3"');
  });

  it('compares the values that a schema gives, objects of classes too', () => {
    const here = project({
      'def.mjs': definition(
        'options: { wait: opt.duration(), re: opt.regexp(), at: opt.custom((text) => new URL(text)) }',
      ),
      'a.yaml': 'wait: 60s\nre: a+\nat: http://a\n',
      'b.yaml': 'wait: 1m\nre: a+\nat: http://a\n',
      'c.yaml': 'wait: 1m\nre: b+\nat: http://b\n',
    });
    expect(here.varve('diff a.yaml b.yaml --schema def.mjs')).to.include({ status: 0, stdout: '' });
    expect(here.varve('diff a.yaml c.yaml --schema def.mjs').stdout).to.match(/^~ re .*\n~ at .*\n$/);
  });

  it('sees a difference that only private fields hold', () => {
    const money = 'class Money { #sum; constructor(sum) { this.#sum = sum; } toString() { return this.#sum; } }';
    const here = project({
      'def.mjs': `${money}\n${definition('options: { price: opt.custom((text) => new Money(text)) }')}`,
      'a.yaml': 'price: 1 EUR\n',
      'b.yaml': 'price: 2 EUR\n',
    });
    expect(here.varve('diff a.yaml a.yaml --schema def.mjs')).to.include({ status: 0, stdout: '' });
    expect(here.varve('diff a.yaml b.yaml --schema def.mjs').stdout).to.match(/^~ price /);
  });

  it('compares two profiles, with a schema or with named files', () => {
    const here = project({
      'def.mjs': SHOP,
      'shop.yaml': 'logLevel: info\n',
      'shop.dev.yaml': 'logLevel: debug\n',
      'shop.prod.toml': '',
      'prod/notes.txt': '',
    });
    for (const args of [
      'diff dev prod --schema def.mjs',
      'diff dev prod shop.yaml',
      ['diff', 'dev', '', 'shop.yaml'],
    ]) {
      const result = here.varve(args, { env: { SHOP_PROFILE: 'dev' } });
      expect(result).to.deep.equal({ status: 1, stdout: '~ logLevel  "debug" → "info"\n', stderr: '' });
    }
    expect(here.refused('diff dev pord --schema def.mjs', 23)).to.include('"pord" matches no file');
    expect(here.refused('diff dev prod', 23)).to.include('--schema');
  });

  it('never gives 1 for an error', () => {
    const here = project({ 'a.yaml': 'a: 1\n', 'bad.yaml': 'a: [\n', 'def.mjs': 'throw 1' });
    here.refused('diff a.yaml gone.yaml', 23);
    here.refused('diff bad.yaml a.yaml', 20);
    here.refused('diff a.yaml', 10);
    here.refused('diff a.yaml a.yaml --schema def.mjs', 23);
  });
});
