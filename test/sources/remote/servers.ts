// Servers on loopback and ways to listen to a source, all ended after each test.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { spell } from '../../../sources/text/phrase.js';
import { defineConfig, load, opt } from '../../../src/index.js';
import { makeFolder } from '../../support/folder.js';
import { isInstalled } from '../../support/process.js';

const cleanups = [];
export const later = (cleanup) => void cleanups.push(cleanup);
export const cleanUp = () => Promise.all(cleanups.splice(0).map((cleanup) => cleanup()));

export const config = defineConfig({
  name: 'shop',
  options: {
    a: opt.int(),
    b: opt.int(),
    text: opt.string(),
    folder: opt.path(),
    labels: opt.map(opt.string()),
    database: { maxConns: opt.int({ min: 1 }) },
  },
});

export const only = (source, inputs = {}) => ({ argv: [], env: {}, ...inputs, sources: () => [source] });
export const loadFrom = (source, inputs?) => load(config, only(source, inputs));

export const errorFrom = (source, inputs?) =>
  loadFrom(source, inputs).then(
    ({ values }) => Promise.reject(new Error(`it loaded ${JSON.stringify(values)}`)),
    (error) => error,
  );

/** A list that can be waited on: `until(test)` gives the first item, from the last one found, that passes. */
export function recorder() {
  const items = [];
  let [from, wake] = [0, () => {}];
  async function until(test) {
    for (; ; from++) {
      while (from === items.length) await new Promise((done) => (wake = done));
      if (test(items[from])) return items[from++];
    }
  }
  return { items, until, add: (item) => (items.push(item), wake()) };
}

/** Observes a source. Each reading is recorded as text: `a=1 b=2`, or `failed: …`. */
export function observe(source, context?) {
  const { items, until, add } = recorder();
  const pairs = ({ tree }) => tree.entries.map(({ key, value }) => `${key}=${value.text}`);
  const subscription = source
    .observe(context)
    .subscribe(({ layers, faults }) =>
      add(layers.length > 0 ? layers.flatMap(pairs).join(' ') : `failed: ${spell(faults.map(({ says }) => says))}`),
    );
  later(() => subscription.unsubscribe());
  const reach = (wanted) => until((text) => (wanted instanceof RegExp ? wanted.test(text) : text === wanted));
  return { seen: items, reach, subscription };
}

export async function listen(server, scheme) {
  const sockets = new Set<net.Socket>();
  server.on('connection', (socket) => sockets.add(socket.on('close', () => sockets.delete(socket))));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  function stop() {
    server.close();
    sockets.forEach((socket) => socket.destroy());
  }
  later(stop);
  const restart = () => once(server.listen(port, '127.0.0.1'), 'listening');
  return { url: `${scheme}://127.0.0.1:${port}`, sockets, stop, restart };
}

/** An HTTP server. Its `reply` is `[status, body, headers]`, or a function that returns that or answers by itself. */
export async function serve(reply, tls?) {
  const requests = recorder();
  function answer(request, response) {
    const given = typeof site.reply === 'function' ? site.reply(request, response) : site.reply;
    if (Array.isArray(given)) response.writeHead(given[0], given[2]).end(given[1]);
    requests.add(request);
  }
  const server = tls ? https.createServer(tls, answer) : http.createServer(answer);
  const site = { reply, requests, ...(await listen(server, tls ? 'https' : 'http')) };
  return site;
}

/** Passes TCP on to `target`. A link's `head` is the first thing sent on it, and `blocks(head)` refuses new links. */
export async function relay(target) {
  const links = recorder();
  const server = net.createServer((near) => {
    near.on('error', () => {});
    near.once('data', (chunk) => {
      const head = String(chunk);
      if (gate.blocks(head)) return near.destroy();
      const far = net.connect(Number(new URL(target).port), '127.0.0.1').on('error', () => {});
      const cut = () => (near.destroy(), far.destroy());
      const link = { head, cut, isSilent: false, closed: new Promise((done) => near.on('close', done)) };
      far.write(chunk);
      near.on('close', cut).pipe(far);
      far.once('data', () => links.add(link)).on('data', (data) => link.isSilent || near.write(data));
      far.on('close', () => link.isSilent || near.end());
    });
  });
  const nextWatch = () => links.until(({ head }) => head.includes('/v3/watch'));
  const gate = {
    links: links.items,
    until: links.until,
    nextWatch,
    blocks: (head) => !head,
    ...(await listen(server, 'http')),
  };
  return gate;
}

/** A self-signed certificate for 127.0.0.1, good for a server and a client. It skips the test without openssl. */
export function makeCertificate(test) {
  if (!isInstalled('openssl')) test.skip();
  const { dir, path } = makeFolder();
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -keyout key -out cert';
  const names = '-subj /O=varve -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', `${request} ${names}`.split(' '), { cwd: dir, stdio: 'ignore' });
  return { cert: readFileSync(path('cert')), key: readFileSync(path('key'), 'utf8'), path };
}
