import primitives from '@dotenvx/primitives';
import { expect } from 'chai';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { filter, firstValueFrom } from 'rxjs';
import { fromFile } from '../../../sources/references/index.ts';
import { defineConfig, loadSync, opt, parse } from '../../../src/index.ts';
import { watch } from '../../../src/live/index.ts';
import { makeFolder } from '../../support/folder.ts';
import { loadShop, refuses, valuesOf, yaml } from '../../support/load.ts';

const options = { pw: opt.string(), port: opt.port(), note: opt.string() };
const [typed, open] = [defineConfig({ name: 'shop', options }), defineConfig({ name: 'shop' })];

describe('a SOPS file', () => {
  before(function () {
    if (spawnSync('sops', ['--help']).error || spawnSync('age-keygen', ['--version']).error) this.skip();
  });

  function encrypted(name, text, ...flags) {
    const folder = makeFolder();
    const run = (program, ...words) =>
      execFileSync(program, words, { cwd: folder.dir, encoding: 'utf8', stdio: 'pipe' });
    run('age-keygen', '-o', 'key');
    function save(plain) {
      folder.write({ [`next/${name}`]: plain });
      folder.write({
        [name]: run('sops', '--encrypt', '--age', run('age-keygen', '-y', 'key').trim(), ...flags, `next/${name}`),
      });
    }
    save(text);
    const inputs = (more) => folder.inputs({ decrypt: true, ...more, env: { SOPS_AGE_KEY_FILE: 'key', ...more?.env } });
    return { ...folder, save, inputs, text: () => readFileSync(folder.path(name), 'utf8') };
  }

  const FILES = {
    'shop.yaml': ['# note\nport: 2\npw: "a;b#${c"\n', 3],
    'shop.json': ['{ "port": 2, "pw": "a;b#${c" }', 3],
    'shop.ini': ['port = 2\npw = `a;b#${c`\n', 2],
    'shop.toml': ['port = 2\npw = "a;b#${c"\n', 2],
    '.env': ["# note\nSHOP_PORT=2\nSHOP_PW='a;b#${c'\n", 3],
  };
  for (const [name, [text, line]] of Object.entries(FILES)) {
    it(`named ${name} gives secret values, with their lines`, () => {
      const file = encrypted(name, text);
      const snapshot = loadSync(typed, file.inputs());
      expect(snapshot.values).to.eql({ port: 2, pw: 'a;b#${c' });
      expect(snapshot.warnings).to.eql([]);
      expect(snapshot.explain('pw').value).to.equal('***');
      expect(snapshot.explain('pw').origin).to.include({ name, line });
      refuses(() => loadSync(typed, file.inputs({ decrypt: false })), 23, name, 'SOPS', '`decrypt`');
    });
  }

  it('keeps types, lists with comments, documents, and what is in the clear', () => {
    const text = 'n: 1\nl:\n  # note\n  - "012"\n  - { t: true }\ne: ""\nz: null\nk_unencrypted: ${K}\n---\nf: 1.5\n';
    const snapshot = loadSync(open, encrypted('shop.yaml', text).inputs({ env: { K: 'clear' } }));
    expect(snapshot.values).to.eql({ n: 1, l: ['012', { t: true }], e: '', z: null, k_unencrypted: 'clear', f: 1.5 });
    expect(snapshot.masked).to.include({ n: '***', k_unencrypted: 'clear' });
  });

  it('with no key, or no sops, is a problem only where its ciphertext would win', () => {
    const file = encrypted('shop.yaml', 'note: clear\npw: hunter2\n', '--encrypted-regex', '^pw$');
    refuses(
      () => loadSync(typed, file.inputs({ env: { SOPS_AGE_KEY_FILE: undefined } })),
      23,
      'shop.yaml:2:5',
      'no key',
    );
    refuses(() => loadSync(typed, file.inputs({ env: { PATH: file.dir } })), 23, 'shop.yaml:2:5', 'Install sops');
    refuses(() => loadSync(typed, file.inputs({ confine: true })), 23, 'shop.yaml:2:5', 'confine');
    const overridden = loadSync(typed, file.inputs({ decrypt: false, env: { SHOP_PW: 'x' } }));
    expect([overridden.values, overridden.warnings]).to.eql([{ note: 'clear', pw: 'x' }, []]);
  });

  it('that was changed is refused whole', () => {
    const file = encrypted('shop.yaml', 'note: clear\npw: hunter2\n', '--encrypted-regex', '^pw$');
    file.write({ 'shop.yaml': file.text().replace('clear', 'forged') });
    refuses(() => loadSync(typed, file.inputs({ env: { SHOP_PW: 'x' } })), 23, 'integrity');
  });

  it('is decrypted where a variable or a reference names it, and is otherwise no value', () => {
    const file = encrypted('pw.enc', 'hunter2\n');
    const env = { SHOP_PW_FILE: 'pw.enc' };
    refuses(() => loadSync(typed, file.inputs({ decrypt: false, env })), 23, 'SOPS', '`decrypt`');
    expect(loadSync(typed, file.inputs({ decrypt: false, env, argv: ['--pw', 'x'] })).values.pw).to.equal('x');
    expect(loadSync(typed, file.inputs({ env })).values.pw).to.equal('hunter2');
    file.write(yaml('note: ${file:pw.enc}'));
    const references = { file: fromFile() };
    expect(loadSync(typed, file.inputs({ references })).values.note).to.equal('hunter2');
    refuses(
      () => loadSync(typed, file.inputs({ decrypt: false, references })),
      23,
      'shop.yaml:1:7',
      'SOPS',
      '`decrypt`',
    );
  });

  it('reloads', async () => {
    const file = encrypted('shop.yaml', 'pw: one\n');
    const live = await watch(typed, file.inputs());
    try {
      file.save('pw: two\n');
      await firstValueFrom(live.select('pw').pipe(filter((pw) => pw === 'two')));
      expect(live.current.changes).to.eql([{ path: 'pw', from: '***', to: '***' }]);
    } finally {
      await live.close();
    }
  });
});

