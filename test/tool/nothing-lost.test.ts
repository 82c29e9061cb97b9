import { expect } from 'chai';
import { chmodSync, readdirSync, utimesSync } from 'node:fs';
import { bash, definition, project } from './varve.js';

const QUIET = { status: 0, stdout: '', stderr: '' };
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

/** Options for a run in which `code` comes before each call of `fs[name]`. */
function before(here, name, code) {
  here.write({
    'before.cjs': `const fs = require('fs'), real = fs.${name};
      fs.${name} = (...args) => { ${code}; return real(...args); };`,
  });
  return { env: { NODE_OPTIONS: '--require ./before.cjs' } };
}

describe('what the varve command does not lose', () => {
  it('keeps every edit of runs that set at once', async () => {
    const here = project({ 'd/a.yaml': 'a: 0\n' });
    // A slow disk widens the time between reading and replacing.
    const slow = before(here, 'fsyncSync', 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100)');
    const keys = ['b', 'c', 'd', 'e', 'f', 'g'];
    const ends = await Promise.all(keys.map((key) => here.start(`set d/a.yaml ${key} 1`, slow).ended));
    expect(ends.map(({ status }) => status)).to.eql(keys.map(() => 0));
    expect(here.json('d/a.yaml')).to.have.keys('a', ...keys);
    expect(readdirSync(here.path('d'))).to.eql(['a.yaml']);
  });

  it('takes over the lock of a run that was killed', () => {
    const here = project({ 'd/a.yaml': 'a: 0\n', 'd/.a.yaml.varve-lock': '' });
    utimesSync(here.path('d/.a.yaml.varve-lock'), 1, 1);
    expect(here.varve('set d/a.yaml a 1')).to.eql(QUIET);
    expect([here.read('d/a.yaml'), readdirSync(here.path('d'))]).to.eql(['a: 1\n', ['a.yaml']]);
  });

  for (const args of ['set d/a.yaml a 1', 'in.yaml -o d/a.yaml']) {
    it(`finishes the write of ${args} before a signal ends it, and leaves nothing behind`, async () => {
      const here = project({ 'd/a.yaml': 'a: 0\n', 'in.yaml': 'a: 1\n' });
      const { ended } = here.start(args, before(here, 'fsyncSync', "process.kill(process.pid, 'SIGTERM')"));
      expect((await ended).signal).to.equal('SIGTERM');
      expect([here.read('d/a.yaml'), readdirSync(here.path('d'))]).to.eql(['a: 1\n', ['a.yaml']]);
    });
  }

  it('fails when its output is cut off, and leaves a file as it was', () => {
    const here = project({ 'a.yaml': lines(2000, (index) => `key${index}: 1`), 'out.json': 'old' });
    const { stdout, stderr } = bash(
      here,
      'ulimit -f 4; varve a.yaml > cut; echo $?; varve a.yaml -o out.json; echo $?',
    );
    expect(stdout).to.match(/^[1-9]\d*\n23\n$/);
    expect(stderr).to.include('larger than the system allows');
    expect(here.read('out.json')).to.equal('old');
  });

  it('refuses a read-only file', () => {
    const here = project({ 'a.yaml': 'a: 0\n' });
    chmodSync(here.path('a.yaml'), 0o444);
    expect(here.refused('set a.yaml a 1', 23)).to.include('it is read-only');
  });

  it('sets no value that would keep the file from loading, whatever variables are set', () => {
    const here = project({ 'a.yaml': 'a: { b: 1 }\n' });
    expect(here.refused('set a.yaml a.b a${b', 24)).to.include('The file was not changed.');
    here.refused('set a.yaml a.b ${a.b}', 24);
    expect(here.varve('set a.yaml a.b ${NEEDED:?}')).to.eql(QUIET);
  });

  it('checks an edit of .env against the schema', () => {
    const here = project({ 'def.mjs': definition('options: { port: opt.port() }'), '.env': 'SHOP_PORT=1\n' });
    expect(here.refused('set .env SHOP_PORT x --schema def.mjs', 25, { env: { SHOP_PORT: '3' } })).to.include('.env:1');
    expect(here.varve('set .env SHOP_PORT 2 --schema def.mjs')).to.eql(QUIET);
    expect(here.read('.env')).to.equal('SHOP_PORT=2\n');
  });

  it('sets a secret to a reference or to ciphertext, which only the program can read', () => {
    const here = project({ 'def.mjs': definition('options: { pw: opt.string({ secret: true }) }'), 'a.yaml': '' });
    for (const value of ['${vault:secret/db#pw}', `encrypted:${'A'.repeat(128)}`]) {
      expect(here.varve(`set a.yaml pw ${value} --schema def.mjs`)).to.eql(QUIET);
      expect(here.read('a.yaml')).to.include(value);
    }
    here.refused('set a.yaml pw ${vault:secret/db --schema def.mjs', 24);
  });

  it('refuses to edit a SOPS file, and edits beside a value of dotenvx', () => {
    const sealed = 'ENC[AES256_GCM,data:AA==,iv:AA==,tag:AA==,type:str]';
    const dotenvx = `PW="encrypted:${'A'.repeat(128)}"\n`;
    const here = project({ 'a.toml': `{"data": "${sealed}", "sops": {"mac": "${sealed}"}}`, '.env': dotenvx });
    expect(here.refused('set a.toml a 1', 22)).to.include('sops set');
    expect(here.varve('set .env A 1')).to.eql(QUIET);
    expect(here.read('.env')).to.equal(`${dotenvx}A=1\n`);
  });

  it('hands on numbers and dates as they were written', () => {
    const toml = 'tag = 1.10\nratio = 1.0\nday = 1979-05-27\ntext = "1979-05-27"\nlist = [ 2.0 ]\n';
    const here = project({ 'a.toml': toml, 'a.yaml': 'tag: 1.10\nid: 0xAB\nphone: +4712\n' });
    expect(here.varve('a.toml --to toml').stdout).to.equal(toml);
    expect(here.varve('a.yaml --to env').stdout).to.equal('TAG=1.10\nID=0xAB\nPHONE=+4712\n');
    expect(here.varve('a.yaml --indent 0').stdout).to.equal('{"tag":1.10,"id":171,"phone":4712}\n');
    expect(here.varve('get tag a.yaml').stdout).to.equal('1.10\n');
  });

  it('takes null and an empty list from --set', () => {
    const here = project({ 'a.yaml': 'a: 1\nb: [1]\n' });
    expect(here.json('a.yaml --set a:=null --set b:=[] --set c=null')).to.eql({ a: null, b: [], c: 'null' });
    expect(here.refused('a.yaml --set a:=word', 11)).to.include('must be JSON');
  });

  it('makes a new file private for a secret that only its form shows', () => {
    const here = project({ 'a.yaml': 'dsn: u:FAKE123@tcp(h)/d\n', 'b.yaml': 'tokenTtl: 60\n' });
    here.varve('a.yaml -o a.json');
    here.varve('b.yaml -o b.json');
    expect([here.modeOf('a.json'), here.modeOf('b.json')]).to.eql([0o600, here.modeOf('b.yaml')]);
  });

  it('reads .envrc as variables, and warns of the lines that it does not run', () => {
    const { stdout, stderr } = project({ '.envrc': 'export A=1 # a\nuse nix\nB=$(pwd)\nC=1 D=2\n' }).varve(
      '.envrc --indent 0',
    );
    expect(stdout).to.equal('{"A":1,"B":"$(pwd)","C":"1 D=2"}\n');
    expect(stderr.match(/\.envrc:\S+/g)).to.eql(['.envrc:2:1', '.envrc:3:3', '.envrc:4:3']);
  });
});
