import { expect } from 'chai';
import express from 'express';
import fastify from 'fastify';
import { once } from 'node:events';
import { directory, memory } from '../../sources/index.ts';
import { opt } from '../../src/index.ts';
import { inspector } from '../../src/inspect/index.ts';
import { makeFolder } from '../support/folder.ts';
import { runNode, VARVE } from '../support/process.ts';
import { MARK, services } from './serve.ts';

describe('the inspector', () => {
  const { start, listen } = services();
  const everything = async ({ text }) => {
    const all = await Promise.all(['/', '/json', '/health', '/metrics'].map(text));
    return all.join('\n').replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, 'TIME');
  };

  it('gives the report, the standing rejection and the history as JSON', async () => {
    const { live, json, save } = await start('port: 2');
    await save('port: 3\nworkers: 9');
    await save('port: x');
    const { history, error, ...rest } = await json();
    expect(rest).to.deep.include({ ...JSON.parse(live.current.report({ format: 'json' })), revision: 2 });
    expect(rest.needsRestart).to.eql(['workers']);
    expect(error.message).to.include('shop.yaml:1:7  port must be');
    expect(history.map(({ event }) => event)).to.eql(['snapshot', 'snapshot', 'rejected']);
    expect(history[1].changes).to.eql([{ path: 'port', from: 2, to: 3 }]);
    expect(history[2].problems).to.eql(error.problems);
    expect(Date.parse(history[2].time)).to.be.at.least(Date.parse(history[0].time));
    await save('port: 3\nworkers: 9');
    expect((await json()).error).to.equal(null);
  });

  it('follows a rejection in /health and /metrics', async () => {
    const { get, text, save } = await start('port: 2');
    const state = async () => [(await get('/health')).status, (await text('/metrics')).match(/^varve_\w+ \d+$/gm)];
    expect((await state())[0]).to.equal(200);
    await save('port: 3');
    await save('port: x');
    const [status, metrics] = await state();
    expect(status).to.equal(503);
    expect(metrics).to.include.members(['varve_revision 2', 'varve_last_reload_successful 0', 'varve_reloads_total 1']);
    expect(metrics.join()).to.match(/varve_rejections_total [1-9]/);
    await save('port: 3');
    expect((await state())[0]).to.equal(200);
  });

  it('has an entry for a recovery, with or without a new revision', async () => {
    const { json, text, save } = await start('port: 2');
    for (const port of ['x', 2, 'y', 3]) await save(`port: ${port}`);
    const events = (await json()).history.map(({ event, recovered }) => (recovered ? `${event}, recovered` : event));
    const told = events.filter((event, index) => event !== events[index - 1]);
    expect(told).to.eql(['snapshot', 'rejected', 'recovered', 'rejected', 'snapshot, recovered']);
    expect(await text('/'))
      .to.include('Recovered, revision 1')
      .and.include('Recovered, revision 2');
  });

  it('shows each resource: since when, its users, what is draining and the last failure', async () => {
    const { live, json, text, get, save } = await start(`port: 2\ndb: { pw: ${MARK} }`);
    const open = (port) => (port === 4 ? expect.fail(`no way in with ${MARK}`) : { port });
    const [resource] = [await live.resource('port', { open }), await live.resource('port', { open: () => ({}) })];
    await live.resource('db', { open: () => ({}), name: 'a "b"' });
    const headers = { 'if-none-match': (await get('/')).headers.get('etag') };
    let end;
    const used = resource.use(() => new Promise((done) => (end = done)));
    try {
      expect(await (await get('/', { headers })).text()).to.include('Users: 1, in use since');
      for (const port of [3, 4]) await save(`port: ${port}\ndb: { pw: ${MARK} }`);

      const { resources, error } = await json();
      expect(resources.map(({ name }) => name)).to.eql(['port', 'port (2)', 'a "b"']);
      const [{ since, users, draining, lastFailure }] = resources;
      expect([users, draining.length, draining[0].users]).to.eql([0, 1, 1]);
      expect(Date.parse(lastFailure.time)).to.be.at.least(Date.parse(since));
      expect(error.message).to.include('shop.yaml:1:7');
      expect(await text('/'))
        .to.include('Users: 1, draining since')
        .and.include('no way in with ***');
      expect((await text('/metrics')).split('\n')).to.include.members([
        'varve_resource_draining{resource="port"} 1',
        'varve_resource_failures_total{resource="port (2)"} 0',
        'varve_resource_users{resource="a \\"b\\""} 0',
        `varve_resource_start_time_seconds{resource="port"} ${Date.parse(since) / 1000}`,
      ]);
      expect(await everything({ text })).not.to.include(MARK);
    } finally {
      await (end(), used);
    }
  });

  it('shows the value that waits for a restart, masked if it is a secret', async () => {
    const options = { wait: opt.duration({ reload: false }), pw: opt.string({ secret: true, reload: false }) };
    const service = await start('wait: 1s\npw: old', { definition: { options } });
    await service.save(`wait: 2s\npw: ${MARK}`);
    await service.save(`wait: 45s\npw: ${MARK}`);
    const { waiting } = await service.json();
    expect(waiting.map(({ path, value, origin }) => [path, value, origin.line])).to.eql([
      ['wait', 45_000, 1],
      ['pw', '***', 2],
    ]);
    expect(await everything(service))
      .to.include('After a restart: <code>45s</code>')
      .and.not.include(MARK);
  });

  it('names the entries that are held back, and no longer when they are good', async () => {
    const options = { port: opt.port(), tenants: opt.map(opt.object({ seats: opt.int() }), { isolate: true }) };
    const { json, text, save } = await start('tenants: { a: { seats: 1 }, b: { seats: 1 } }', {
      definition: { options },
    });
    await save('tenants: { a: { seats: x }, b: { seats: 2 }, c: { seats: y } }');
    expect((await json()).heldBack).to.eql(['tenants.a', 'tenants.c']);
    expect(await text('/metrics')).to.include('\nvarve_held_back 2\n');
    const page = await text('/');
    expect(page).to.include('<code>tenants.a, tenants.c</code>').and.not.include('The last reload was rejected');
    expect(page.match(/badge held-back/g)).to.have.length(1);
    await save('tenants: { a: { seats: 1 }, b: { seats: 2 } }');
    expect(await json()).to.deep.include({ heldBack: [], error: null });
  });

  it('does not call a reload rejected for a key with a dot in an entry that is held back', async () => {
    const options = { tenants: opt.map(opt.map(opt.int()), { isolate: true }) };
    const { text, save } = await start('tenants: { a: { x.y: 1 } }', { definition: { options } });
    await save('tenants: { a: { x.y: many } }');
    expect(await text('/'))
      .to.include('<code>tenants.a</code>')
      .and.not.include('The last reload was rejected');
  });

  it('names an entry that is held back because its own file does not parse', async () => {
    const folder = makeFolder({ 'tenants/a.yaml': 'seats: 1', 'tenants/b.yaml': 'seats: 1' });
    const options = { tenants: opt.map(opt.object({ seats: opt.int() }), { isolate: true }) };
    const sources = [directory(folder.path('tenants'), { mount: ['tenants'], byName: true })];
    const { live, json } = await start('', { definition: { options }, sources });
    folder.write({ 'tenants/b.yaml': 'seats: [' });
    await live.reload();
    expect((await json()).heldBack).to.eql(['tenants.b']);
  });

  it('keeps a bounded history', async () => {
    const source = memory({ n: 0 });
    const { live, json } = await start('', { definition: {}, sources: [source] });
    for (let n = 1; n <= 105; n++) await (source.set({ n }), live.reload());
    source.set(Object.fromEntries(Array.from({ length: 129 }, (_, n) => [`k${n}`, n])));
    await live.reload();
    const { history } = await json();
    expect([history.length, history[0].revision]).to.eql([100, 8]);
    expect([history[99].changes.length, history[99].omitted]).to.eql([100, 30]);
  });

  it('bounds the history in bytes, and keeps the part of a long value that changed', async () => {
    const ids = (last) => [...Array(2000).keys(), last];
    const all = (last) =>
      Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`k${n}`, `${'é'.repeat(900)}${last}`]));
    const source = memory({ ids: ids(0) });
    const { live, json } = await start('', { definition: {}, sources: [source] });
    for (let n = 1; n <= 12; n++) await (source.set({ ids: ids(-n), ...all(n) }), live.reload());
    const { history } = await json();
    expect(Buffer.byteLength(JSON.stringify(history))).to.be.within(256 * 1024, 512 * 1024);
    const { revision, changes, omitted } = history.at(-1);
    expect([revision, changes.length + omitted, changes[0].cut]).to.eql([13, 41, true]);
    expect(changes[0].from).to.match(/^….*1999,-11]$/);
  });

  it('keeps no file alive through the texts in its history', () => {
    const main = `const { writeFileSync } = require('node:fs');
      const { defineConfig, opt } = require('varve');
      const save = (n) => writeFileSync('shop.yaml', '#' + 'x'.repeat(500_000) + '\\nmotd: a-text-that-is-long-enough-' + n);
      const heap = () => (gc(), process.memoryUsage().heapUsed / 2 ** 20);
      save(0);
      require('varve/live').watch(defineConfig({ name: 'shop', options: { motd: opt.string() } })).then(async (live) => {
        globalThis.inspect = require('varve/inspect').inspector(live);
        const before = heap();
        for (let n = 1; n <= 30; n++) await (save(n), live.reload());
        console.log(heap() - before);
        await live.close();
      });`;
    expect(parseFloat(runNode(makeFolder({ 'main.cjs': main }), ['--expose-gc', 'main.cjs']).stdout)).to.be.below(6);
  });

  it('says when the watch has been closed', async () => {
    const { live, text, json } = await start('port: 2');
    expect(await text('/')).to.include('Up to date');
    await live.close();
    expect(await text('/'))
      .to.include('No longer watching')
      .and.not.include('Up to date');
    expect((await json()).closed).to.equal(true);
  });

  it('has one fingerprint for the same values, from whatever sources and in whatever order', async () => {
    const of = async (text, env) => (await (await start(text, { definition: {}, env })).json()).fingerprint;
    const first = await of('a: 1\nb: [x]');
    expect(first).to.match(/^[\da-f]{12}$/);
    expect(await of('b: [x]', { SHOP_A: '1' })).to.equal(first);
    expect(await of('a: 2\nb: [x]')).not.to.equal(first);
  });

  it('serves the very same bytes for secrets of any content and length', async () => {
    const text = (secret) => `{ db: { pw: ${secret} }, motd: "pg://u:${secret}@h", port: 2, prot: 3 }`;
    const [short, long] = [await start(text(MARK)), await start(text(MARK.repeat(3)))];
    expect(await everything(short))
      .to.equal(await everything(long))
      .and.include('shop.yaml:1:13')
      .and.not.include(MARK);
  });

  it('leaves out the column of a problem that lies behind a secret', async () => {
    const { save, json } = await start(`{ db: { pw: ${MARK} }, port: 2 }`);
    await save(`{ db: { pw: ${MARK} }, port: x }`);
    const { error, history } = await json();
    for (const { message, origin } of [error.problems[0], history.at(-1).problems[0]]) {
      expect(message).to.match(/^shop\.yaml:1 {2}port/);
      expect(origin).to.eql({ kind: 'file', name: 'shop.yaml', line: 1 });
    }
  });

  const behindSecret = {
    'that only the rejected file has': ['port: 2', (secret) => `{ db: { pw: ${secret} }, port: x }`],
    'in a file that does not parse': ['port: 2', (secret) => `db: { pw: "${secret}" ]`],
    'under a key that is not known': ['port: 2', (secret) => `{ pasword: ${secret}, port: 3, prot: 1 }`],
    'that looks like a key': ['port: 2', (secret) => `{ db: { pw: "${secret}: 1" }, port: 3 }`],
    'in a list under a key that is not known': ['port: 2', (secret) => `{ keys: [${secret}:a, b], port: 3 }`],
    'that a placeholder falls back on': ['port: 2', (secret) => `{ motd: "\${SET:-${secret}}", port: 3 }`],
  };
  for (const [name, [first, text]] of Object.entries(behindSecret)) {
    it(`does not tell the length of a secret ${name}`, async () => {
      const [short, long] = [await start(first, { env: { SET: 'a' } }), await start(first, { env: { SET: 'a' } })];
      await short.save(text(MARK));
      await long.save(text(MARK.repeat(3)));
      expect(await everything(short))
        .to.equal(await everything(long))
        .and.not.include(MARK);
    });
  }

  it('keeps a column that has only served values before it', async () => {
    const { json } = await start('{"port":2,"motd":"a, b","db":{"pw":"x"},"workers":3}');
    expect((await json()).entries.map(({ origin }) => origin.column)).to.eql([9, undefined, 18, 36]);
  });

  it('masks the credentials in a key', async () => {
    const text = (secret, n) => `a: [{ "https://u:${secret}@h": 1 }]\n"pg://u:${secret}@h": ${n}`;
    const [one, other] = [
      await start(text(MARK, 1), { definition: {} }),
      await start(text('x', 2), { definition: {} }),
    ];
    await one.save(text(MARK, 2).replace(': 1', ': 1, b: 2'));
    await one.save(text(MARK, 2));
    expect(await everything(one)).not.to.include(MARK);
    expect((await one.json()).fingerprint).to.equal((await other.json()).fingerprint);
  });

  it('only reads, and knows its paths', async () => {
    const { get } = await start('port: 2');
    const posted = await get('/json', { method: 'POST' });
    expect([posted.status, posted.headers.get('allow')]).to.eql([405, 'GET, HEAD']);
    const head = await get('/health?x=1', { method: 'HEAD' });
    expect([head.status, await head.text(), head.headers.get('cache-control')]).to.eql([200, '', 'no-store']);
    expect((await get('/healthz')).status).to.equal(404);
    expect(() => inspector({})).to.throw(TypeError, 'await watch()');
  });

  it('says that the page has not changed until it has, if only in an origin', async () => {
    const { get, save } = await start('port: 2');
    const headers = { 'if-none-match': (await get('/')).headers.get('etag') };
    expect((await get('/', { headers })).status).to.equal(304);
    await save('\nport: 2');
    expect(await (await get('/', { headers })).text()).to.include('shop.yaml:2:7');
  });

  it('answers 500 for a value that cannot be written, and does not quote the error', async () => {
    const odd = opt.custom(
      () =>
        new (class {
          toJSON = () => expect.fail(MARK);
        })(),
    );
    const response = await (await start('odd: x', { definition: { options: { odd } } })).get('/json');
    expect([response.status, (await response.text()).includes(MARK)]).to.eql([500, false]);
  });

  it("leaves the process its warning of a subscriber's failure", async () => {
    const { live } = await start('port: 2');
    const listeners = process.listeners('warning');
    process.removeAllListeners('warning');
    try {
      const warned = once(process, 'warning');
      live.snapshots$.subscribe(() => expect.fail('it broke'));
      expect((await warned)[0].message).to.include('it broke');
    } finally {
      listeners.forEach((listener) => process.on('warning', listener));
    }
  });

  describe('under a prefix', () => {
    async function expectAllPaths(address) {
      for (const end of ['', '/', '?a=b']) {
        const page = await fetch(`${address}/admin/config${end}`, { headers: { accept: 'text/html' } });
        expect(await page.text()).to.include('shop.yaml:1:7');
        expect(page.headers.get('content-security-policy')).to.include("default-src 'none'");
      }
      expect((await (await fetch(`${address}/admin/config/json`)).json()).revision).to.equal(1);
      expect(await (await fetch(`${address}/admin/config/health/`)).json()).to.eql({ status: 'ok', revision: 1 });
      expect(await (await fetch(`${address}/admin/config/metrics`)).text()).to.include('varve_revision 1');
    }

    it('works in Express', async () => {
      const app = express().use('/admin/config', (await start('port: 2')).inspect);
      await expectAllPaths((await listen(app)).address);
    });

    it('works in Fastify', async () => {
      const { inspect } = await start('port: 2');
      const app = fastify().get('/admin/config*', (request, reply) => inspect(request.raw, reply.hijack().raw));
      await app.ready();
      await expectAllPaths((await listen(app.routing)).address);
    });
  });
});