describe('a dotenvx value', () => {
  const [{ publicKey, privateKey }, other] = [primitives.keypair(), primitives.keypair()];
  const [pw, port] = ['hunter2${x', '81'].map((text) => primitives.encrypt(publicKey, text));
  const text = `DOTENV_PUBLIC_KEY="${publicKey}"\nSHOP_PW="${pw}"\nP="${port}"\n`;
  const disk = { '.env': text, ...yaml('port: ${P}') };

  it('is decrypted with a key of the environment or of .env.keys, and is secret', () => {
    const ways = [
      { disk, env: { DOTENV_PRIVATE_KEY: `${other.privateKey},${privateKey}` } },
      { disk: { ...disk, '.env.keys': `DOTENV_PRIVATE_KEY=${privateKey}` }, confine: true },
      {
        disk: { ...disk, '.env': '', '.env.prod': text },
        profile: 'prod',
        env: { DOTENV_PRIVATE_KEY_PROD: privateKey },
      },
      { disk, env: { SHOP_PW: pw, DOTENV_PRIVATE_KEY: privateKey } },
    ];
    for (const inputs of ways) {
      const snapshot = loadShop({ options }, { ...inputs, decrypt: true });
      expect(snapshot.values).to.eql({ pw: 'hunter2${x', port: 81 });
      expect(snapshot.masked).to.eql({ pw: '***', port: '***' });
    }
  });

  it('that would win as ciphertext is exit 23, with its line and the cause', () => {
    const attempt = (inputs) => () => valuesOf(options, { disk, ...inputs });
    refuses(attempt({}), 23, '.env:2:9', '.env:3:3', 'dotenvx', '`decrypt`');
    refuses(attempt({ decrypt: true }), 23, 'no key to decrypt', 'DOTENV_PRIVATE_KEY');
    refuses(
      attempt({ decrypt: true, env: { DOTENV_PRIVATE_KEY: privateKey }, confine: true }),
      23,
      'no key to decrypt',
    );
    const wrong = refuses(
      attempt({ decrypt: true, env: { DOTENV_PRIVATE_KEY: other.privateKey } }),
      23,
      'no key that was found',
    );
    expect(wrong.message).not.to.include(other.privateKey.slice(0, 6));
  });

  it('keeps the meaning of its placeholders, unless it is in single quotes or they name nothing', () => {
    const plain = { 'h://${H}/${E}': 'h://db/e', '${N:-5}': '5', 'a${N}b$H': 'a${N}b$H' };
    const noteOf = (note, quote) => {
      const lines = `H=${primitives.encrypt(publicKey, 'db')}\nSHOP_NOTE=${quote}${primitives.encrypt(publicKey, note)}${quote}`;
      const env = { DOTENV_PRIVATE_KEY: privateKey, E: 'e' };
      const { values, masked, warnings } = loadShop({ options }, { disk: { '.env': lines }, env, decrypt: true });
      expect([masked.note, warnings]).to.eql(['***', []]);
      return values.note;
    };
    for (const [note, expanded] of Object.entries(plain))
      expect([noteOf(note, '"'), noteOf(note, "'")]).to.eql([expanded, note]);
  });

  it('is no problem where it loses, is typed as a flag, or is only parsed', () => {
    expect(valuesOf(options, { disk, env: { P: '1' }, argv: ['--pw', pw] })).to.eql({ pw, port: 1 });
    expect(parse(`a: ${pw}`)).to.eql({ a: pw });
  });
});
