import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { chmodSync, symlinkSync } from 'node:fs';
import { directory, dotenv, file, secrets } from '../../../sources/index.ts';
import { defineConfig, loadSync, opt } from '../../../src/index.ts';
import { makeFolder } from '../../support/folder.ts';
import { loadShop, refuses, valuesOf, warningsOf, yaml } from '../../support/load.ts';
import { isInstalled, runNode } from '../../support/process.ts';

const options = { l: opt.list(opt.string(), { merge: 'append' }) };
/** Files that each add their own name to the list, so that it shows the order of layers. */
const naming = (...names) =>
  Object.fromEntries(names.map((name) => [name, name.includes('.env') ? `SHOP_L=${name}` : `l: ${name}`]));
const order = (disk, inputs) => valuesOf(options, { disk, ...inputs }).l;
const PRINT = `import { defineConfig, loadSync } from 'varve';
  try { console.log(JSON.stringify(loadSync(defineConfig({ name: 'shop' })).values)); }
  catch (error) { console.log(error.exitCode, error.message); }`;

describe('the search for files', () => {
  it('layers all that it finds, with drop-ins, the profile and .local over each', () => {
    // prettier-ignore
    const names = [
      'home/.config/shop/config.yaml', 'home/.config/shop/config.prod.yml', 'home/.shop/config.yaml', '.shop/config.YAML', '.shop/config.d/a.yaml',
      'shop.yaml', 'shop.d/10-a.yaml', 'shop.d/20-b.yml', 'shop.prod.yaml', 'shop.local.yaml', '.env', '.env.prod', '.env.local',
    ];
    const skipped = [
      'shop.test.yaml',
      '.env.test',
      'shop.d/.hidden.yaml',
      'shop.d/c.yaml~',
      'shop.d/c.yaml.dpkg-old',
      'shop.d/#c.yaml#',
      'shop.d/README.md',
      'shop.d/sub/c.yaml',
    ];
    const snapshot = loadShop({ options }, { disk: naming(...skipped, ...names), argv: '--profile prod' });
    expect([snapshot.values.l, snapshot.warnings]).to.eql([names, []]);
  });

  it('honours XDG_CONFIG_HOME, and reads a folder with two roles once', () => {
    const folder = makeFolder(naming('xdg/shop/config.yaml', '.config/shop/config.yaml', '.shop/config.yaml'));
    const { values } = loadSync(
      defineConfig({ name: 'shop', options }),
      folder.inputs({ env: { HOME: folder.dir, XDG_CONFIG_HOME: folder.path('xdg') } }),
    );
    expect(values.l).to.eql(['xdg/shop/config.yaml', '.shop/config.yaml']);
  });

  it('looks beside the program', () => {
    const folder = makeFolder({ 'bin/main.mjs': PRINT, 'bin/.shop/config.toml': 'a = 1' });
    expect(runNode(folder, ['bin/main.mjs']).stdout).to.equal('{"a":1}\n');
  });

  it('is turned off by named files: the flag, else the variable, else the input', () => {
    const disk = naming('shop.yaml', 'a.yaml', 'b.yaml', 'c.yaml', 'd.yaml');
    const inputs = { files: ['d.yaml'], env: { SHOP_CONFIG: 'c.yaml:a.yaml' } };
    expect(order(disk, { ...inputs, argv: '--config b.yaml --config a.yaml' })).to.eql(['b.yaml', 'a.yaml']);
    expect(order(disk, inputs)).to.eql(['c.yaml', 'a.yaml']);
    expect(order(disk, { files: ['d.yaml'] })).to.eql(['d.yaml']);
    expect(order(disk, { files: [] })).to.equal(undefined);
  });

  it('takes the profile from the flag, else the variable, else the input', () => {
    const disk = naming('shop.a.yaml', 'shop.b.yaml', 'shop.c.yaml');
    expect(order(disk, { argv: '--profile a', env: { SHOP_PROFILE: 'b' }, profile: 'c' })).to.eql(['shop.a.yaml']);
    expect(order(disk, { env: { SHOP_PROFILE: 'b' }, profile: 'c' })).to.eql(['shop.b.yaml']);
    expect(order(disk, { profile: 'c' })).to.eql(['shop.c.yaml']);
    expect(warningsOf(loadShop({ options }, { disk, argv: '--profile d' }))).to.eql([
      '--profile  the profile "d" matches no file',
    ]);
    refuses(() => order(disk, { argv: '--profile ../a' }), 23, 'no slash');
  });

  it('refuses two files in one place, and names both', () => {
    refuses(() => order({ 'shop.yaml': '', 'shop.json': '{}' }), 23, 'shop.yaml', 'shop.json');
  });

  it('warns of a drop-in file that it cannot tell the format of', () => {
    expect(warningsOf(loadShop({ options }, { disk: naming('shop.d/10-a') }))[0]).to.include('shop.d/10-a  is skipped');
  });

  it('skips a folder named .env', () => expect(order({ '.env/bin/python': '' })).to.equal(undefined));
});

