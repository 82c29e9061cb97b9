import { once } from 'node:events';
import { createServer } from 'node:http';
import { defineConfig, opt } from '../../src/index.ts';
import { inspector } from '../../src/inspect/index.ts';
import { watch } from '../../src/live/index.ts';
import { makeFolder } from '../support/folder.ts';

export const MARK = 'Zq7Marker9';

export const OPTIONS = {
  port: opt.port({ default: 1 }),
  workers: opt.int({ default: 2, reload: false }),
  motd: opt.string(),
  db: { pw: opt.string({ secret: true }) },
};

/** Gives `start`, which watches a shop.yaml, and `listen`. All that they open is closed after each test. */
export function services() {
  const closers = [];
  afterEach(() => Promise.all(closers.splice(0).map((close) => close())));

  async function listen(handler) {
    const server = createServer(handler).listen(0, '127.0.0.1');
    const close = () => (server.close(), server.closeAllConnections());
    closers.push(close);
    await once(server, 'listening');
    return { address: `http://127.0.0.1:${server.address().port}`, close };
  }

  async function start(text, { definition = { options: OPTIONS }, disk, ...inputs } = {}) {
    const folder = makeFolder({ 'shop.yaml': text, ...disk });
    const live = await watch(defineConfig({ name: 'shop', ...definition }), folder.inputs({ argv: [], ...inputs }));
    closers.push(live.close);
    const inspect = inspector(live);
    const get = (path, init) => inspect.fetch(new Request(`http://127.0.0.1${path}`, init));
    return {
      live,
      inspect,
      get,
      text: async (path) => (await get(path)).text(),
      json: async () => (await get('/json')).json(),
      save: (next) => (folder.write({ 'shop.yaml': next }), live.reload()),
    };
  }

  return { start, listen };
}
