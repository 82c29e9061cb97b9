// The recipes of docs/resources.md, as they are written there, against the real servers and frameworks.
import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { get } from 'node:https';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { defineConfig, opt } from 'varve';
import { watch } from 'varve/live';
import { memory } from 'varve/sources';
import { freePorts } from '../../examples/fleet/cluster.js';
import { findPostgres, startPostgres } from '../../examples/rotation/postgres.js';
import { makeFolder, ROOT } from '../support/folder.js';
import { isInstalled } from '../support/process.js';
import { replace, until } from './watching.js';

const page = readFileSync(join(ROOT, 'docs/resources.md'), 'utf8');
const blocks = Array.from(page.matchAll(/^```js file=(\S+)\n(.*?)^```$/gms), ([, name, code]) => [name, code]);

/** Imports one block of the page, or `code` beside them. It skips the test without one of `packages`. */
function recipe(test, name, packages = [], code = undefined) {
  const folder = makeFolder({ ...Object.fromEntries(blocks), ...(code && { [name]: code }) });
  for (const wanted of packages) {
    const places = createRequire(import.meta.url).resolve.paths(wanted);
    const found = places.map((place) => join(place, wanted)).find(existsSync) ?? test.skip();
    mkdirSync(dirname(folder.path(`node_modules/${wanted}`)), { recursive: true });
    symlinkSync(found, folder.path(`node_modules/${wanted}`));
  }
  return import(pathToFileURL(folder.path(name)).href);
}

/** Keeps four calls of `request` running for as long as `changes` takes. It rejects if one of them fails. */
async function underLoad(request, changes) {
  let isOver = false;
  const load = Array.from({ length: 4 }, async () => {
    while (!isOver) await request();
  });
  await Promise.all([...load, changes().finally(() => (isOver = true))]);
}

