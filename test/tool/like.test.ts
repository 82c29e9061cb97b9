import { expect } from 'chai';
import { runNode, VARVE } from '../support/process.js';
import { definition, project } from './varve.js';

const APP = {
  'config/default.yaml': 'db:\n  host: h\n  password: hunter1\n  port: 1\ntext: Hi ${name}\n',
  'config/prod.js': 'module.exports = { db: { host: "p" }, at: new Date(0) };',
  'config/custom-environment-variables.yml': 'db: { password: DB_PW }',
};
const PRINTED = { db: { host: 'p', password: 'hunter2', port: 1 }, text: 'Hi ${name}', at: '1970-01-01T00:00:00.000Z' };
const env = { NODE_ENV: 'prod', DB_PW: 'hunter2' };

describe('the flags that choose what the command reads', () => {
  it('reads as another library would with --like', () => {
    const here = project({
      ...APP,
      'config.json': '{"a":{"b":1}}',
      'b.json': '{"c":2}',
      '.shoprc': 'a: 1',
      '.env': 'A=b#c',
    });
    expect(here.json('--like node-config', { env })).to.deep.equal(PRINTED);
    expect(here.varve('get db.host config --like node-config --profile prod').stdout).to.equal('p\n');
    expect(here.json('--like nconf', { env: { a__maxIdle: '5' } })).to.deep.equal({ a: { b: 1, maxIdle: 5 } });
    expect(here.json('config.json b.json --like nconf --set c=3')).to.deep.equal({ a: { b: 1 }, c: 3 });
    expect(here.json('--like cosmiconfig --name shop')).to.deep.equal({ a: 1 });
    expect(here.json('--like dotenv')).to.deep.equal({ A: 'b' });
    expect(here.refused('--like cosmiconfig', 11)).to.include('--name');
    expect(here.refused('--like node-config --search-up', 11)).to.include('no effect');
    expect(here.refused('b.json --like node-config', 23)).to.include('folder');
  });

  it('hands a program what dotenv would put in its environment', () => {
    const here = project({ '.env': 'lower_case=007#x\nSELF=${SELF}x\nSET=file' });
    const print = 'const { lower_case, SELF, SET } = process.env; JSON.stringify([lower_case, SELF, SET])';
    const args = ['exec', '.env', '--like', 'dotenv', '--', process.execPath, '-p', print];
    expect(here.json(args, { env: { SET: 'outer' } })).to.deep.equal(['007', '${SELF}x', 'outer']);
  });

  it('looks for a named file in each parent with --search-up, and the nearer wins', () => {
    const here = project({ '.git/HEAD': '', 'a.yaml': 'a: ${A}\nb: 1', '.env': 'A=1', 'web/a.yaml': 'b: 2' });
    const web = { ...here, dir: here.path('web') };
    const { stdout } = runNode(web, [VARVE, 'a.yaml', '-e', '.env', '--search-up']);
    expect(JSON.parse(stdout)).to.deep.equal({ a: 1, b: 2 });
    expect(here.refused('b.yaml --search-up', 23)).to.include('b.yaml');
  });

  it('reads references only when asked, and not under --confine', () => {
    const here = project({ 'a.yaml': 'a: ${file:pw}', pw: 'x\n' });
    expect(here.json('a.yaml --references file,vault')).to.deep.equal({ a: 'x' });
    expect(here.varve('a.yaml').stdout).to.not.include('"x"');
    here.refused('a.yaml --references file --confine', 23);
  });
});

describe('varve diff against what another library printed', () => {
  it('counts the equal keys, with dates as JSON has them', () => {
    const result = project({ ...APP, 'old.json': JSON.stringify(PRINTED) }).varve('diff old.json --like node-config', {
      env,
    });
    expect(result).to.deep.equal({ status: 0, stdout: '', stderr: '5 of 5 keys are equal.\n' });
  });

  it('lists the others, and masks what either the names or the definition make secret', () => {
    const here = project({
      ...APP,
      'def.mjs': definition(
        'options: { db: { host: opt.string(), password: opt.string(), port: opt.port() }, pin: opt.string({ secret: true }) }',
      ),
    });
    const input = JSON.stringify({ db: { host: 'h', password: 'hunter3', port: '1' }, pin: 'hunter4' });
    const { status, stdout, stderr } = here.varve('diff - --like node-config --schema def.mjs', { input });
    expect({ status, stdout }).to.deep.equal({
      status: 1,
      stdout: '~ db.password  *** → ***\n~ db.port      "1" → 1\n- pin          ***\n',
    });
    expect(stderr).to.include('1 of 4 keys are equal').and.not.include('hunter');
  });

  it('takes `$extends` in what was printed for a key', () => {
    const text = '{"$extends":"base"}';
    expect(
      project({ '.shoprc': text, 'old.json': text }).varve('diff old.json --like cosmiconfig --name shop').status,
    ).to.equal(0);
  });

  it('leaves out the rest of the environment that nconf prints, and says so', () => {
    const here = project({ 'config.json': '{"a":1}', 'old.json': '{"a":1,"PORT":80}' });
    const { status, stderr } = here.varve('diff old.json --like nconf', { env: { PORT: '80' } });
    expect({ status, stderr }).to.deep.equal({
      status: 0,
      stderr: 'Left out, as they only repeat the environment: PORT\n1 of 1 keys are equal.\n',
    });
    expect(here.varve('diff old.json --like nconf').status).to.equal(1);
    here.refused('diff old.json', 10);
  });
});