describe('a named file', () => {
  it('must exist, be no folder, and be within the limit', () => {
    refuses(() => order({}, { files: ['gone.yaml'] }), 23, 'gone.yaml  there is no such file');
    refuses(() => order({}, { envFiles: ['gone.env'] }), 23, 'gone.env');
    refuses(() => order({ 'etc/a': '' }, { files: ['etc'] }), 23, 'etc  is a folder');
    refuses(
      () => order(naming('a.yaml'), { files: ['a.yaml'], limits: { fileSize: 3 } }),
      20,
      'limit of 3 bytes',
      'limits.fileSize',
    );
    refuses(() => order({}, { files: ['/dev/zero'], limits: { fileSize: 100 } }), 20, 'limit');
    expect(
      order({}, { sources: [file('gone.yaml', { optional: true }), dotenv('gone', { optional: true })] }),
    ).to.equal(undefined);
  });

  it('is exit 23 without permission, even when the search found it', function () {
    const drop = 'if (process.getuid() === 0) process.setuid(65534);';
    const folder = makeFolder({ 'main.mjs': PRINT.replace('try', `${drop} try`), 'shop.yaml': 'a: 1' });
    chmodSync(folder.dir, 0o755);
    chmodSync(folder.path('shop.yaml'), 0);
    const { stdout, stderr } = runNode(folder, ['main.mjs']);
    // A Node 20 that is built on the system's libuv cannot stop being root.
    if (stderr.includes('setuid() disabled')) this.skip();
    expect(stdout).to.match(/^23 .*shop\.yaml {2}cannot be read: permission denied/s);
  });

  it('may be standard input or a pipe', function () {
    const folder = makeFolder({ 'main.mjs': PRINT });
    expect(runNode(folder, ['main.mjs', '--config', '-'], { input: 'a = 1' }).stdout).to.equal('{"a":1}\n');
    if (!isInstalled('bash')) this.skip();
    const script = '"$0" main.mjs --config <(sleep 0.2; echo "a: 2")';
    expect(spawnSync('bash', ['-c', script, process.execPath], { cwd: folder.dir, encoding: 'utf8' }).stdout).to.equal(
      '{"a":2}\n',
    );
  });

  it('can be given its format, and a folder can be a source', () => {
    expect(order({ 'a.yaml': 'l = x ; note' }, { sources: [file('a.yaml', { format: 'ini' })] })).to.eql(['x']);
    expect(order(naming('d/b.yaml', 'd/a.yaml'), { sources: [directory('d')] })).to.eql(['d/a.yaml', 'd/b.yaml']);
    refuses(() => order({}, { sources: [directory('d')] }), 23, 'no such folder');
  });
});

describe('$extends', () => {
  it('puts files of any format beneath, counted from the file, each once', () => {
    const disk = {
      'shop.yaml': 'l: shop\n$extends: [lib/a.json, lib/b.ini]',
      'lib/a.json': '{"$extends": "base.toml", "l": "a"}',
      'lib/b.ini': '$extends = base.toml\nl = b',
      'lib/base.toml': '\nl = "base"',
    };
    const snapshot = loadShop({ options }, { disk, strict: true });
    expect(snapshot.values.l).to.eql(['base', 'a', 'b', 'shop']);
    expect(snapshot.explain('l.0').origin).to.eql({ kind: 'file', name: 'lib/base.toml', line: 2, column: 5 });
  });

  it('shows a ring, through links too, and who named a missing file', () => {
    refuses(
      () => order({ ...yaml('$extends: b.yaml'), 'b.yaml': '$extends: shop.yaml' }),
      20,
      'shop.yaml → b.yaml → shop.yaml',
    );
    const folder = makeFolder(yaml('$extends: here/shop.yaml'));
    symlinkSync('.', folder.path('here'));
    refuses(() => loadSync(defineConfig({ name: 'shop' }), folder.inputs()), 20, 'ring');
    refuses(() => order(yaml('\n$extends: gone.yaml')), 23, 'gone.yaml', 'named by shop.yaml:2');
    refuses(() => order(yaml('$extends: {a: 1}')), 20, 'a path or a list');
  });
});

