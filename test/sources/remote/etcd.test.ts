import { inspect } from 'node:util';
import { expect } from 'chai';
import { etcd } from '../../../sources/index.js';
import { defineConfig, load, opt } from '../../../src/index.js';
import { base64, freePorts, needsEtcd, startEtcd } from '../../support/etcd.js';
import { cleanUp, errorFrom, later, loadFrom, makeCertificate, observe, only, relay } from './servers.js';

describe('etcd', () => {
  let cluster;
  needsEtcd();
  before(async () => (cluster = await startEtcd()));
  beforeEach(() => cluster.ask('kv/deleterange', { key: base64('\0'), range_end: base64('\0') }));
  afterEach(cleanUp);
  after(() => cluster?.stop());
  const shop = (more = {}) => etcd({ endpoints: cluster.endpoints, prefix: '/shop', ...more });

  it('reads the keys of a prefix as text that the options type, each with its key as origin', async () => {
    await cluster.put({ '/shop/database/maxConns': '25', '/shop/text': '0640', '/shop/labels/a.B': '', '/shop/': '' });
    const snapshot = await loadFrom(shop());
    expect(snapshot.values).to.eql({ database: { maxConns: 25 }, text: '0640', labels: { 'a.B': '' } });
    expect(snapshot.explain('database.maxConns').origin).to.eql({ kind: 'remote', name: '/shop/database/maxConns' });
  });

  it('reads lists and maps as a variable would spell them, and __proto__ as data', async () => {
    await cluster.put({ '/shop/ports': '1,2', '/shop/tags': '{"k":"v"}', '/shop/labels/__proto__': 'x' });
    const options = { ports: opt.list(opt.int()), tags: opt.map(opt.string()), labels: opt.map(opt.string()) };
    const { values } = await load(defineConfig({ name: 'shop', options }), only(shop()));
    expect(JSON.stringify(values)).to.equal('{"ports":[1,2],"tags":{"k":"v"},"labels":{"__proto__":"x"}}');
  });

  it('does not take the keys of a longer name, with or without a final slash', async () => {
    await cluster.put({ '/shop/a': '1', '/shopping/b': '2', '/shop0': '3', '/shop.b': '4' });
    for (const prefix of ['/shop', '/shop/']) {
      const { values, warnings } = await loadFrom(shop({ prefix }));
      expect([values.a, values.b, warnings]).to.eql([1, undefined, []]);
    }
  });

  it('reports an empty prefix as not found, which is no fault', async () => {
    const { faults, lookups } = await shop().read();
    expect([faults, lookups]).to.eql([[], [{ kind: 'remote', name: 'etcd /shop', found: false }]]);
  });

  for (const [what, keys, says] of [
    ['holds a bad value', { '/shop/database/maxConns': 'ten' }, '/shop/database/maxConns  database.maxConns must be'],
    [
      'is a value and a folder',
      { '/shop/x': '', '/shop/x.y': '', '/shop/x/y/z': '1' },
      '/shop/x  has a value, and is also the folder of /shop/x/y/z',
    ],
    [
      'has a value that is not UTF-8',
      { '/shop/text': Uint8Array.of(0xff) },
      '/shop/text  has a value that is not UTF-8',
    ],
    ['has an empty name', { '/shop//a': '1' }, '/shop//a  has an empty name'],
    ['nests too deeply', { [`/shop${'/x'.repeat(201)}`]: '1' }, 'deeper than the limit of 200'],
    ['is $extends', { '/shop/$extends': 'base.yaml' }, '/shop/$extends  $extends is not allowed'],
  ]) {
    it(`names a key that ${what}`, async () => {
      await cluster.put(keys);
      expect((await errorFrom(shop())).message).to.include(says);
    });
  }

  it('names a key that is not UTF-8', async () => {
    await cluster.ask('kv/put', { key: btoa('/shop/gr\xfc'), value: btoa('1') });
    expect((await errorFrom(shop())).message).to.include('/shop/gr\ufffd  is a key that is not UTF-8');
  });

  it('leaves placeholders alone unless the program opts in', async () => {
    await cluster.put({ '/shop/text': '${V}' });
    const inputs = { env: { V: 'local' } };
    expect((await loadFrom(shop(), inputs)).values.text).to.equal('${V}');
    expect((await loadFrom(shop({ expand: true }), inputs)).values.text).to.equal('local');
  });

  it('reads more than one gRPC message of 4 MiB, up to the size limit', async () => {
    for (const name of 'abcde') await cluster.put({ [`/shop/labels/${name}`]: name.repeat(2 ** 20) });
    expect(Object.keys((await loadFrom(shop())).values.labels)).to.have.length(5);
    for (const fileSize of [100, 5 * 2 ** 20]) {
      expect((await errorFrom(shop(), { limits: { fileSize } })).problems[0].code).to.equal('limit');
    }
  });

  it('passes over members that are down, and names each when all are', async () => {
    const down = (await freePorts(3)).map((port) => `http://127.0.0.1:${port}`);
    await cluster.put({ '/shop/a': '1' });
    expect((await loadFrom(shop({ endpoints: [...down, ...cluster.endpoints] }))).values.a).to.equal(1);
    const { exitCode, message } = await errorFrom(shop({ endpoints: down }));
    expect(exitCode).to.equal(23);
    for (const url of down) expect(message).to.include(`${url}: the connection was refused`);
  });

  it('gives one reading for each transaction, deletes included', async () => {
    await cluster.put({ '/shop/a': '1', '/shop/b': '1' });
    const { seen, reach } = observe(shop());
    await reach('a=1 b=1');
    await cluster.put({ '/shop/a': '2', '/shop/b': '2' });
    await cluster.put({ '/shopping/a': '9' });
    await cluster.put({ '/shop/a': null, '/shop/b': '' });
    await reach('b=');
    expect(seen).to.eql(['a=1 b=1', 'a=2 b=2', 'b=']);
  });

  it('starts each subscription with the current reading, and closes its watch when it ends', async () => {
    const gate = await relay(cluster.endpoints[0]);
    const source = shop({ endpoints: [gate.url] });
    for (const a of ['1', '2']) {
      await cluster.put({ '/shop/a': a });
      const { seen, subscription } = observe(source);
      const watch = await gate.nextWatch();
      subscription.unsubscribe();
      await watch.closed;
      expect(seen).to.eql([`a=${a}`]);
    }
  });

  for (const [change, keys, wanted] of [
    ['put', { '/shop/a': '2' }, 'a=2 b=1'],
    ['delete', { '/shop/b': null }, 'a=1'],
  ]) {
    it(`notices a watch that has gone silent and missed a ${change}`, async () => {
      const gate = await relay(cluster.endpoints[0]);
      await cluster.put({ '/shop/a': '1', '/shop/b': '1' });
      const { seen, reach } = observe(shop({ endpoints: [gate.url], heartbeat: 50, timeout: 1000 }));
      const watch = await gate.nextWatch();
      watch.isSilent = true;
      await cluster.put(keys);
      await Promise.all([reach(wanted), watch.closed]);
      expect(seen).to.eql(['a=1 b=1', wanted]);
    });
  }

  it('signs in, and again when its token has expired', async () => {
    const own = await startEtcd({ flags: () => ['--auth-token-ttl=1'] });
    later(own.stop);
    const source = (more) => shop({ endpoints: own.endpoints, user: 'root', password: 'FAKE1', ...more });
    await own.put({ '/shop/a': '1' });
    expect((await loadFrom(source({}))).values.a, 'before authentication is on').to.equal(1);
    for (const name of ['root', 'guest']) await own.ask('auth/user/add', { name, password: 'FAKE1' });
    await own.ask('auth/user/grant', { user: 'root', role: 'root' });
    await own.ask('auth/enable');

    for (const [more, says] of [
      [{ password: 'FAKE2' }, 'invalid user ID or password'],
      [{ user: 'guest' }, 'permission denied'],
      [{ user: undefined, password: undefined }, 'user name is empty'],
    ]) {
      expect(inspect(await errorFrom(source(more)), { depth: null }))
        .to.include(says)
        .and.not.include('FAKE');
    }

    // The first check-up comes after the token's end, so it has to sign in.
    const gate = await relay(own.endpoints[0]);
    const { seen, reach } = observe(source({ endpoints: [gate.url], heartbeat: 3000 }));
    const watch = await gate.nextWatch();
    await new Promise((done) => (gate.blocks = (head) => void (head.includes('/auth/authenticate') && done())));
    watch.cut();
    await gate.nextWatch();
    const { token } = await own.ask('auth/authenticate', { name: 'root', password: 'FAKE1' });
    await own.put({ '/shop/a': '2' }, { authorization: token });
    await reach('a=2');
    expect(seen).to.eql(['a=1', 'a=1', 'a=2']);
  });

  it('reads and watches over TLS with a client certificate', async function () {
    const { cert, key, path } = makeCertificate(this);
    const endpoints = [`https://127.0.0.1:${await freePorts(1)}`];
    const own = await startEtcd({
      flags: ({ url }) => [
        `--listen-client-urls=${url},${endpoints}`,
        `--cert-file=${path('cert')}`,
        `--key-file=${path('key')}`,
        `--trusted-ca-file=${path('cert')}`,
        '--client-cert-auth',
      ],
    });
    later(own.stop);
    await own.put({ '/shop/a': '1' });
    const { reach } = observe(shop({ endpoints, tls: { ca: cert, cert, key } }));
    await reach('a=1');
    await own.put({ '/shop/a': '2' });
    await reach('a=2');
    expect((await errorFrom(shop({ endpoints, tls: { cert, key } }))).message).to.include('is not trusted');
    expect((await errorFrom(shop({ endpoints, tls: { ca: cert } }))).exitCode).to.equal(23);
  });
});
