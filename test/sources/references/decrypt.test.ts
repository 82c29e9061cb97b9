import primitives from '@dotenvx/primitives';
import { expect } from 'chai';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { filter, firstValueFrom } from 'rxjs';
import { dotenv } from '../../../sources/index.ts';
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
      execFileSync(program, words, {
        cwd: folder.dir,
        encoding: 'utf8',
        stdio: 'pipe',
        env: { PATH: process.env.PATH, SOPS_AGE_KEY_FILE: 'key' },
      });
    run('age-keygen', '-o', 'key');
    function save(plain) {
      folder.write({ [`next/${name}`]: plain });
      folder.write({
        [name]: run('sops', '--encrypt', '--age', run('age-keygen', '-y', 'key').trim(), ...flags, `next/${name}`),
      });
    }
    save(text);
    const inputs = (more) => folder.inputs({ decrypt: true, ...more, env: { SOPS_AGE_KEY_FILE: 'key', ...more?.env } });
    return { ...folder, save, run, inputs, text: () => readFileSync(folder.path(name), 'utf8') };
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

  it('named .env gives what sops gives, with each line end of a key that `sops set` put in', () => {
    const file = encrypted('.env', 'SHOP_NOTE=a\\nb\nSHOP_K_unencrypted=c\\nd\nSHOP_E=\nSHOP_H=a#b=c\n');
    const pem = '-----BEGIN KEY-----\nab+/=\n-----END KEY-----\n';
    file.run('sops', 'set', '.env', '["SHOP_PW"]', JSON.stringify(pem));
    const theirs = JSON.parse(file.run('sops', 'decrypt', '--output-type', 'json', '.env'));
    const { layers, faults } = dotenv().read(file.inputs());
    expect(Object.fromEntries(layers[0].variables.map(({ name, value }) => [name, value.text]))).to.eql(theirs);
    expect([theirs.SHOP_PW, faults]).to.eql([pem, []]);
  });

  it('named .env warns where sops reads a value otherwise, and shows none of it', () => {
    const file = encrypted('.env', 'SHOP_A=FAKE #b\nSHOP_B=FAKE \nSHOP_C="FAKE\nSHOP_D="FAKE # b"\nno name=1\n');
    const config = defineConfig({
      name: 'shop',
      options: { a: opt.string(), b: opt.string(), c: opt.string(), d: opt.string() },
    });
    const { values, warnings } = loadSync(config, file.inputs());
    expect(values).to.eql({ a: 'FAKE', b: 'FAKE', c: '"FAKE', d: 'FAKE # b' });
    const told = warnings.map(({ code, origin, message }) => [
      origin.line,
      code,
      /#|space|quote|skipped/.exec(message)[0],
    ]);
    expect(told).to.have.deep.members([
      [1, 'mangled-value', '#'],
      [2, 'mangled-value', 'space'],
      [3, 'mangled-value', 'quote'],
      [5, 'skipped-line', 'skipped'],
    ]);
    expect(JSON.stringify(warnings)).to.not.include('FAKE');
  });

  it('in .env warns where a backslash in double quotes is read differently', () => {
    const file = encrypted('.env', 'SHOP_PW="a\\\\b"\nSHOP_NOTE="a\\nb"\n');
    const { warnings } = loadSync(typed, file.inputs());
    expect(warnings.map(({ origin, message }) => [origin.line, message.includes('backslash')])).to.eql([[1, true]]);
  });

  it('that is read as a config file has origins with nothing but their place', () => {
    const file = encrypted('a.env', 'pw=x\nnot a name=y\n');
    const { warnings } = loadSync(typed, file.inputs({ files: ['a.env'] }));
    expect(warnings.map(({ origin }) => origin)).to.eql([{ kind: 'file', name: 'a.env', line: 2, column: 1 }]);
  });

  it('in INI may repeat a section, and have what only sops quotes', () => {
    const clear = 'm_unencrypted = """a\nb=c\n[z]"""\nb_unencrypted = `a;b`\n';
    const text = `top = t\n[a]\nx = p\n; note\n[b]\n${clear}"k=" = q\n[a]\ny = r\n[DEFAULT]\nz = s\n`;
    expect(loadSync(open, encrypted('shop.ini', text).inputs()).values).to.eql({
      top: 't',
      a: { x: 'p', y: 'r' },
      b: { m_unencrypted: 'a\nb=c\n[z]', b_unencrypted: 'a;b', 'k=': 'q' },
      DEFAULT: { z: 's' },
    });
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

  it('shows no piece of itself that reads as a variable', () => {
    const file = `N=n\nSHOP_NOTE="${primitives.encrypt(publicKey, '${N}k9$Zx81mmQ')}"`;
    const snapshot = loadShop(
      { options },
      { disk: { '.env': file }, env: { DOTENV_PRIVATE_KEY: privateKey }, decrypt: true },
    );
    expect(snapshot.report()).to.include('*** is not set').and.not.include('Zx81');
  });

  it('in a config file says to name that file as one of variables', () => {
    const inputs = { disk: { 'a.env': `pw=${pw}` }, files: ['a.env'], env: { DOTENV_PRIVATE_KEY: privateKey } };
    refuses(() => valuesOf(options, { ...inputs, decrypt: true }), 23, 'a.env:1', '`envFiles`', '--env-file');
  });

  function loadNote(note, quote = '"') {
    const lines = `H=${primitives.encrypt(publicKey, 'db')}\nSHOP_NOTE=${quote}${primitives.encrypt(publicKey, note)}${quote}`;
    const env = { DOTENV_PRIVATE_KEY: privateKey, E: 'e', EMPTY: '' };
    const { values, masked, warnings } = loadShop({ options }, { disk: { '.env': lines }, env, decrypt: true });
    expect(masked.note).to.equal('***');
    const theirs = () => primitives.parseSync(lines, { processEnv: env, fk: [] }).parsed.SHOP_NOTE;
    return { ours: values.note, theirs, warnings };
  }

  it('is expanded as dotenvx does it, unless it is in single quotes', () => {
    const notes = [
      'h://${H}/${E}',
      '${N:-5}',
      'a$H/$E',
      'a${H:+x}${N:+y}',
      'a${EMPTY+x}${EMPTY-y}',
      '${N:-$H}',
      'pa\\$word',
      '\\${H} \\$E $H',
      'a$1$',
    ];
    for (const note of notes) {
      for (const quote of ['"', "'"]) {
        const { ours, theirs, warnings } = loadNote(note, quote);
        expect([ours, warnings], note).to.eql([theirs(), []]);
      }
    }
  });

  it('stays whole, with a warning, where dotenvx would cut it or run a command', () => {
    for (const note of ['pa$FAKE', 'a${FAKE}b', '$(FAKE)$H', 'FAKE$$H']) {
      const { ours, warnings } = loadNote(note);
      expect([ours, warnings.map(({ code }) => code)]).to.eql([note, ['mangled-value']]);
      expect(JSON.stringify(warnings)).to.not.include('FAKE');
    }
  });

  it('is read again when .env.keys gets another key of the same length', async () => {
    const folder = makeFolder({ '.env': `SHOP_PW="${pw}"`, '.env.keys': `DOTENV_PRIVATE_KEY=${privateKey}\n` });
    const live = await watch(typed, folder.inputs({ decrypt: true }));
    try {
      folder.write({ '.env': `SHOP_PW="${primitives.encrypt(other.publicKey, 'two')}"` });
      await firstValueFrom(live.rejections$.pipe(filter(({ message }) => message.includes('no key that was found'))));
      folder.write({ '.env.keys': `DOTENV_PRIVATE_KEY=${other.privateKey}\n` });
      await firstValueFrom(live.select('pw').pipe(filter((pw) => pw === 'two')));
      expect(live.error).to.be.undefined;
    } finally {
      await live.close();
    }
  });

  it('is no problem where it loses, is typed as a flag, or is only parsed', () => {
    expect(valuesOf(options, { disk, env: { P: '1' }, argv: ['--pw', pw] })).to.eql({ pw, port: 1 });
    expect(parse(`a: ${pw}`)).to.eql({ a: pw });
  });
});