describe("a group's own file", () => {
  const grouped = {
    db: {
      file: opt.path({ groupFile: true, default: 'db.yaml' }),
      host: opt.string({ default: 'default' }),
      port: opt.port(),
    },
  };

  it('is named by any source, and lies between the defaults and the main files', () => {
    const disk = {
      ...yaml('db: {port: 2, file: etc/db.toml}'),
      'etc/db.toml': 'host = "own"\nport = 1',
      'other.yaml': 'host: other',
    };
    const snapshot = loadShop({ options: grouped }, { disk });
    expect(snapshot.values.db).to.include({ host: 'own', port: 2 });
    expect(snapshot.explain('db.host').origin).to.include({ name: 'etc/db.toml', line: 1 });
    expect(valuesOf(grouped, { disk, argv: '--db-file other.yaml' }).db.host).to.equal('other');
  });

  it('must exist unless the default names it', () => {
    expect(valuesOf(grouped).db.host).to.equal('default');
    refuses(() => valuesOf(grouped, { argv: '--db-file gone.yaml' }), 23, 'gone.yaml');
  });
});

describe('mounted secrets', () => {
  const mounted = {
    pw: opt.string(),
    db: { url: opt.string({ flag: false }), maxConns: opt.int() },
    log: opt.string(),
    logFile: opt.string(),
  };

  it('come from NAME_FILE, less one final newline, masked and never expanded', () => {
    for (const inputs of [{ env: { SHOP_PW_FILE: 's' } }, { disk: { '.env': 'SHOP_PW_FILE=s' } }]) {
      const snapshot = loadShop({ options: mounted }, { ...inputs, disk: { s: '${a}\n\r\n', ...inputs.disk } });
      expect([snapshot.values.pw, snapshot.warnings]).to.eql(['${a}\n', []]);
      expect(snapshot.explain('pw'))
        .to.deep.include({ value: '***', secret: true })
        .and.have.nested.property('origin.name', 'SHOP_PW_FILE');
    }
  });

  it('refuse NAME beside NAME_FILE, and a missing file', () => {
    refuses(
      () => valuesOf(mounted, { disk: { s: '' }, env: { SHOP_PW_FILE: 's', SHOP_PW: 'x' } }),
      25,
      'SHOP_PW_FILE',
      'SHOP_PW ',
    );
    refuses(() => valuesOf(mounted, { env: { SHOP_PW_FILE: 's' } }), 23, 'named by SHOP_PW_FILE');
  });

  it('need no file where a higher layer overrides the NAME_FILE of a .env', () => {
    const disk = { '.env': 'SHOP_PW_FILE=gone', s: 'x' };
    expect(valuesOf(mounted, { disk, env: { SHOP_PW: 'x' } }).pw).to.equal('x');
    expect(valuesOf(mounted, { disk: { ...disk, '.env.local': 'SHOP_PW_FILE=s' } }).pw).to.equal('x');
    refuses(() => valuesOf(mounted, { disk, env: { SHOP_PW: '' } }), 23, 'named by SHOP_PW_FILE');
  });

  it('say that the path in NAME_FILE is not expanded', () => {
    refuses(() => valuesOf(mounted, { disk: { '.env': 'SHOP_PW_FILE=${D}/s' } }), 23, 'placeholders are not expanded');
  });

  it('leave the variable of an option that is really named so', () => {
    expect(valuesOf(mounted, { env: { SHOP_LOG_FILE: 'x.log' } })).to.eql({ db: {}, logFile: 'x.log' });
  });

  it('come from a folder, under any spelling of the key', () => {
    for (const name of ['db.url', 'db_url', 'DB__URL', 'db/url', 'SHOP_DB_URL']) {
      const snapshot = loadShop(
        { options: mounted },
        { disk: { [`run/${name}`]: '${a}\n', 'run/..data/x': '' }, sources: [secrets('run')], strict: true },
      );
      expect(snapshot.values.db.url, name).to.equal('${a}');
      expect(snapshot.explain('db.url')).to.deep.include({
        value: '***',
        origin: { kind: 'file', name: `run/${name}` },
      });
    }
  });

  it('reach one field of an item, and a key of a map that has dots', () => {
    const peers = opt.list(opt.object({ host: opt.string(), pw: opt.string() }));
    const disk = { 'shop.yaml': 'peers: [{host: a}, {host: b}]', 'run/peers.0.pw': 'x', 'run/certs/tls.crt': 'y' };
    const sources = ({ files }) => [files, secrets('run')];
    expect(valuesOf({ peers, certs: opt.map(opt.string()) }, { disk, sources })).to.eql({
      peers: [{ host: 'a', pw: 'x' }, { host: 'b' }],
      certs: { 'tls.crt': 'y' },
    });
  });

  it('pass over a binary file in the folder, and do not show a bad value', () => {
    const disk = { 'run/store.jks': Uint8Array.of(0xfe, 0xed, 0xfe, 0xed, 0, 0, 0, 2, 0, 1, 0xff), 'run/pw': 'x' };
    expect(valuesOf(mounted, { disk, sources: [secrets('run')] }).pw).to.equal('x');
    refuses(
      () => valuesOf(mounted, { disk: { 'run/db.maxConns': 'FAKE' }, sources: [secrets('run')] }),
      22,
      'run/db.maxConns',
      'not ***',
    );
  });
});

