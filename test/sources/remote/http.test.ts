import { once } from 'node:events';
import { inspect } from 'node:util';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { http } from '../../../sources/index.js';
import { loadSync } from '../../../src/index.js';
import { cleanUp, config, errorFrom, loadFrom, makeCertificate, observe, only, serve } from './servers.js';

const typed = (type) => ({ 'content-type': type });

describe('http', () => {
  afterEach(cleanUp);

  it('gives values with the URL, line and column as their origin', async () => {
    const { url } = await serve([200, 'b: 1\na: 2\n']);
    const { value, origin } = (await loadFrom(http(new URL(`${url}/c`)))).explain('a');
    expect([value, origin]).to.eql([2, { kind: 'remote', name: `${url}/c`, line: 2, column: 4 }]);
  });

  // Each body is of another format than what the clue that must lose suggests.
  for (const [clue, path, type, body] of [
    ['the content type', '/c.json', 'application/toml; charset=utf-8', 'a = 1'],
    ['an x- type', '/c.json', 'Text/X-YAML', 'a: 1'],
    ["a type's suffix", '/c.toml', 'application/vnd.shop+json', '{"a": 1}'],
    ['the extension', '/c.ini?v=x.json', 'text/plain', 'a: 1 ; note'],
    ['the content', '/c', 'application/octet-stream', 'a = 1'],
    ['the content of what is wrongly called HTML', '/c', 'text/html', '{"a": 1}'],
  ]) {
    it(`takes the format from ${clue}`, async () => {
      const { url } = await serve([200, body, typed(type)]);
      expect((await loadFrom(http(url + path))).values.a).to.equal(1);
    });
  }

  for (const status of [204, 206, 300, 302, 304, 401, 404, 429, 500, 503]) {
    it(`never reads an answer with status ${status} as settings`, async () => {
      const { url } = await serve([status, 'a: 9']);
      const { exitCode, message } = await errorFrom(http(url));
      expect(exitCode).to.equal(23);
      expect(message).to.include(`status ${status}`);
    });
  }

  it('marks each failure to get a document as an outage, and a bad document as none', async () => {
    const site = await serve([200, 'a: [']);
    const marks = [];
    for (const reply of [site.reply, [503], [403], [404]]) {
      site.reply = reply;
      marks.push((await http(`${site.url}/c.yaml`).read()).isOutage);
    }
    expect(marks).to.eql([undefined, true, true, true]);
  });

  it('refuses a sign-in page', async () => {
    const { url } = await serve([200, '<p>Please: sign in</p>', typed('text/html')]);
    expect((await errorFrom(http(url))).message).to.include('web page');
  });

  it('refuses a body that was cut short', async () => {
    const { url } = await serve((request, response) => {
      response.writeHead(200, { 'content-length': 6 }).write('a: 1', () => request.socket.end());
    });
    expect((await errorFrom(http(url))).message).to.include('the connection was cut');
  });

  it('times out on a server that sends no head, or never ends the body', async () => {
    for (const reply of [() => {}, (_, response) => response.write('a: 1')]) {
      const { url } = await serve(reply);
      expect((await errorFrom(http(url, { timeout: 100 }))).message).to.include('no full answer within 100 ms');
    }
  });

  it('unpacks a compressed body, and refuses a damaged one', async () => {
    const site = await serve([200, gzipSync('a: 1'), { 'content-encoding': 'gzip' }]);
    expect((await loadFrom(http(site.url))).values.a).to.equal(1);
    site.reply = [200, brotliCompressSync('a: 2'), { 'content-encoding': 'br' }];
    expect((await loadFrom(http(site.url))).values.a).to.equal(2);
    site.reply = [200, 'a: 3', { 'content-encoding': 'gzip' }];
    expect((await errorFrom(http(site.url))).message).to.include('content encoding');
  });

  it('stops at the size limit, before the body ends and after unpacking', async () => {
    const long = `text: ${'x'.repeat(2000)}`;
    for (const reply of [
      (_, response) => response.write(long),
      [200, gzipSync(long), { 'content-encoding': 'gzip' }],
    ]) {
      const { url } = await serve(reply);
      const { exitCode, message } = await errorFrom(http(url), { limits: { fileSize: 1000 } });
      expect(exitCode).to.equal(20);
      expect(message).to.include('1000 bytes').and.include('limits.fileSize');
    }
  });

  it('sends headers and a password along redirects only until one leaves the origin', async () => {
    const other = await serve(() => [307, '', { location: `${home.url}/back` }]);
    const next = { '/start': '/same', '/same': other.url };
    const home = await serve(({ url }) => (next[url] ? [302, '', { location: next[url] }] : [200, 'a: 1']));
    const source = http(`${home.url.replace('//', '//me:p%40ss@')}/start`, { headers: { 'X-Key': 'k' } });
    expect((await loadFrom(source)).values.a).to.equal(1);
    const sent = (site) => site.requests.items.map(({ headers }) => [headers['x-key'], headers.authorization]);
    const [all, none] = [
      ['k', `Basic ${btoa('me:p@ss')}`],
      [undefined, undefined],
    ];
    expect([sent(home), sent(other)]).to.eql([[all, all, none], [none]]);
  });

  it('refuses endless redirects, and those to a file', async () => {
    const site = await serve([302, '', { location: '/again' }]);
    expect((await errorFrom(http(site.url))).message).to.include('more than 10 times');
    site.reply = [302, '', { location: 'file:///shop.yaml' }];
    expect((await errorFrom(http(site.url))).message).to.include('no http:// or https:// URL');
  });

  it('shows credentials in no origin, problem or printed source', async () => {
    const site = await serve([200, 'a: 1']);
    const url = `${site.url.replace('//', '//FAKE1:FAKE2@')}/c?token=FAKE3#FAKE4`;
    const source = http(url, { headers: { 'x-key': 'FAKE5' } });
    const shown = [source, await source.read(), (await loadFrom(source)).explain()];
    site.reply = [403, 'FAKE5 is wrong'];
    shown.push(await errorFrom(source), await errorFrom(http(url, { headers: { 'x-key': 'FAKE5\n' } })));
    site.stop();
    shown.push(await errorFrom(source), await errorFrom(http(url.replace('http:', 'htp:'))));
    expect(inspect(shown, { depth: null }))
      .to.include(`${site.url}/c`)
      .and.not.include('FAKE');
  });

  it('leaves placeholders alone unless the program opts in', async () => {
    const { url } = await serve([200, 'text: ${V}']);
    const inputs = { env: { V: 'local' } };
    expect((await loadFrom(http(url), inputs)).values.text).to.equal('${V}');
    expect((await loadFrom(http(url, { expand: true }), inputs)).values.text).to.equal('local');
  });

  it('refuses $extends, in any document', async () => {
    const { url } = await serve([200, 'a: 1\n---\n$extends: base.yaml\n']);
    const { exitCode, message } = await errorFrom(http(`${url}/c`, { expand: true }));
    expect(exitCode).to.equal(20);
    expect(message).to.include('/c:3:1  $extends is not allowed in a remote document');
  });

  it('counts a path from cwd', async () => {
    const { url } = await serve([200, 'folder: data']);
    expect((await loadFrom(http(`${url}/deep/c.yaml`), { cwd: '/srv' })).values.folder).to.equal('/srv/data');
  });

  it('has loadSync say to use load', async () => {
    const { url } = await serve([200, 'a: 1']);
    expect(() => loadSync(config, only(http(url)))).to.throw(/\bload\b/);
  });

  it('names a bad option, and sends nothing', async () => {
    const { url, requests } = await serve([200, 'a: 1']);
    for (const [options, says] of [
      [{ interval: '5s' }, 'option interval must be a number of milliseconds'],
      [{ timeout: 0 }, 'option timeout must be'],
      [{ header: {} }, 'no option header'],
      [{ headers: { key: undefined } }, 'option headers must be'],
      [{ headers: new Map() }, 'option headers must be'],
      [{ tls: { ca: 'ca.pem' } }, 'not the path'],
      [{ tls: {} }, 'not https://'],
    ]) {
      expect((await errorFrom(http(url, options))).message).to.include(says);
    }
    expect(requests.items).to.eql([]);
  });

  it('checks the certificate, shows its own, and does not leave TLS on a redirect', async function () {
    const { cert, key } = makeCertificate(this);
    const site = await serve([200, 'a: 1'], { cert, key, ca: cert, requestCert: true });
    const source = http(site.url, { tls: { ca: cert, cert, key } });
    expect((await loadFrom(source)).values.a).to.equal(1);
    expect((await errorFrom(http(site.url, { tls: { cert, key } }))).message).to.include('is not trusted');
    site.reply = [302, '', { location: (await serve([200, 'a: 2'])).url }];
    expect((await errorFrom(source)).message).to.include('from https:// to http://');
  });

  describe('observed', () => {
    it('asks with the ETag, and says nothing while the document is unchanged', async () => {
      const tagged = (etag, body) => (request) =>
        request.headers['if-none-match'] === etag ? [304] : [200, body, { etag }];
      const site = await serve(tagged('"1"', 'a: 1'));
      const { seen, reach } = observe(http(site.url, { interval: 5 }));
      for (const etag of ['"1"', '"1"']) await site.requests.until(({ headers }) => headers['if-none-match'] === etag);
      site.reply = tagged('"same content"', 'a: 1');
      await site.requests.until(({ headers }) => headers['if-none-match'] === '"same content"');
      site.reply = tagged('"2"', 'a: 2');
      await reach('a=2');
      expect(seen).to.eql(['a=1', 'a=2']);
    });

    it('tells of an outage once, and of the same content again when it ends', async () => {
      const site = await serve([200, 'a: 1']);
      const { seen, reach } = observe(http(site.url, { interval: 5 }));
      await reach('a=1');
      let failures = 0;
      site.reply = () => (failures++ < 3 ? [503, 'a: 9'] : [200, 'a: 1']);
      await reach('a=1');
      expect(seen).to.eql(['a=1', 'failed: cannot be read: the server answered with status 503', 'a=1']);
    });

    it('drops a request under way when it is unsubscribed', async () => {
      const site = await serve(() => {});
      const { seen, subscription } = observe(http(site.url, { timeout: 600_000 }));
      const { socket } = await site.requests.until(() => true);
      subscription.unsubscribe();
      await once(socket, 'close');
      expect(seen).to.eql([]);
    });
  });
});
