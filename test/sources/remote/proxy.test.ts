import nodeHttp from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { inspect } from 'node:util';
import { expect } from 'chai';
import { etcd, http } from '../../../sources/index.js';
import { proxyRule } from '../../../sources/remote/proxy.js';
import { cleanUp, errorFrom, listen, loadFrom, makeCertificate, serve } from './servers.js';

/** A forward proxy that lets in `me:p@ss`, and lists what it was asked. */
async function startProxy(keys?) {
  const asked = [];
  function admits({ method, url, headers }) {
    asked.push(`${method} ${url}`);
    return headers['proxy-authorization'] === `Basic ${btoa('me:p@ss')}`;
  }
  const server = (keys ? https : nodeHttp).createServer({ ...keys }, (request, response) => {
    if (!admits(request)) return response.writeHead(407).end();
    const pass = (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    request.pipe(nodeHttp.request(request.url, { method: request.method, agent: false }, pass).on('error', () => {}));
  });
  server.on('connect', (request, near) => {
    if (!admits(request)) return near.end('HTTP/1.1 407 No\r\n\r\n');
    const far = net.connect(request.url.split(':')[1], '127.0.0.1').on('error', () => {});
    near.on('error', () => {}).write('HTTP/1.1 200 OK\r\n\r\n');
    near.pipe(far).pipe(near);
  });
  const { url } = await listen(server, keys ? 'https' : 'http');
  return { asked, url: url.replace('//', '//me:p%40ss@') };
}

describe('a proxy', () => {
  afterEach(cleanUp);

  it('is used only when the program asks, by its URL or by the variables', async () => {
    const [proxy, site] = [await startProxy(), await serve([200, 'a: 1'])];
    const env = { HTTP_PROXY: proxy.url };
    await loadFrom(http(`${site.url}/direct`), { env });
    await loadFrom(http(`${site.url}/named?q=1`, { proxy: proxy.url }));
    await loadFrom(http(`${site.url}/variable`, { proxy: true }), { env });
    await loadFrom(http(`${site.url}/exempt`, { proxy: true }), { env: { ...env, no_proxy: '127.0.0.1' } });
    expect(proxy.asked).to.eql([`GET ${site.url}/named?q=1`, `GET ${site.url}/variable`]);
    expect(site.requests.items).to.have.length(4);
  });

  it("tunnels HTTPS, checks the server's certificate, and keeps its own password from the server", async function () {
    const { cert, key } = makeCertificate(this);
    const [proxy, site] = [await startProxy(), await serve([200, 'a: 1'], { cert, key })];
    expect((await loadFrom(http(site.url, { proxy: proxy.url, tls: { ca: cert } }))).values.a).to.equal(1);
    expect(proxy.asked).to.eql([`CONNECT ${new URL(site.url).host}`]);
    expect(site.requests.items[0].headers).to.not.have.property('proxy-authorization');
    expect((await errorFrom(http(site.url, { proxy: proxy.url }))).message).to.include('not trusted');

    const refused = await errorFrom(http(site.url, { proxy: proxy.url.replace('p%40ss', 'FAKE') }));
    expect(inspect(refused)).to.include('the proxy answered with status 407').and.not.include('FAKE');
  });

  it('that speaks TLS gets no password before its certificate is trusted', async function () {
    const { cert, key } = makeCertificate(this);
    const [proxy, site] = [await startProxy({ cert, key }), await serve([200, 'a: 1'])];
    expect((await errorFrom(http(site.url, { proxy: proxy.url }))).message).to.include('not trusted');
    expect(proxy.asked).to.eql([]);
  });

  it('serves etcd too', async () => {
    const kvs = [{ key: btoa('/shop/a'), value: btoa('1') }];
    const [proxy, site] = [await startProxy(), await serve([200, JSON.stringify({ header: {}, kvs })])];
    expect((await loadFrom(etcd({ endpoints: [site.url], prefix: '/shop', proxy: proxy.url }))).values.a).to.equal(1);
    expect(proxy.asked).to.eql([`POST ${site.url}/v3/kv/range`]);
  });

  it('is left out for what NO_PROXY covers', () => {
    const isDirect = (NO_PROXY, url) =>
      !proxyRule(true, { env: { HTTPS_PROXY: 'p.test:3128', NO_PROXY } })(new URL(url));
    for (const [entries, direct, proxied] of [
      ['x.test, A.test', 'https://b.a.test', 'https://ba.test'],
      ['.a.test', 'https://a.test', 'https://a.test.x'],
      ['*.a.test:443', 'https://b.a.test', 'https://b.a.test:8443'],
      ['10.0.0.0/8,x/9', 'https://10.1.2.3', 'https://a.test'],
      ['::1', 'https://[::1]:1', 'https://[::2]'],
    ]) {
      expect([isDirect(entries, direct), isDirect(entries, proxied)], entries).to.eql([true, false]);
    }
    expect(isDirect('*', 'https://a.test')).to.be.true;
  });

  it('that is no URL of HTTP is named, and nothing is sent', async () => {
    const { url, requests } = await serve([200, 'a: 1']);
    const bad = 'socks5://me:FAKE@127.0.0.1';
    const errors = [
      await errorFrom(http(url, { proxy: bad })),
      await errorFrom(http(url, { proxy: true }), { env: { HTTP_PROXY: bad } }),
    ];
    expect(errors.join()).to.include('option proxy must be').and.include('HTTP_PROXY must be').and.not.include('FAKE');
    expect(requests.items).to.eql([]);
  });
});
