import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { launchChromium } from '../inspect/chromium.ts';
import { makeFolder } from '../support/folder.ts';
import { isInstalled } from '../support/process.ts';

const APP = `
import { defineConfig, loadSync, opt, parse } from 'varve';
import { watch } from 'varve/live';
import { memory } from 'varve/sources';

async function main() {
  const config = defineConfig({ name: 'app', options: { wait: opt.duration({ default: '1s' }), ip: opt.ip(), url: opt.url({ default: 'http://\${HOST:-h}' }) } });
  const source = memory(parse('ip: "::1"'));
  const live = await watch(config, { sources: [source] });
  source.set({ wait: '2s' });
  await live.reload();
  const texts = ['{"a": 1}', 'a = 1979-05-27', '[s]\\na = b c'].map((text) => parse(text));
  return { plain: loadSync(config).values, first: loadSync(config, { sources: [memory({ ip: '::1' })] }).explain('ip').origin, live: live.current.values.wait, texts };
}
globalThis.result = main();
if (typeof document === 'undefined') result.then(postMessage, (error) => postMessage(String(error)));`;

const WANTED = {
  plain: { wait: 1000, url: 'http://h' },
  first: { kind: 'override', name: 'memory' },
  live: 2000,
  texts: [{ a: 1 }, { a: '1979-05-27' }, { s: { a: 'b c' } }],
};

describe('in a browser', () => {
  it('varve resolves from memory and text, on a page and in a worker', async function () {
    if (!isInstalled('chromium')) this.skip();
    this.timeout(90_000);
    const entryPoints = [makeFolder({ 'app.js': APP }).path('app.js')];
    const [{ text }] = buildSync({ entryPoints, bundle: true, write: false, logLevel: 'error' }).outputFiles;
    const server = createServer(({ url }, response) =>
      url === '/app.js'
        ? response.writeHead(200, { 'content-type': 'text/javascript' }).end(text)
        : response.writeHead(200, { 'content-type': 'text/html' }).end('<script src="/app.js"></script>'),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      expect(await page.evaluate('result')).to.eql(WANTED);
      expect(
        await page.evaluate('new Promise((done) => (new Worker("/app.js").onmessage = ({ data }) => done(data)))'),
      ).to.eql(WANTED);
    } finally {
      await browser.close();
      server.close();
    }
  });
});
