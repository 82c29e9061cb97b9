// What a real etcd cannot be made to do on cue. The frames are spelt as etcd 3.4 sends them.
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import fc from 'fast-check';
import { etcd } from '../../../sources/index.js';
import { eachLine } from '../../../sources/remote/etcd/lines.js';
import { scattered } from '../../../sources/remote/session.js';
import { makeFolder } from '../../support/folder.js';
import { cleanUp, errorFrom, loadFrom, observe, recorder, serve } from './servers.js';

const pair = (name, value, mod_revision) => ({ key: btoa(`/shop/${name}`), value: btoa(value), mod_revision });
const frame = (result) => `${JSON.stringify({ result: { header: {}, ...result } })}\n`;
const range = (revision, ...kvs) => [200, JSON.stringify({ header: { revision }, kvs, count: String(kvs.length) })];
const shop = (url, more = {}) => etcd({ endpoints: [url], prefix: '/shop', ...more });

/** Answers reads with each of `ranges` in turn, and leaves watches to the test. */
async function gateway(...ranges) {
  const watches = recorder();
  const site = await serve((request, response) => {
    if (!request.url.endsWith('/watch')) return ranges.length > 1 ? ranges.shift() : ranges[0];
    response.write(frame({ created: true }));
    text(request).then((body) => watches.add({ response, ...JSON.parse(body).create_request }));
  });
  return { ...site, nextWatch: () => watches.until(() => true) };
}

async function lines(chunks, limit = Infinity) {
  const all = [];
  await eachLine(
    Readable.from(chunks),
    limit,
    () => new Error('too long'),
    (line) => all.push(line),
  );
  return all;
}

