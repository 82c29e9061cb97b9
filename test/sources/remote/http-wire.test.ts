// The rules of RFC 9110 and 9112, against servers that write their answers byte by byte.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import net from 'node:net';
import tls from 'node:tls';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { http } from '../../../sources/index.js';
import { linkOver } from '../../../sources/remote/connect.js';
import { retryAfterOf } from '../../../sources/remote/retry-after.js';
import { makeFolder } from '../../support/folder.js';
import { cleanUp, errorFrom, listen, loadFrom, makeCertificate, observe, serve } from './servers.js';

const HEAD = 'HTTP/1.1 200 OK\r\n\r\n';
const typed = (type) => ({ 'content-type': type });

/** Its `answer` gets the socket to write to, and the TCP socket beneath that. */
async function serveRaw(answer, keys?) {
  const server = net.createServer((wire) => {
    const socket = keys ? new tls.TLSSocket(wire, { isServer: true, ...keys }) : wire;
    socket.on('error', () => {}).once('data', () => site.answer(socket, wire));
  });
  const site = { answer, ...(await listen(server, keys ? 'https' : 'http')) };
  return site;
}

describe('http, on the wire', () => {
  afterEach(cleanUp);

  for (const [when, delay] of [
    ['with its last bytes', (reset) => reset()],
    ['after its last bytes', (reset) => setTimeout(reset, 30)],
  ]) {
    it(`takes a body with no length as an outage if a reset comes ${when}, and keeps the cache`, async () => {
      const site = await serveRaw((socket) => socket.end(`${HEAD}a: 8080`));
      const cache = makeFolder().path('cache');
      expect((await loadFrom(http(site.url, { cache }))).values.a).to.equal(8080);
      const saved = readFileSync(cache, 'utf8');
      site.answer = (socket) => socket.write(`${HEAD}a: 80`, () => delay(() => socket.resetAndDestroy()));
      const { values, warnings } = await loadFrom(http(site.url, { cache }));
      expect([values.a, readFileSync(cache, 'utf8')]).to.eql([8080, saved]);
      expect(warnings[0].message).to.include('the connection was cut');
    });
  }

  it('takes a packed or chunked body that breaks off as an outage', async () => {
    for (const [header, body] of [
      ['Content-Encoding: gzip', gzipSync('a: 80').subarray(0, -6)],
      ['Transfer-Encoding: chunked', '5\r\na: 80\r\nHTTP/1.1 502 Bad Gateway\r\n'],
    ]) {
      const { url } = await serveRaw(
        (socket) => (socket.write(`HTTP/1.1 200 OK\r\n${header}\r\n\r\n`), socket.end(body)),
      );
      expect((await errorFrom(http(url))).message).to.include('the connection was cut');
    }
  });

  it("needs TLS's closure alert after a body with no length, and after no other", async function () {
    const { cert, key } = makeCertificate(this);
    const body = `text: ${'x'.repeat(300_000)}\na: 80`;
    const site = await serveRaw((socket) => socket.end(HEAD + body), { cert, key });
    const source = http(site.url, { tls: { ca: cert } });
    expect((await loadFrom(source)).values.a).to.equal(80);
    for (const text of [body, 'a: 80']) {
      site.answer = (socket, wire) => socket.write(HEAD + text, () => wire.destroy());
      expect((await errorFrom(source)).message).to.include('the connection was cut');
    }
    const head = `HTTP/1.1 200 OK\r\nContent-Length: ${body.length}\r\n\r\n`;
    site.answer = (socket, wire) => socket.write(head + body, () => wire.destroy());
    expect((await loadFrom(source)).values.a).to.equal(80);
  });

  it('closes a TLS connection whose request has timed out', async function () {
    const { cert, key } = makeCertificate(this);
    let closed;
    const { url } = await serveRaw((socket) => (closed = once(socket, 'close')), { cert, key });
    expect((await errorFrom(http(url, { tls: { ca: cert }, timeout: 500 }))).message).to.include('no full answer');
    await closed;
  });

  it('frees the TLS socket of a connection that is dropped in its handshake', async () => {
    const url = new URL((await serveRaw(() => {})).url.replace('http', 'https'));
    const wire = net.connect(url.port, url.hostname);
    await once(wire, 'connect');
    const { socket } = await linkOver(wire, url);
    wire.destroy();
    await new Promise((done) => socket.on('error', () => {}).on('close', done));
    expect(socket.destroyed).to.be.true;
  });

  it('waits for Retry-After, while a source that was not told to goes on asking', async () => {
    const [told, untold] = [await serve([429, '', { 'retry-after': '60' }]), await serve([429])];
    await observe(http(told.url, { interval: 1 })).reach(/status 429/);
    observe(http(untold.url, { interval: 1 }));
    await untold.requests.until(() => untold.requests.items.length > 10);
    expect(told.requests.items).to.have.length(1);
  });

  it("reads Retry-After as seconds, or as a date in any of its forms by the server's clock, up to an hour", () => {
    const waitOf = (given) =>
      retryAfterOf({ headers: { 'retry-after': given, date: 'Sun, 06 Nov 1994 08:49:00 GMT' } });
    const dates = ['Sun, 06 Nov 1994 08:49:37 GMT', 'Sunday, 06-Nov-94 08:49:37 GMT', 'Sun Nov  6 08:49:37 1994'];
    expect(['37', ...dates].map(waitOf)).to.eql(Array(4).fill(37_000));
    expect(['9'.repeat(30), 'soon', 'Sun, 06 Nov 1994 08:00:00 GMT'].map(waitOf)).to.eql([
      3_600_000,
      undefined,
      undefined,
    ]);
  });

  it('keeps the ETag through an error, and takes a 304 as the end of the outage', async () => {
    const site = await serve([200, 'a: 1', { etag: '"1"' }]);
    const { reach } = observe(http(site.url, { interval: 5 }));
    await reach('a=1');
    site.reply = [503];
    await reach(/status 503/);
    site.reply = ({ headers }) => (headers['if-none-match'] === '"1"' ? [304] : [200, 'a: 9']);
    expect(await reach(/^a=/)).to.equal('a=1');
  });

  it('sends a User-Agent, which the program may replace', async () => {
    const { url, requests } = await serve([200, 'a: 1']);
    for (const headers of [{}, { 'User-Agent': 'shop/2' }]) await loadFrom(http(url, { headers }));
    expect(requests.items.map(({ headers }) => headers['user-agent'])).to.eql(['varve', 'shop/2']);
  });

  for (const [type, bytes, text] of [
    ['text/yaml; charset=ISO-8859-1', Buffer.from('text: caf\xe9 \x80', 'latin1'), 'café €'],
    ['text/yaml;charset="iso-8859-2"', Buffer.from('text: \xb3\xb1ka', 'latin1'), 'łąka'],
    ['text/plain; charset=shift_jis', Buffer.from('text: \x93\xfa\x96\x7b', 'latin1'), '日本'],
    ['text/plain; charset=utf-16le', Buffer.from('text: 日本', 'utf16le'), '日本'],
    ['text/plain; charset=iso-8859-1', Buffer.from('\ufefftext: é'), 'é'],
    ['application/json; charset=iso-8859-1', Buffer.from('{"text": "é"}'), 'é'],
    ['text/plain; charset=none-such', Buffer.from('text: e'), 'e'],
  ]) {
    it(`reads ${text} from ${type}, and from the cache of that`, async () => {
      const site = await serve([200, bytes, typed(type)]);
      const source = http(site.url, { cache: makeFolder().path('cache') });
      const { values, warnings } = await loadFrom(source);
      site.stop();
      expect([values.text, warnings, (await loadFrom(source)).values.text]).to.eql([text, [], text]);
    });
  }

  it('warns of a charset that looks wrong, and refuses one that is', async () => {
    const site = await serve([200, 'text: é', typed('text/plain; charset=latin1')]);
    const { values, warnings } = await loadFrom(http(site.url));
    expect([values.text, warnings[0].code]).to.eql(['Ã©', 'encoding']);
    for (const charset of ['none-such', 'shift_jis']) {
      site.reply = [200, Buffer.from('text: \x93', 'latin1'), typed(`text/plain; charset=${charset}`)];
      expect((await errorFrom(http(site.url))).message).to.include(`its charset ${charset}`);
    }
  });

  it('refuses XML and HTML, whatever their type', async () => {
    for (const [body, headers, says] of [
      ['<?xml version="1.0"?>\n<Error>a: 1</Error>', typed('application/xml'), 'XML'],
      ['<Error code="1">a: 1</Error>', {}, 'XML'],
      ['\ufeff\n<!DOCTYPE html>\n<p>a: 1', {}, 'web page'],
      ['<Error>a: 1</Error>\n', typed('application/yaml'), 'XML'],
      ['<html lang="en">a: 1', typed('application/yaml'), 'web page'],
      [Buffer.from('\ufeff<html>a: 1', 'utf16le'), typed('text/plain'), 'web page'],
    ]) {
      const { exitCode, message } = await errorFrom(http(`${(await serve([200, body, headers])).url}/c.yaml`));
      expect([exitCode, message.includes(says)], message).to.eql([23, true]);
    }
    expect((await loadFrom(http((await serve([200, '<<: { a: 1 }'])).url))).values.a).to.equal(1);
    const { url } = await serve([200, '<name>: x\na: 1']);
    expect((await loadFrom(http(url, { format: 'yaml' }))).values.a).to.equal(1);
  });

  it('takes the option format over the type and the extension, and refuses an unknown one', async () => {
    const { url } = await serve([200, 'a = 1', typed('application/json')]);
    expect((await loadFrom(http(`${url}/c.yaml`, { format: 'toml' }))).values.a).to.equal(1);
    expect((await errorFrom(http(url, { format: 'xml' }))).message).to.include('option format must be');
  });
});
