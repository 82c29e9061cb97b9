import { expect } from 'chai';
import { defineSource, etcd, http } from '../../../sources/index.js';
import { watch } from '../../../src/live/index.js';
import { needsEtcd, startEtcd } from '../../support/etcd.js';
import { makeFolder } from '../../support/folder.js';
import { startNode } from '../../support/process.js';
import { cleanUp, config, later, loadFrom, only, recorder, serve } from './servers.js';

async function follow(inputs) {
  const live = await watch(config, inputs);
  later(live.close);
  const [values, rejections] = [recorder(), recorder()];
  live.select('a').subscribe(values.add);
  live.rejections$.subscribe(rejections.add);
  const rejected = async () => live.error ?? rejections.until(() => true);
  return { live, seen: values.items, rejected, reach: (wanted) => values.until((a) => a === wanted) };
}

/** Runs `code` against the built package until Node has nothing left to wait for. */
async function runToEnd(code) {
  const head = `import { defineConfig, load } from 'varve';
    import { watch } from 'varve/live';
    import { etcd, http } from 'varve/sources';
    const config = defineConfig({ name: 'shop' });
    const rest = (time) => new Promise((done) => setTimeout(done, time));`;
  const { child, ended, output } = startNode(makeFolder({ 'main.mjs': head + code }), ['main.mjs']);
  later(() => child.kill());
  return [(await ended).status, output()];
}

describe('a remote source under watch', () => {
  afterEach(cleanUp);

  it('keeps the last good values through an outage, which shows in live.error until it ends', async () => {
    const site = await serve([200, 'a: 1']);
    const { live, rejected, reach, seen } = await follow(only(http(site.url, { interval: 5 })));
    site.reply = [503, 'a: 9'];
    await rejected();
    expect([live.current.values.a, live.error.exitCode]).to.eql([1, 23]);
    site.reply = [200, 'a: 2'];
    await reach(2);
    expect([live.error, seen]).to.eql([undefined, [1, 2]]);
  });

  it('refuses a document that has become empty', async () => {
    const site = await serve([200, 'a: 1']);
    const { live, rejected } = await follow(only(http(site.url, { interval: 5 })));
    site.reply = [200, ''];
    expect([(await rejected()).exitCode, live.current.values.a]).to.eql([23, 1]);
  });

  it('asks at once on reload, and does not take the cache for an answer', async () => {
    const site = await serve([200, 'a: 1']);
    const { live } = await follow(only(http(site.url, { cache: makeFolder().path('cache') })));
    site.reply = [200, 'a: 2'];
    expect((await live.reload()).current.values.a).to.equal(2);
    site.stop();
    const { current, error } = await live.reload();
    expect([current.values.a, current.warnings, error.exitCode]).to.eql([2, [], 23]);
  });

  it('starts from the cache beside a slower source, then shows the outage until the remote is back', async () => {
    const site = await serve([200, 'a: 1']);
    const source = http(site.url, { interval: 5, cache: makeFolder().path('cache') });
    await loadFrom(source);
    let failures = 0;
    site.reply = () => [500 + Math.min(failures++, 3)];
    const slower = defineSource({
      name: 'slower',
      read: () => site.requests.until(() => failures > 4).then(() => ({})),
    });
    const { live, rejected, reach } = await follow({ ...only(source), sources: () => [source, slower] });
    expect([live.current.values.a, live.current.warnings[0].code]).to.eql([1, 'stale-cache']);
    expect((await rejected()).message).to.include('status 503');
    site.reply = [200, 'a: 2'];
    await reach(2);
    expect([live.error, live.current.warnings]).to.eql([undefined, []]);
  });

  it('does not hold the process with a request that hangs, once it has had its first reading', async () => {
    const site = await serve(() => site.requests.items.length === 0 && [200, 'a: 1']);
    const code = `http('${site.url}', { interval: 1, timeout: 600_000 }).observe().subscribe(({ layers }) => {
      console.log(layers.length);
      rest(300);
    });`;
    expect(await runToEnd(code)).to.eql([0, '1\n']);
  });

  describe('of etcd', () => {
    let cluster;
    needsEtcd();
    beforeEach(async () => {
      cluster = await startEtcd();
      later(cluster.stop);
      await cluster.put({ '/shop/a': '1' });
    });

    it('rejects a bad write, caches the good one, and starts from that while etcd is down', async () => {
      const options = { endpoints: cluster.endpoints, prefix: '/shop', cache: makeFolder().path('cache') };
      const first = await follow(only(etcd(options)));
      await cluster.put({ '/shop/a': '2' });
      await first.reach(2);
      await cluster.put({ '/shop/a': 'many' });
      expect((await first.rejected()).problems[0].origin.name).to.equal('/shop/a');
      await first.live.close();

      await cluster.kill(cluster.members[0]);
      const second = await follow(only(etcd(options)));
      expect((await second.rejected()).message).to.include('the connection was refused');
      await cluster.start(cluster.members[0]);
      await cluster.put({ '/shop/a': '3' });
      await second.reach(3);
      expect([second.seen, second.live.error]).to.eql([[2, 3], undefined]);
    });

    it('lets the process end after a load, and with persistent: false', async () => {
      const code = `const sources = () => [etcd({ endpoints: ['${cluster.endpoints}'], prefix: '/shop', timeout: 600_000 })];
        console.log((await load(config, { sources })).values.a);
        console.log((await watch(config, { sources, persistent: false })).current.values.a);
        await rest(300);`;
      expect(await runToEnd(code)).to.eql([0, '1\n1\n']);
    });
  });
});