describe("etcd's gateway", () => {
  afterEach(cleanUp);

  it('may split its frames anywhere', async () => {
    const frames = fc.array(fc.string({ unit: fc.constantFrom('a', '"', 'ü', '😀'), minLength: 1 }));
    const property = fc.asyncProperty(frames, fc.array(fc.nat(80)), fc.constantFrom('', '\n'), async (all, at, end) => {
      const bytes = Buffer.from(all.join('\n') + end);
      const cuts = [0, ...at.sort((a, b) => a - b)];
      expect(await lines(cuts.map((from, index) => bytes.subarray(from, cuts[index + 1])))).to.eql(all);
    });
    await fc.assert(property, { seed: 7 });
  });

  it('may not send a frame without end', async () => {
    expect(await lines([Buffer.from('abc'), Buffer.from('def')], 5).catch(String)).to.include('too long');
  });

  it('is watched from the next revision, past 2^53 too, and a frame of two transactions is two readings', async () => {
    const { url, nextWatch } = await gateway(range('9007199254740994'));
    const { seen, reach } = observe(shop(url));
    const { response, start_revision } = await nextWatch();
    const [first, second] = ['9007199254740995', '9007199254740996'];
    const events = [pair('a', '1', first), pair('b', '1', first), pair('a', '2', second)].map((kv) => ({ kv }));
    response.write(frame({ header: { revision: second } }) + frame({ events }));
    await reach('a=2 b=1');
    expect([start_revision, seen]).to.eql([first, ['', 'a=1 b=1', 'a=2 b=1']]);
  });

  it('is read afresh when it cancels a watch for a compaction', async () => {
    const { url, nextWatch } = await gateway(range('2', pair('a', '1', '2')), range('9', pair('b', '1', '8')));
    const { seen } = observe(shop(url));
    (await nextWatch()).response.write(frame({ canceled: true, compact_revision: '8' }));
    expect([(await nextWatch()).start_revision, seen]).to.eql(['10', ['a=1', 'b=1']]);
  });

  it('is read afresh when a check-up finds a lower revision behind an open watch', async () => {
    const { url } = await gateway(
      range('9', pair('a', '9', '9')),
      [200, '{"header":{"revision":"2"},"count":"1"}'],
      range('2', pair('a', '2', '2')),
    );
    const { seen, reach } = observe(shop(url, { heartbeat: 20, timeout: 500 }));
    await reach('a=2');
    expect(seen).to.eql(['a=9', 'a=2']);
  });

  it('has its refusal of a watch told', async () => {
    const cancel_reason = 'rpc error: code = PermissionDenied desc = etcdserver: permission denied';
    const refusal = [200, frame({ created: true, canceled: true, cancel_reason })];
    const { url } = await serve((request) => (request.url.endsWith('/watch') ? refusal : range('1')));
    expect(await observe(shop(url)).reach(/^failed/)).to.include('etcd answered "etcdserver: permission denied"');
  });

  it('is given time for an election, under a path of a proxy too', async () => {
    const noLeader = [503, '{"error":"etcdserver: no leader","message":"etcdserver: no leader","code":14}'];
    const { url, requests } = await gateway(noLeader, noLeader, range('2', pair('a', '1', '2')));
    expect((await loadFrom(shop(`${url}/etcd`))).values.a).to.equal(1);
    expect(requests.items.map((request) => request.url)).to.eql(Array(3).fill('/etcd/v3/kv/range'));
  });

  it('is told from another server, whose answer is never read as an empty prefix', async () => {
    for (const reply of [
      [200, '{}'],
      [200, '<html>'],
      [404, 'not found'],
      [302, '', { location: '/' }],
    ]) {
      expect((await errorFrom(shop((await serve(reply)).url))).message).to.include(
        "not that of etcd's v3 JSON gateway",
      );
    }
  });

  // The codes and messages are those of etcd's api/v3rpc/rpctypes/error.go and server/auth/store.go.
  for (const [status, code, message, isOutage] of [
    [503, 14, 'etcdserver: rpc not supported for learner', true],
    [400, 9, 'etcdserver: rpc not supported for learner', true],
    [400, 9, 'etcdserver: not capable', true],
    [408, 1, 'etcdserver: request canceled', true],
    [499, 1, 'context canceled', true],
    [504, 4, 'context deadline exceeded', true],
    [429, 8, 'etcdserver: too many requests', true],
    [429, 8, 'grpc: received message larger than max (5243059 vs. 4194304)', false],
    [400, 9, 'etcdserver: user name not found', false],
    [403, 7, 'etcdserver: permission denied', false],
    [500, 2, 'auth: authentication failed, password was given for no password user', false],
  ]) {
    it(`${isOutage ? 'leaves' : 'does not leave'} the load to the cache with ${status} "${message}"`, async () => {
      const { url } = await gateway(range('2', pair('a', '1', '2')), [status, JSON.stringify({ code, message })]);
      const source = shop(url, { cache: makeFolder().path('cache'), timeout: 200 });
      await loadFrom(source);
      if (isOutage) expect((await loadFrom(source)).warnings[0].code).to.equal('stale-cache');
      else expect((await errorFrom(source)).message).to.include(message);
    });
  }

  it('has its token replaced when it calls the revision in the header old', async () => {
    const signIn = (token) => [200, JSON.stringify({ header: {}, token })];
    const stale = [500, '{"message":"auth: revision in header is old","code":2}'];
    const { url, requests } = await gateway(signIn('old'), range('2'), stale, signIn('new'), range('2'));
    const { seen } = observe(shop(url, { user: 'me', password: 'x', heartbeat: 10 }));
    await requests.until(({ headers }) => headers.authorization === 'new');
    expect([seen, requests.items.filter(({ url }) => url.endsWith('/watch')).length]).to.eql([[''], 1]);
  });

  it('may be off, says the hint for a 404', async () => {
    for (const body of ['404 page not found', '{"code":5,"message":"Not Found"}']) {
      expect((await errorFrom(shop((await serve([404, body])).url))).message).to.include('--enable-grpc-gateway');
    }
  });

  it('is not called with bad options', async () => {
    const { url, requests } = await gateway(range('1'));
    for (const [more, says] of [
      [{ endpoints: [] }, 'option endpoints must be'],
      [{ endpoints: url }, 'option endpoints must be'],
      [{ endpoints: [url.replace('http://', '')] }, 'option endpoints must be'],
      [{ endpoints: [url.replace('//', '//me:FAKE@')] }, 'no user or password'],
      [{ prefix: undefined }, 'option prefix must be'],
      [{ user: 'me' }, 'both a user and a password'],
      [{ username: 'me' }, 'no option username'],
      [{ tls: {} }, 'not https://'],
    ]) {
      expect((await errorFrom(shop(url, more))).message)
        .to.include(says)
        .and.not.include('FAKE');
    }
    expect(requests.items).to.eql([]);
  });

  it('is retried after random waits whose bound doubles up to 10 s', () => {
    for (const [setbacks, bound] of [
      [0, 200],
      [3, 1600],
      [5000, 10_000],
    ]) {
      const waits = Array.from({ length: 200 }, () => scattered(setbacks));
      expect(Math.min(...waits)).to.be.within(0, bound / 4);
      expect(Math.max(...waits)).to.be.within(bound * 0.75, bound);
    }
  });
});
