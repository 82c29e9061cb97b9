import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { symlinkSync } from 'node:fs';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { definition, project } from './varve.js';

const TOKEN = 'k9Zx81mmQ/44+aLp"0';
const SHOP = definition(`options: {
  api: { url: opt.url({ public: true }), token: opt.string({ secret: true }) },
  database: opt.url(),
  keys: opt.list(opt.string(), { secret: true }),
  tenants: opt.map(opt.object({ plan: opt.string(), key: opt.string({ secret: true }) })),
}`);

/** Scans `dist`, and gives what it names as `file:line option`. */
function scan(files, env: object = { SHOP_API_TOKEN: TOKEN }, words = 'dist --schema shop.mjs', prepare?) {
  const folder = project({ 'shop.mjs': SHOP, ...files });
  prepare?.(folder);
  const { status, stdout, stderr } = folder.varve(`scan ${words}`, { env });
  expect(stdout + stderr).not.to.include('k9Zx81mmQ');
  const found = Array.from(stderr.matchAll(/(\S+) {2}holds the secret of (.+)/g), ([, at, path]) => `${at} ${path}`);
  return { status, stderr, found };
}

describe('varve scan', () => {
  it('says nothing of a clean build', () => {
    const env = { SHOP_API_TOKEN: TOKEN, SHOP_API_URL: 'https://api.example' };
    expect(scan({ 'dist/a.js': 'fetch("https://api.example")' }, env)).to.eql({ status: 0, stderr: '', found: [] });
  });

  it('takes no public value for a secret, whatever its shape', () => {
    const key = 'AIzaSyA1234567890abcdefghijklmnopqrstuv';
    const files = { 'dist/a.js': key };
    expect(scan(files, { SHOP_API_TOKEN: TOKEN, SHOP_API_URL: `https://maps.example/?key=${key}` }).found).to.eql([]);
    expect(scan(files, { SHOP_DATABASE: `https://maps.example/?key=${key}` }).found).to.eql(['dist/a.js:1 database']);
  });

  it('names the file, line and option of each find, in text, binary and compressed files', () => {
    const { status, found } = scan({
      'dist/.hidden/a.js': `\nlet t=${JSON.stringify(TOKEN)},u=${JSON.stringify(TOKEN)}\r\n\n${TOKEN}`,
      'dist/b.wasm': Buffer.concat([Buffer.from([0, 0xff, 0xc3, 10, 0xe2]), Buffer.from(TOKEN)]),
      'dist/c.js.br': brotliCompressSync(`${TOKEN} ${'x'.repeat(200)}`),
      'dist/c.js.gz': gzipSync(`\n${TOKEN} ${'x'.repeat(200)}`),
      'dist/d.txt': Buffer.from(`\ufeff${TOKEN}`, 'utf16le'),
    });
    expect(status).to.equal(1);
    expect(found).to.eql([
      'dist/.hidden/a.js:2 api.token',
      'dist/.hidden/a.js:4 api.token',
      'dist/b.wasm:2 api.token',
      'dist/c.js.br:1 api.token',
      'dist/c.js.gz:2 api.token',
      'dist/d.txt:1 api.token, in UTF-16',
    ]);
  });

  it('finds what esbuild makes of a secret, in the code and in an inline source map', () => {
    const secret = `k9Zx81mmQ'é"</script>😀\`\\`;
    const stdin = { contents: `console.log(${JSON.stringify(secret)})`, sourcefile: 'a.js' };
    const [{ text }] = buildSync({ stdin, minify: true, sourcemap: 'inline', write: false }).outputFiles;
    expect(scan({ 'dist/a.js': text }, { SHOP_API_TOKEN: secret }).found).to.eql([
      'dist/a.js:1 api.token',
      'dist/a.js:2 api.token, in base64',
    ]);
  });

  it('looks for the items of a secret list, a secret field, the password of a URL, and a value that is shadowed', () => {
    const { found } = scan(
      {
        'shop.yaml': 'api: { token: old-k9Zx81mmQ }\ntenants: { acme: { plan: enterprise, key: acme-k9Zx81mmQ } }',
        'dist/a.js': 'two-k9Zx81mmQ\nacme-k9Zx81mmQ\npw@k9Zx81mmQ\nold-k9Zx81mmQ\nenterprise db.example',
      },
      {
        SHOP_API_TOKEN: TOKEN,
        SHOP_KEYS: 'one-k9Zx81mmQ,two-k9Zx81mmQ',
        SHOP_DATABASE: 'postgres://app:pw%40k9Zx81mmQ@db.example/shop',
      },
    );
    expect(found).to.eql([
      'dist/a.js:1 keys.1',
      'dist/a.js:2 tenants.acme.key',
      'dist/a.js:3 database',
      'dist/a.js:4 api.token',
    ]);
  });

  it("finds a private key however its lines end, and takes neither a library's header nor the public key for it", () => {
    const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
    const key = String(privateKey.export({ type: 'pkcs8', format: 'pem' }));
    const files = {
      'dist/a.js': JSON.stringify(key.replaceAll('\n', '\r\n')),
      'dist/b.js': `startsWith("-----BEGIN PRIVATE KEY-----");${publicKey.export({ type: 'spki', format: 'pem' })}`,
    };
    expect(scan(files, { SHOP_API_TOKEN: key }).found).to.eql(['dist/a.js:1 api.token']);
  });

  it('looks for the secrets of every command, unless one is named', () => {
    const serve = 'command({ options: { jwt: opt.string({ secret: true }), port: opt.port({ required: true }) } })';
    const files = { 'shop.mjs': definition(`commands: { serve: ${serve}, lint: command() }`), 'dist/a.js': TOKEN };
    expect(scan(files, { SHOP_SERVE_JWT: TOKEN }).found).to.eql(['dist/a.js:1 jwt']);
    expect(scan(files, { SHOP_SERVE_JWT: TOKEN }, 'dist --schema shop.mjs --command lint').found).to.eql([]);
  });

  it('skips a secret that is too short, and says so', () => {
    const { status, stderr } = scan({ 'dist/a.js': 'hunter2' }, { SHOP_API_TOKEN: 'hunter2', SHOP_KEYS: TOKEN });
    expect(status).to.equal(0);
    expect(stderr).to.match(/api\.token was skipped: it is too short/);
    expect(stderr).not.to.include('hunter2');
  });

  it('says so if it has no secret to look for, or no file to look in', () => {
    expect(scan({ 'dist/a.js': '' }, {}).stderr).to.include('no secret to look for');
    const makeEmpty = ({ path }) => execFileSync('mkdir', [path('dist')]);
    expect(scan({}, undefined, undefined, makeEmpty).stderr).to.include('dist  holds no file');
  });

  it('fails for a path that does not exist, and as a load does for a bad setting', () => {
    const missing = scan({});
    expect([missing.status, missing.stderr]).to.satisfy(
      ([code, text]) => code === 23 && /dist {2}does not exist/.test(text),
    );
    expect(scan({ 'dist/a.js': '' }, { SHOP_API_TOKEN: TOKEN, SHOP_DATABASE: 'x' }).status).to.equal(25);
  });

  it('takes the secrets from a file by their names, with no definition', () => {
    const files = { '.env': 'API_TOKEN=k9Zx81mmQ44\nHOST=api.example\n', 'dist/a.js': 'api.example\nk9Zx81mmQ44' };
    for (const flag of ['--file', '-e'])
      expect(scan(files, {}, `dist ${flag} .env`).found).to.eql(['dist/a.js:2 API_TOKEN']);
    expect(scan(files, {}, 'dist').stderr).to.include('Give --schema');
  });

  it('follows links without going round, and does not wait on a pipe', () => {
    const { found, stderr } = scan({ 'dist/a.js': '', 'other/b.js': TOKEN }, undefined, undefined, ({ path }) => {
      symlinkSync(path('dist'), path('dist/ring'));
      symlinkSync(path('other'), path('dist/linked'));
      symlinkSync(path('gone'), path('dist/dangling'));
      execFileSync('mkfifo', [path('dist/pipe')]);
    });
    expect(found).to.eql(['dist/linked/b.js:1 api.token']);
    expect(stderr).to.match(/dist\/dangling {2}was skipped[^]*dist\/pipe {2}was skipped/);
  });

  it('counts the lines after the tenth, and masks a secret in the name of a file', () => {
    const { found, stderr } = scan(
      { 'dist/k9Zx81mmQ44.js': 'k9Zx81mmQ44\n'.repeat(25) },
      { SHOP_API_TOKEN: 'k9Zx81mmQ44' },
    );
    expect(found).to.have.length(10).and.include('dist/***.js:10 api.token');
    expect(stderr).to.include('15 more lines');
  });
});