describe('varve explain --html', () => {
  const explain = (text, ...flags) => runNode(makeFolder({ 'a.yaml': text }), [VARVE, 'explain', 'a.yaml', ...flags]);

  it('writes the page, or a part of it, with no secret and none of what only a service has', () => {
    const { status, stdout } = explain(`db: { port: 2 }\nother: 1\ntoken: ${MARK}`, '--html');
    expect(status).to.equal(0);
    expect(stdout)
      .to.match(/^<!doctype html>/)
      .and.include('a.yaml:1:13')
      .and.include('a.yaml:2:8');
    expect(stdout).not.to.include(MARK).and.not.include('id="history"');
    expect(explain('db: { port: 2 }\nother: 1', '--html', '--key', 'db').stdout).not.to.include('a.yaml:2:8');
  });

  it('shows the problems of a load that fails, and ends with their code', () => {
    const { status, stdout } = explain('a: 1\nb: ${GONE:?}', '--html');
    expect(status).to.equal(24);
    expect(stdout).to.include('GONE must be set').and.include('a.yaml:1:4');
  });

  it('does not go with --json or --show-secrets', () => {
    for (const flag of ['--json', '--show-secrets'])
      expect(explain('a: 1', '--html', flag)).to.include({ status: 13, stdout: '' });
  });
});
