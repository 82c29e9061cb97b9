import { expect } from 'chai';
import { join } from 'node:path';
import { ROOT } from '../support/folder.js';
import { runNode } from '../support/process.js';
import { project } from './varve.js';

const QUIET = { status: 0, stdout: '', stderr: '' };

/** Writes a definition from `files`, and gives its code and the values that it loads from them under --strict. */
function initialised(files, env = {}) {
  const here = project(files);
  const names = Object.keys(files);
  expect(here.varve(['init', ...names, '--name', 'shop', '-o', 'def.mjs'], { env })).to.deep.equal(QUIET);
  const values = here.json([...names, '--schema', 'def.mjs', '--strict'], { env });
  return { here, code: here.read('def.mjs'), values, unchecked: () => here.json(names, { env }) };
}

describe('varve init', () => {
  it('writes types, and plain values as defaults', () => {
    const { code } = initialised({
      'a.yaml':
        'port: 80\nratio: 1.0\ndb:\n  host: localhost\n  password: hunter2\n  pool: ${POOL:-4}\npeers: [{id: 1}]\n',
    });
    expect(code).to.equal(`import { defineConfig, opt } from 'varve';

export default defineConfig({
  name: 'shop',
  options: {
    port: opt.port({ default: 80 }),
    ratio: opt.number({ default: 1 }),
    db: {
      host: opt.string({ default: 'localhost' }),
      password: opt.string({ secret: true }),
      pool: opt.int({ env: 'POOL' }),
    },
    peers: opt.list(opt.object({
      id: opt.int(),
    })),
  },
});
`);
  });

  for (const [what, files] of Object.entries({
    'keys that cannot be options': {
      'a.yaml': 'hosts: {a.example: 1, "": 2}\nvars: {Path: a, PATH: b}\n"a b/c": 1\n$schema: x\n404: y\n',
    },
    'keys whose flags and variables would clash': {
      'a.yaml':
        'db: {readTimeout: 1, read: {timeout: 2}}\ndbRead: {timeout: 3}\ndb_read_timeout: 4\n名前: a\n住所: b\n',
    },
    'keys that varve has a use for': {
      'a.json': '{"config": "x", "profile": "y", "help": 1, "__proto__": {"constructor": 1}}',
    },
    'mixed and empty collections': {
      'a.yaml': 'a: [1, x, {b: 2}]\nb: []\nc: {}\nd: [[1], []]\ne: [{x: 1}, {y: null}]\nf: [1, null]\n',
    },
    'numbers of every kind': {
      'a.yaml': 'a: 0x1F\nb: 1e3\nc: 0640\nd: 2.10\ne: -0.5\nf: [1, 2.5]\ng: 0o17\nh: 1e30\n',
    },
    placeholders: {
      'a.yaml':
        'a: ${A:-1}\nb: "${A:-1}"\nc: $${A}\nd: [${A:-x}, 2]\ne: {k.1: ${A:-x}, k.2: 2}\nf: h:${g.h}\ng: {h: 1}\n',
    },
    'untyped text': { 'a.ini': 'a = 1\nb = on\nbare\n[s]\nlist[] = x\nlist[] = 2\n[m]\na.b = x\nc/d = 1\n' },
    'files that disagree': {
      'a.yaml': 'n: 1\nm: {a.b: 1, c.d: {x: 1}}\ns: {a: 1}\n',
      'b.toml': 'n = "auto"\ns = 2\n[m]\n"e.f" = "x"\n"c.d".y = 2\n',
    },
    'text that looks like code': {
      'a.json': JSON.stringify({ "a'); throw 9; ('": 'b\\\'"`*/\u2028', c: ["'", '\\'] }),
    },
  })) {
    it(`gives the same values under --strict for ${what}`, () => {
      const { values, unchecked, code } = initialised(files);
      expect(values).to.deep.equal(unchecked());
      expect(code).to.include('options: {');
    });
  }

  it('reads a dotted key at the top as a group, and keeps a null', () => {
    const here = project({ 'a.yaml': 'server.port: 1\nserver: {host: h}\nx: 1\n', 'b.yaml': 'x: null\n' });
    expect(here.varve('init a.yaml b.yaml --name shop -o def.mjs').stderr).to.include('as it does server.port');
    expect(here.json('a.yaml b.yaml --schema def.mjs --strict')).to.deep.equal({
      server: { port: 1, host: 'h' },
      x: null,
    });
  });

  it('falls back on a definition that takes any key, and says so', () => {
    const here = project({ 'a.yaml': 'Path: 1\nPATH: 2\n' });
    expect(here.varve('init a.yaml --name shop -o def.mjs').stderr).to.match(/takes any key .*PATH/);
    expect(here.json('a.yaml --schema def.mjs --strict')).to.deep.equal({ Path: 1, PATH: 2 });
  });

  it('marks secrets wherever they are, and copies none', () => {
    const { here, code } = initialised({
      'a.yaml': `apiKey: &k hunter1\ncopy: *k\ndsn: u:hunter2@tcp(h)/db\nurl: pg://u:hunter3@h\nconn: Server=h;Password=hunter4
via: \${MY_TOKEN:-hunter5}\nusers: [{name: a, password: hunter6}]\nurls: [http://u:hunter7@h]\nrepo: https://hunter8@h/r\n`,
      'b.yaml': 'url: pg://h\n',
      '.env': 'STRIPE_SECRET=hunter9\n',
    });
    expect(code).to.not.include('hunter');
    expect(here.varve('explain a.yaml .env --schema def.mjs'))
      .to.include({ status: 0 })
      .and.have.property('stdout')
      .not.include('hunter');
  });

  it('copies no value that looks like a token or is part of a secret', () => {
    const { code } = initialised({
      'a.yaml': 'hook: https://h/T0AB12CD34EF56\npassword: correct-horse\nnote: correct-horse!\n',
    });
    expect(code).to.not.match(/T0AB|horse/);
  });

  it('gives each entry of .env an option under its own name, unless it has a use already', () => {
    const { code, values } = initialised({
      'a.yaml': 'port: 1\ndb: {host: "${HOST}"}\n',
      '.env': 'SHOP_PORT=2\nSHOP_DB_USER=me\nSHOP_S3_BUCKET=b\nHOST=h\nDATABASE_URL=pg://h\nPORT=3\n',
    });
    expect(values).to.deep.equal({
      port: 2,
      db: { host: 'h', user: 'me' },
      s3Bucket: 'b',
      databaseUrl: 'pg://h',
      port2: 3,
    });
    expect(code).to.include("databaseUrl: opt.string({ env: 'DATABASE_URL' })").and.include('user: opt.string(),');
  });

  it("reads the program's own files when none is named, and prints the code", () => {
    const here = project({ 'shop.toml': 'a = true\n', '.env': 'B=1\n' });
    expect(here.varve('init --name shop').stdout).to.include('a: opt.boolean').and.include("b: opt.int({ env: 'B' })");
    here.refused('init --name other --from yaml', 11);
    project().refused('init --name shop', 10);
  });

  it('replaces a file only with --force', () => {
    const here = project({ 'a.yaml': 'a: 1\n', 'def.mjs': 'mine' });
    expect(here.refused('init a.yaml --name shop -o def.mjs', 23)).to.include('--force');
    expect(here.read('def.mjs')).to.equal('mine');
    here.varve('init a.yaml --name shop -o def.mjs --force');
    expect(here.read('def.mjs')).to.include('defineConfig');
  });

  it('does not write over a file that it reads, even by force', () => {
    const here = project({ 'a.yaml': 'a: 1' });
    expect(here.refused('init a.yaml --name shop -o a.yaml --force', 11)).to.include('also read');
    expect(here.read('a.yaml')).to.equal('a: 1');
  });

  it('writes CommonJS where Node expects it', () => {
    const here = project({ 'a.yaml': 'a: 1\n', 'package.json': '{ "type": "commonjs" }' });
    here.varve('init a.yaml --name shop -o def.js');
    expect(here.json('--schema def.js')).to.deep.equal({ a: 1 });
  });

  it('writes TypeScript that passes the strict checks', function () {
    this.timeout(120_000);
    const here = project({
      'a.yaml': 'n: 1\nid: 12345678901234567891\nm: {a.b: 1}\nl: [{a: [x]}]\n',
      'b.yaml': 'n: x\n',
    });
    here.varve('init a.yaml b.yaml --name shop -o def.mts');
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    const args = [tsc, '--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', 'def.mts'];
    expect(runNode(here, args)).to.deep.equal(QUIET);
  });
});