describe('a named file', () => {
  it('is refused if its name is empty, as an unset shell variable leaves it', () => {
    const { problems } = refuses(() => loadShop({}, { argv: ['--config', ''] }), 23);
    expect(problems[0].message).to.equal('the name of a file is empty');
  });
});

describe('a no-break space', () => {
  it('gives a warning where it indents a key or leads a value', () => {
    const files = {
      'shop.yaml': ['a:\n\u00a0 b: 1', 2, 1],
      'shop.ini': ['a =\u00a01', 1, 4],
      '.env': ['A=\u00a01', 1, 3],
    };
    for (const [name, [text, line, column]] of Object.entries(files)) {
      const [{ code, origin }] = loadShop({}, { disk: { [name]: text } }).warnings;
      expect({ code, ...origin }).to.include({ code: 'encoding', name, line, column });
    }
    expect(loadShop({}, { disk: { 'shop.yaml': 'a: 10\u00a0km' } }).warnings).to.eql([]);
  });

  it('is named as the cause of a syntax error', () => {
    refuses(() => loadShop({}, { disk: { 'shop.yaml': 'a:\u00a01\nb: 2' } }), 20, 'shop.yaml:1:3  a no-break space');
    refuses(() => loadShop({}, { disk: { 'shop.toml': 'a =\u00a01' } }), 20, 'shop.toml:1:4  a no-break space');
  });
});

describe('a file that was copied or saved badly', () => {
  it('is refused in every format if a Markdown fence came along', () => {
    for (const [format, text] of Object.entries({ yaml: 'a: 1', json: '{}', toml: 'a = 1', ini: 'a = 1' })) {
      const disk = { [`shop.${format}`]: `\n\`\`\`${format}\n${text}\n\`\`\`\n` };
      refuses(() => loadShop({}, { disk }), 20, `shop.${format}:2:1  starts with a code fence`);
    }
  });

  it('is told that TOML takes no carriage return alone', () => {
    refuses(() => loadShop({}, { disk: { 'shop.toml': 'a = 1\rb = 2\r' } }), 20, 'shop.toml:1:6', 'carriage return');
  });
});

describe('files that were joined or mistyped', () => {
  it('give a warning for a byte order mark inside', () => {
    const [{ message }] = loadShop({}, { disk: { 'shop.yaml': 'a: 1\n\ufeffb: 2' } }).warnings;
    expect(message).to.match(/^shop\.yaml:2:1 {2}a byte order mark/);
  });

  it('give a warning, with no schema, where one is a single value beside keys', () => {
    const disk = { 'a.yaml': 'port: 1', 'b.yaml': 'port:2\nhost:db' };
    for (const files of [Object.keys(disk), Object.keys(disk).reverse()])
      refuses(() => loadShop({}, { disk, files, strict: true }), 20, 'b.yaml:1:1  holds a single value');
    expect(loadShop({}, { disk, files: ['b.yaml'] }).warnings).to.eql([]);
  });
});
