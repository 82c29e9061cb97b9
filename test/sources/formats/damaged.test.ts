import { expect } from 'chai';
import { generateKeyPairSync } from 'node:crypto';
import { secrets } from '../../../sources/index.ts';
import { opt } from '../../../src/index.ts';
import { loadShop, warningsOf } from '../../support/load.ts';
import { contentOf, dataOf, faultsOf, FORMATS, read } from './reading.ts';

const EVERY = [...FORMATS, 'env', undefined];
const KEY = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({ type: 'pkcs8', format: 'pem' });

describe('a file that git or Ansible has left unready', () => {
  const CONFLICT = '# note\n<<<<<<< HEAD\nA=1\n||||||| base\nA=0\n=======\nA=2\n>>>>>>> topic\n';
  const LOCKED = Buffer.from('\0GITCRYPT\0\x12\x99abc', 'latin1');
  const cases = [
    ['a merge conflict', CONFLICT, /^syntax 2:1 .*merge conflict/],
    ['a conflict with CRLF', CONFLICT.replaceAll('\n', '\r\n'), /^syntax 2:1 .*merge conflict/],
    ['a conflict that lost its first marker', 'A=1\n=======\nA=2\n>>>>>>> topic\n', /^syntax 2:1 .*merge conflict/],
    ['a locked file', LOCKED, /^syntax .*git-crypt/],
    ['a pointer', 'version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12\n', /^syntax .*Git LFS/],
    ['a vault', '$ANSIBLE_VAULT;1.1;AES256\n6231336539\n', /^syntax .*Ansible Vault/],
  ];
  for (const [what, input, pattern] of cases) {
    it(`refuses ${what} by name, in every format`, () => {
      for (const format of EVERY) {
        const faults = faultsOf(input, format);
        expect(faults, format).to.have.length(1);
        expect(faults[0], format).to.match(pattern);
      }
    });
  }

  it('takes markers that are indented text, or only decoration', () => {
    expect(dataOf('a: |\n  <<<<<<< x\n  =======\n  >>>>>>> y\n', 'yaml').a).to.include('=======');
    expect(dataOf('a = """\nTitle\n=======\n<<<<<<<<<<\n"""\n', 'toml').a).to.include('Title');
  });

  it('names a locked file in a folder of secrets', () => {
    const snapshot = loadShop(
      { options: { pw: opt.string() } },
      { disk: { 'run/pw': LOCKED }, sources: [secrets('run')] },
    );
    expect(warningsOf(snapshot).join()).to.match(/run.pw.*git-crypt/);
  });

  it('names a !vault value', () => {
    expect(faultsOf('pw: !vault |\n  $ANSIBLE_VAULT;1.1;AES256\n  6231\n', 'yaml').join()).to.match(
      /^unknown-tag 1:5 .*Ansible Vault/,
    );
  });
});

describe('a YAML value that reads as a comment or an anchor', () => {
  for (const [text, place] of [
    ['pw: #k9Zx81\n', '1:5'],
    ['a:\r\n  pw:  #k9Zx81!  # the real one\r\nb: 1', '2:8'],
    ['pws:\n  - a\n  - #k9Zx81\n', '3:5'],
    ['"pw": ##k9Zx81', '1:7'],
    ['pw: &k9Zx81\nb: 1\n', '1:5'],
    ['pw: &k9Zx81\n---\nb: 1\n', '1:5'],
  ]) {
    it(`warns of ${JSON.stringify(text)}, and does not show it`, () => {
      const faults = faultsOf(text, 'yaml');
      expect(faults.map((fault) => fault.split(' ', 2).join(' '))).to.eql([`mangled-value ${place}`]);
      expect(faults.join()).not.to.include('k9Zx81');
    });
  }

  it('is quiet about real comments and anchors', () => {
    const lines = [
      'a: # note',
      'b: #set in production',
      'c: #TODO',
      'd: #{}',
      'e: #note',
      '  f: 1',
      'g: 1 #note',
      'h:',
      '#note',
    ];
    dataOf([...lines, 'i: &i', 'j: *i', 'k: &k 1', 'l: &l', '  m: 1', 'n: &n ~'].join('\n'), 'yaml');
  });
});

describe('a value of several lines in .env with no quotes', () => {
  const JSON_TEXT = '{\n  "type": "account",\n  "id": "a=b"\n}';
  for (const [what, written, meant = written.trim()] of [
    ['a key', KEY],
    ['a key with CRLF', KEY.replaceAll('\n', '\r\n'), KEY.trim()],
    ['a key with spaces at its line ends', KEY.replaceAll('\n', ' \n'), KEY.trim()],
    ['a chain', KEY + KEY],
    ['a key on the next line', `\n${KEY}`],
    ['a key that is cut', KEY.split('\n').slice(0, 3).join('\n')],
    ['JSON', JSON_TEXT],
  ]) {
    it(`gives one warning for ${what}, and all its lines`, () => {
      const text = `KEY=${written}\nEMPTY=\nPORT=80\n`;
      expect(contentOf(read(text, 'env'))).to.eql({ KEY: meant, EMPTY: '', PORT: 80 });
      expect(faultsOf(text, 'env').join('\n')).to.match(/^skipped-line 1:5 .*"KEY".*no quotes[^\n]*$/);
    });
  }

  it('leaves the entries after a lone first line alone', () => {
    expect(dataOf('A=-----BEGIN X-----\nB=\nC={\nD=1\n', 'env')).to.eql({
      A: '-----BEGIN X-----',
      B: '',
      C: '{',
      D: 1,
    });
  });
});

describe('a script whose name shows no format', () => {
  for (const [text, language] of [
    ['#!/bin/sh\nHOST=localhost\necho hi\n', 'shell'],
    ['export HOST=localhost\nexport PORT=80\n', 'shell'],
    ['module.exports = {\n  port: 80,\n};\n', 'JavaScript'],
    ['const port = 80;\nexport default { port };\n', 'JavaScript'],
    ["import os\nHOST = os.environ['H']\n", 'Python'],
    ['#!/usr/bin/env ruby\nhost = gets\n', 'a script'],
  ]) {
    it(`refuses ${JSON.stringify(text)}`, () => {
      expect(faultsOf(text, undefined).join('\n')).to.match(
        new RegExp(`^syntax [^\n]*${language}[^\n]* by its content[^\n]*$`),
      );
    });
  }

  it('takes settings that only hold a script, and any file whose format is named', () => {
    expect(dataOf('#!/usr/bin/env shop\nport: 80\n', undefined)).to.eql({ port: 80 });
    expect(dataOf('run = """\nexport A=1\n"""\n', undefined).run).to.include('export');
    expect(dataOf('[run]\nscript =\n  export A=1\nexport path = /srv\n', undefined).run).to.have.property(
      'export path',
    );
    expect(dataOf('export A=b\n', 'ini')).to.eql({ 'export A': 'b' });
  });
});
