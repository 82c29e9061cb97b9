import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect } from 'chai';
import { replaceFile } from '../../src/write/disk/replace-file.js';
import { makeFolder, ROOT } from '../support/folder.js';

const read = (path) => fs.readFileSync(path, 'utf8');
const modeOf = (path) => fs.statSync(path).mode & 0o7777;

/** Runs `work` while `fs[name]` is `standIn`. */
function withStandIn(name, standIn, work) {
  const real = fs[name];
  fs[name] = (...args) => standIn(real, ...args);
  try {
    work();
  } finally {
    fs[name] = real;
  }
}

const failWith = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

describe('replaceFile', () => {
  it('leaves a reader of the old file with the old content', () => {
    const { path } = makeFolder({ 'd/a': 'old' });
    const reader = fs.openSync(path('d/a'));
    replaceFile(path('d/a'), Uint8Array.of(110, 101, 119));
    expect([read(reader), read(path('d/a')), fs.readdirSync(path('d'))]).to.eql(['old', 'new', ['a']]);
    fs.closeSync(reader);
  });

  it('keeps the mode unless one is given, and gives a new file the usual one', () => {
    const { path } = makeFolder({ a: '', usual: '' });
    fs.chmodSync(path('a'), 0o667);
    replaceFile(path('a'), 'x');
    expect(modeOf(path('a'))).to.equal(0o667);
    replaceFile(path('a'), 'x', { mode: 0o600 });
    expect(modeOf(path('a'))).to.equal(0o600);
    replaceFile(path('new'), 'x');
    expect(modeOf(path('new'))).to.equal(modeOf(path('usual')));
  });

  it('keeps the owner', function () {
    if (process.getuid() !== 0) this.skip();
    const { path } = makeFolder({ a: '' });
    fs.chownSync(path('a'), 1234, 4321);
    replaceFile(path('a'), 'x');
    expect(fs.statSync(path('a'))).to.include({ uid: 1234, gid: 4321 });
  });

  it('lets no one new read the content while it is written', () => {
    const { path } = makeFolder({ a: '' });
    fs.chmodSync(path('a'), 0o640);
    const modes = [];
    const note = (real, descriptor, ...rest) => (modes.push(fs.fstatSync(descriptor).mode), real(descriptor, ...rest));
    withStandIn('writeSync', note, () => replaceFile(path('a'), 'x'));
    expect(modes.map((mode) => mode & 0o777)).to.eql([0o640]);
  });

  it('keeps an ACL, and takes on none from the folder', function () {
    const { path } = makeFolder({ 'd/own': '', 'd/none': '' });
    fs.chmodSync(path('d/own'), 0o600);
    if (spawnSync('setfacl', ['-m', 'u:1234:rw', path('d/own')]).status !== 0) this.skip();
    spawnSync('setfacl', ['-d', '-m', 'u:4321:rw', path('d')]);
    const access = () => String(spawnSync('getfacl', ['own', 'none'], { cwd: path('d') }).stdout);
    const before = access();
    for (const name of ['d/own', 'd/none']) replaceFile(path(name), 'x');
    expect(access()).to.equal(before).and.include('user:1234:rw-');
  });

  it('refuses a read-only file', () => {
    const { path } = makeFolder({ a: 'old' });
    fs.chmodSync(path('a'), 0o444);
    expect(() => replaceFile(path('a'), 'new')).to.throw('read-only');
    expect(read(path('a'))).to.equal('old');
  });

  for (const [what, code] of [
    ['is a mount', 'EBUSY'],
    ["is another owner's, in a sticky folder", 'EPERM'],
  ]) {
    it(`writes in place to a file that ${what}`, () => {
      const { path } = makeFolder({ 'd/a': 'old' });
      for (const content of ['much longer', 'x']) {
        withStandIn('renameSync', failWith(code), () => replaceFile(path('d/a'), content));
        expect([read(path('d/a')), fs.readdirSync(path('d'))]).to.eql([content, ['a']]);
      }
    });
  }

  it('leaves the old content in place when the disk fills as a mounted file grows', () => {
    const { path } = makeFolder({ a: 'old' });
    const fill = (real, descriptor, bytes, from, length, at) =>
      at === null ? real(descriptor, bytes) : at < 5 ? real(descriptor, bytes, from, 1, at) : failWith('ENOSPC')();
    withStandIn('renameSync', failWith('EBUSY'), () =>
      withStandIn('writeSync', fill, () => expect(() => replaceFile(path('a'), 'much longer')).to.throw('ENOSPC')),
    );
    expect(read(path('a'))).to.equal('old');
  });

  it('tries a rename again on Windows, where an open file refuses it', () => {
    const { path } = makeFolder({ a: 'old' });
    const [{ platform }, { ino }] = [process, fs.statSync(path('a'))];
    let refusals = 2;
    const busy = (real, ...args) => (refusals-- > 0 ? failWith('EPERM')() : real(...args));
    Object.defineProperty(process, 'platform', { value: 'win32' });
    try {
      withStandIn('renameSync', busy, () => replaceFile(path('a'), 'new'));
    } finally {
      Object.defineProperty(process, 'platform', { value: platform });
    }
    expect(read(path('a'))).to.equal('new');
    expect(fs.statSync(path('a')).ino).not.to.equal(ino);
  });

  it('follows links, dangling ones and those in linked folders too', () => {
    const { path } = makeFolder({ 'deep/er/keep': '' });
    fs.symlinkSync('deep/er', path('short'));
    fs.symlinkSync('../target', path('deep/er/link'));
    fs.symlinkSync('short/link', path('a'));
    for (const content of ['made', 'replaced']) {
      replaceFile(path('a'), content);
      expect([read(path('deep/target')), fs.readlinkSync(path('a'))]).to.eql([content, 'short/link']);
    }
  });

  it('refuses a ring of links, a folder and a missing folder', () => {
    const { dir, path } = makeFolder();
    fs.symlinkSync('ring', path('ring'));
    expect(() => replaceFile(path('ring'), 'x')).to.throw('ELOOP');
    expect(() => replaceFile(dir, 'x')).to.throw('EISDIR');
    expect(() => replaceFile(path('no/a'), 'x')).to.throw('ENOENT');
  });

  it('leaves the old file and nothing else when the write fails', () => {
    const { path } = makeFolder({ 'd/a': 'old' });
    const fail = () => expect.fail('the disk is full');
    withStandIn('fsyncSync', fail, () => expect(() => replaceFile(path('d/a'), 'new')).to.throw('is full'));
    expect([read(path('d/a')), fs.readdirSync(path('d'))]).to.eql(['old', ['a']]);
  });

  it('writes straight to a named pipe', () => {
    const { path } = makeFolder();
    spawnSync('mkfifo', [path('pipe')]);
    const reader = fs.openSync(path('pipe'), fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    replaceFile(path('pipe'), 'through');
    expect([read(reader), fs.statSync(path('pipe')).isFIFO()]).to.eql(['through', true]);
    fs.closeSync(reader);
  });

  it('writes to standard output, be that a socket or a file that is appended to', () => {
    const { path } = makeFolder({ log: 'before ' });
    const code = `import('./src/write/disk/replace-file.ts').then((m) => m.replaceFile('/dev/stdout', 'out'))`;
    const run = (stdout) =>
      spawnSync(process.execPath, ['--import=tsx', '-e', code], { cwd: ROOT, stdio: [0, stdout] });
    expect(String(run('pipe').stdout)).to.equal('out');
    const log = fs.openSync(path('log'), 'a');
    run(log);
    fs.closeSync(log);
    expect(read(path('log'))).to.equal('before out');
  });
});
