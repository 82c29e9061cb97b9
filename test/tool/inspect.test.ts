import { expect } from 'chai';
import { project, SHOP } from './varve.js';

const FILES = {
  'a.yaml': 'db:\n  host: a b\n  id: 12345678901234567891\n  password: hunter2\n  tags: [x]\n  none: null\n',
};

describe('varve get', () => {
  it('prints text bare, secrets too, and anything else as JSON', () => {
    const here = project(FILES);
    const printed = ['host', 'id', 'password', 'tags', 'tags.0', 'none'].map(
      (key) => here.varve(`get db.${key} a.yaml`).stdout,
    );
    expect(printed).to.deep.equal(['a b\n', '12345678901234567891\n', 'hunter2\n', '[\n  "x"\n]\n', 'x\n', 'null\n']);
  });

  it('fails on a path that leads to nothing, and says what is there', () => {
    const here = project(FILES);
    expect(here.refused('get db.hots a.yaml', 21))
      .to.include('no value at db.hots')
      .and.include('Did you mean db.host?');
    expect(here.refused('get server a.yaml', 21)).to.include('The keys are: db.');
    here.refused('get db.tags.length a.yaml', 21);
    here.refused(['get', '', 'a.yaml'], 13);
  });
});

describe('varve explain', () => {
  it('masks secrets unless it is asked not to', () => {
    const here = project(FILES);
    expect(here.varve('explain a.yaml').stdout).to.match(/db\.password +\*\*\* +a\.yaml:4:13/);
    expect(here.varve('explain a.yaml --show-secrets --key db.password').stdout).to.equal(
      'db.password  hunter2  a.yaml:4:13\n',
    );
  });

  it('gives the report as JSON', () => {
    const { entries } = project(FILES).json('explain a.yaml --json --key db.host --set db.host=c');
    expect(entries).to.have.length(1);
    expect(entries[0]).to.deep.include({ value: 'c', origin: { kind: 'flag', name: '--set' } });
    expect(entries[0].shadowed[0].value).to.equal('a b');
  });

  it('reports the good values and the sources of a load that fails, then its problems', () => {
    const here = project({
      'def.mjs': SHOP,
      'shop.yaml': 'logLevel: debug\ndatabase: {maxConns: 0}\ntoken: hunter2\n',
    });
    const { status, stdout, stderr } = here.varve('explain --schema def.mjs');
    expect(status).to.equal(22);
    expect(stdout)
      .to.match(/logLevel +debug +shop\.yaml:1:11/)
      .and.match(/not found +\.env/);
    expect(stderr).to.include('shop.yaml:2:22');
    expect(stdout + stderr).to.not.include('hunter2');
    expect(here.varve('explain --schema def.mjs --key logLevel').stdout).to.include('debug');
    here.refused('explain --schema def.mjs --key database.maxConns', 22);
  });

  it('tells an option that is not set from a key that does not exist', () => {
    const here = project({ 'def.mjs': SHOP });
    expect(here.varve('explain --schema def.mjs --key token')).to.include({ status: 0, stdout: 'token    not set\n' });
    expect(here.refused('explain --schema def.mjs --key logLevle', 21)).to.include('Did you mean logLevel?');
  });
});

describe('varve check', () => {
  const files = { 'def.mjs': SHOP, 'shop.yaml': 'logLevel: loud\ntokn: 1\nserve: {port: x}\n' };

  it('prints nothing for good settings', () => {
    expect(project(FILES).varve('check a.yaml')).to.deep.equal({ status: 0, stdout: '', stderr: '' });
  });

  it('shows warnings beside the problems', () => {
    expect(project(files).refused('check --schema def.mjs', 22)).to.include('"loud"').and.include('tokn');
  });

  it('gives all of it as JSON, also when the schema does not load', () => {
    const here = project(files);
    const { status, stdout, stderr } = here.varve('check --schema def.mjs --command serve --json');
    const { ok, problems, warnings } = JSON.parse(stdout);
    expect([status, stderr, ok]).to.deep.equal([22, '', false]);
    expect([...problems.map(({ path }) => path), warnings[0].code]).to.deep.equal(['logLevel', 'port', 'unknown-key']);
    expect(JSON.parse(here.varve('check --schema gone.mjs --json').stdout).problems[0].code).to.equal('unreadable');
  });
});
