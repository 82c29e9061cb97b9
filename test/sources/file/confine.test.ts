import { expect } from 'chai';
import { symlinkSync } from 'node:fs';
import { fromFile } from '../../../sources/references/index.ts';
import { defineConfig, loadSync, opt } from '../../../src/index.ts';
import { makeFolder } from '../../support/folder.ts';
import { refuses } from '../../support/load.ts';

const config = defineConfig({
  name: 'shop',
  options: {
    url: opt.string(),
    label: opt.string(),
    out: opt.path(),
    db: { file: opt.path({ groupFile: true }), host: opt.string() },
  },
});
const OWN = 'home/.config/shop/config.yaml';

/** Loads in `repo`, beside a home that holds secrets. `links` are by their place in the folder. */
function loadIn(disk, { links = {}, cwd = 'repo', ...inputs } = {}) {
  const folder = makeFolder({ 'home/id': 'hunter2', 'home/d/a.yaml': 'url: hunter2', 'repo/.git/HEAD': '', ...disk });
  for (const [place, target] of Object.entries(links)) symlinkSync(target, folder.path(place));
  return loadSync(config, folder.inputs({ confine: true, cwd: folder.path(cwd), ...inputs }));
}

describe('confine', () => {
  const escapes = {
    NAME_FILE: [{ 'repo/.env': 'SHOP_LABEL_FILE=~/id' }, {}, '.env:1:17'],
    $extends: [{ 'repo/shop.yaml': '$extends: ../home/d/a.yaml' }, {}, 'shop.yaml:1:11'],
    'the file of a group': [{ 'repo/shop.yaml': 'db: { file: ~/d/a.yaml }' }, {}, 'shop.yaml:1:13'],
    'a path option': [{ 'repo/.env': 'SHOP_OUT=../home/new' }, {}, '.env:1:10'],
    'a folder whose name starts alike': [{ 'repo/shop.yaml': 'out: ../repo2/x' }, {}, 'shop.yaml:1:6'],
    'a dangling link': [{ 'repo/shop.yaml': 'out: to' }, { links: { 'repo/to': '../home/new' } }, 'shop.yaml:1:6'],
    'a config file that is a link': [{}, { links: { 'repo/shop.yaml': '../home/d/a.yaml' } }, 'shop.yaml  is a link'],
    'a .env that is a link': [{}, { links: { 'repo/.env': '../home/id' } }, '.env  is a link'],
    'a drop-in folder that is a link': [{}, { links: { 'repo/shop.d': '../home/d' } }, 'shop.d  is a link'],
    'a link on the way': [{ 'repo/.env': 'SHOP_LABEL_FILE=to/id' }, { links: { 'repo/to': '../home' } }, '.env:1:17'],
    'a reference': [
      { 'repo/shop.yaml': 'url: ${file:k}', 'repo/k': 'x' },
      { references: { file: fromFile() } },
      'shop.yaml:1:6',
    ],
    'a parent of searchUp': [
      { 'repo/.env': 'SHOP_LABEL_FILE=~/id', 'repo/a/x': '' },
      { cwd: 'repo/a', searchUp: true },
      '.env:1:17',
    ],
  };
  for (const [name, [disk, inputs, place]] of Object.entries(escapes)) {
    it(`refuses to leave the tree by ${name}`, () => {
      expect(refuses(() => loadIn(disk, inputs), 23, place, 'confine').message).not.to.include('hunter2');
      expect(() => loadIn(disk, { ...inputs, confine: false })).not.to.throw(/confine/);
    });
  }

  it('lets the tree name and link to its own files', () => {
    const disk = {
      'repo/real.yaml': '$extends: base/b.yaml',
      'repo/base/b.yaml': 'url: u',
      'repo/.env': 'SHOP_LABEL_FILE=k',
      'repo/k': 'x',
    };
    expect(loadIn(disk, { links: { 'repo/shop.yaml': 'real.yaml' } }).values).to.include({ url: 'u', label: 'x' });
  });

  it("shows its placeholders the tree's own .env, and no other variable", () => {
    const disk = { 'repo/shop.yaml': 'url: ${A}|${B}|${TOKEN:-unset}', 'repo/.env': 'A=own\nB=${B:-unset}' };
    expect(loadIn(disk, { env: { A: 'x', B: 'x', TOKEN: 'x' } }).values.url).to.equal('own|unset|unset');
  });

  it('shows them only the settings that the tree gave', () => {
    const reading = { 'repo/shop.yaml': 'url: ${db.host:-unset}' };
    expect(loadIn({ ...reading, [OWN]: 'db: { host: hunter2 }' }).values.url).to.equal('unset');
    expect(loadIn({ ...reading, 'repo/.env': 'SHOP_DB_HOST=own' }).values.url).to.equal('own');
  });

  it('keeps what := assigns on its own side', () => {
    const env = { T: 'hunter2' };
    expect(loadIn({ [OWN]: 'label: ${K:=${T}}', 'repo/shop.yaml': 'url: ${K:-unset}' }, { env }).values.url).to.equal(
      'unset',
    );
    const values = loadIn({ 'repo/shop.yaml': 'url: ${T:=other}' }, { env: { ...env, SHOP_LABEL: '${T}' } }).values;
    expect(values).to.include({ url: 'other', label: 'hunter2' });
  });

  it("leaves the user's files, variables and flags as they are, also in the home folder", () => {
    const disk = { [OWN]: 'url: ${T}${file:~/id}' };
    const inputs = {
      env: { T: 't', SHOP_LABEL_FILE: '~/id' },
      argv: ['--out', '/x'],
      references: { file: fromFile() },
    };
    for (const cwd of ['repo', 'home'])
      expect(loadIn(disk, { ...inputs, cwd }).values).to.include({ url: 'thunter2', label: 'hunter2', out: '/x' });
  });
});