describe('the recipes for resources', function () {
  this.timeout(120_000);

  describe('on PostgreSQL', () => {
    const options = { database: { host: opt.string(), port: opt.port(), database: opt.string(), user: opt.string(), password: opt.string({ secret: true }) } }; // prettier-ignore
    const whoAmI = (db) => db.use(async (pool) => (await pool.query('select current_user, pg_sleep(0.005)')).rows[0].current_user); // prettier-ignore
    const connections = async () => (await server.query(`select 1 from pg_stat_activity where usename <> 'admin'`)).length; // prettier-ignore
    let server;
    const as = (user, more) => ({ database: { host: server.host, port: server.port, database: 'postgres', user, password: `${user}-k9Zx81`, ...more } }); // prettier-ignore

    before(async function () {
      if (!findPostgres()) this.skip();
      server = await startPostgres();
      for (const user of ['one', 'two']) await server.query(`create user ${user} password '${user}-k9Zx81'`);
    });
    after(() => server?.stop());

    it('fail no query through a wrong password, a wrong port and a new user', async function () {
      const { openDatabase } = await recipe(this, 'postgres.mjs', ['pg']);
      const source = memory(as('one'));
      const live = await watch(defineConfig({ name: 'shop', options }), { sources: [source] });
      const set = async (values) => (source.set(values), (await live.reload()).error?.message);
      try {
        const db = await openDatabase(live);
        await underLoad(
          () => whoAmI(db),
          async () => {
            expect(await set(as('two', { password: 'q7Lm30vv' }))).to.include('authentication failed');
            expect(await set(as('two', { port: (await freePorts(1))[0] }))).to.include('ECONNREFUSED');
            expect([await whoAmI(db), await set(as('two')), await whoAmI(db)]).to.eql(['one', undefined, 'two']);
          },
        );
      } finally {
        await live.close();
      }
      await until(async () => (await connections()) === 0);
    });

    it('give NestJS a database that follows, and closes with the app', async function () {
      const code = `
        import { NestFactory } from '@nestjs/core';
        import { providersFor } from './providers.mjs';
        export * from './providers.mjs';
        export const boot = (config) =>
          NestFactory.createApplicationContext({ module: class App {}, providers: providersFor(config) }, { logger: false, abortOnError: false });`;
      const { boot, SETTINGS, DATABASE } = await recipe(this, 'app.mjs', ['pg', '@nestjs/core'], code);
      const source = memory(as('one'));
      const app = await boot(defineConfig({ name: 'shop', options, inputs: { sources: [source] } }));
      const db = app.get(DATABASE);
      try {
        expect(await whoAmI(db)).to.equal('one');
        source.set(as('two'));
        await app.get(SETTINGS).reload();
        expect(await whoAmI(db)).to.equal('two');
      } finally {
        await app.close();
      }
      expect(await whoAmI(db).catch(({ message }) => message)).to.include('has been closed');
    });
  });

  it('fail no Redis command through a wrong password, a wrong port and another database', async function () {
    if (!isInstalled('redis-server')) this.skip();
    const { openCache } = await recipe(this, 'redis.mjs', ['redis']);
    const [[port, unused], password] = [await freePorts(2), randomUUID()];
    const flags = ['--bind', '127.0.0.1', '--port', `${port}`, '--requirepass', password, '--save', ''];
    const server = spawn('redis-server', flags, { cwd: makeFolder().dir, stdio: ['ignore', 'pipe', 'ignore'] });
    let printed = '';
    server.stdout.on('data', (chunk) => (printed += chunk));
    const source = memory({ redis: { url: `redis://:${password}@127.0.0.1:${port}/0` } });
    const config = defineConfig({ name: 'shop', options: { redis: { url: opt.string({ secret: true }) } } });
    const live = await watch(config, { sources: [source] });
    const set = async (url) => (source.set({ redis: { url } }), (await live.reload()).error?.message);
    try {
      await until(() => printed.includes('Ready to accept'));
      const cache = await openCache(live);
      await underLoad(
        () => cache.use((client) => client.incr('count')),
        async () => {
          expect(await set(`redis://:q7Lm30vv@127.0.0.1:${port}/1`)).to.include('WRONGPASS');
          expect(await set(`redis://:${password}@127.0.0.1:${unused}/1`)).to.include('ECONNREFUSED');
          expect(await set(`redis://:${password}@127.0.0.1:${port}/1`)).to.equal(undefined);
        },
      );
      const clients = () => cache.use((client) => client.clientList());
      await until(async () => (await clients()).length === 1);
      expect((await clients())[0].db).to.equal(1);
    } finally {
      await live.close();
      server.kill();
    }
  });

  it('fail no HTTPS request while the certificate and then the key is renewed', async function () {
    if (!isInstalled('openssl')) this.skip();
    const { secureServer } = await recipe(this, 'https.mjs');
    const folder = makeFolder();
    const [old, renewed] = ['old', 'new'].map((name) => {
      const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out cert -subj /CN=${name}`;
      const words = [...request.split(' '), '-addext', 'subjectAltName=IP:127.0.0.1'];
      execFileSync('openssl', words, { cwd: folder.dir, stdio: 'ignore' });
      return { cert: readFileSync(folder.path('cert')), key: readFileSync(folder.path('key')) };
    });
    folder.write(old);
    const config = defineConfig({
      name: 'shop',
      options: { tls: { cert: opt.string(), key: opt.string({ secret: true }) } },
    });
    const live = await watch(config, folder.inputs({ env: { SHOP_TLS_CERT_FILE: 'cert', SHOP_TLS_KEY_FILE: 'key' } }));
    const server = (await secureServer(live, (_, response) => response.end())).listen(0, '127.0.0.1');
    await once(server, 'listening');
    async function servedBy() {
      const request = get({
        host: '127.0.0.1',
        port: server.address().port,
        ca: [old.cert, renewed.cert],
        agent: false,
      });
      const [response] = await once(request, 'response');
      return response.resume().socket.getPeerCertificate().subject.CN;
    }
    try {
      await underLoad(servedBy, async () => {
        replace(folder.path('cert'), renewed.cert);
        await until(() => live.error);
        expect(live.error.message).to.include('tls could not be opened with the new tls.cert').and.include('mismatch');
        expect(await servedBy()).to.equal('old');
        replace(folder.path('key'), renewed.key);
        await until(() => !live.error);
        expect(await servedBy()).to.equal('new');
      });
    } finally {
      server.close();
      await live.close();
    }
  });
});
