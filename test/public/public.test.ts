import { expect } from 'chai';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { defineConfig, loadSync, opt } from '../../src/index.ts';
import { publicScript, readPublic } from '../../src/public/index.ts';
import { launchChromium } from '../inspect/chromium.ts';
import { makeFolder, ROOT } from '../support/folder.ts';
import { isInstalled } from '../support/process.ts';

function scriptOf(options, overrides = {}, name = 'shop') {
  return publicScript(loadSync(defineConfig({ name, options }), { sources: [], overrides }));
}
const textOf = (html) => html.slice(html.indexOf('>') + 1, html.lastIndexOf('</'));
const TEXT = { text: opt.string({ public: true }), hidden: opt.string({ default: 'not for a page' }) };

function bundleOf(code) {
  const entryPoints = [makeFolder({ 'app.js': code }).path('app.js')];
  return buildSync({ entryPoints, bundle: true, minify: true, write: false, logLevel: 'error' }).outputFiles[0].text;
}

describe('publicScript', () => {
  it('is one element of data, with the public values alone', () => {
    expect(scriptOf(TEXT, { text: 'a' })).to.equal(
      '<script type="application/json" id="varve-public-shop">{"text":"a"}</script>',
    );
    expect(textOf(scriptOf({ hidden: TEXT.hidden }))).to.equal('{}');
  });

  it('keeps any text as it is, in ASCII with no markup, also as the replacement of String.replace', () => {
    const unit = fc.constantFrom(
      '</script>',
      '<!--',
      '<script>',
      ']]>',
      '&lt;',
      "$'",
      '$&',
      ...'\\"\0\u2028é😀',
      '\ud800',
    );
    fc.assert(
      fc.property(fc.string({ unit }), (text) => {
        const html = scriptOf(TEXT, { text });
        expect(textOf(html))
          .to.match(/^[ -~]*$/)
          .and.not.match(/[<>&]/);
        expect(JSON.parse(textOf(html))).to.eql({ text });
        expect('a|b'.replace('|', html)).to.equal(`a${html}b`);
      }),
      { seed: 27 },
    );
  });

  it('writes a bigint, a date and a URL as text, and refuses a number that would arrive as null', () => {
    const options = {
      big: opt.bigint({ public: true, default: 2n ** 70n }),
      day: opt.date({ public: true, default: '2026-01-02', transform: (text) => new Date(text) }),
      url: opt.custom((text) => new URL(text), { public: true, default: 'https://a.example' }),
    };
    expect(JSON.parse(textOf(scriptOf(options)))).to.eql({
      big: '1180591620717411303424',
      day: '2026-01-02T00:00:00.000Z',
      url: 'https://a.example/',
    });
    const endless = { most: opt.number({ public: true, default: Infinity }) };
    expect(() => scriptOf(endless)).to.throw(TypeError, '"most" is Infinity');
  });

  it('takes only a snapshot, so that other values cannot be sent by mistake', () => {
    for (const given of [undefined, { public: { token: 'x' } }])
      expect(() => publicScript(given)).to.throw(TypeError, /takes a snapshot/);
  });
});

describe('readPublic', () => {
  it('says what to use where there is no page', () =>
    void expect(() => readPublic('shop')).to.throw(/snapshot\.public/));

  it('adds under 1 kB to a bundle, and imports nothing', () => {
    const code = `import { readPublic } from 'varve/public'; console.log(readPublic('shop'));`;
    expect(bundleOf(code).length).to.be.below(600);
    expect(
      bundleOf(`import * as all from 'varve/public'; console.log(all.readPublic, all.publicScript)`).length,
    ).to.be.below(1000);
    expect(readFileSync(join(ROOT, 'dist/module/public.js'), 'utf8')).not.to.match(/^import /m);
  });

  it("reads the values in Chromium, under a strict policy, in any charset, and past a visitor's markup", async function () {
    if (!isInstalled('chromium')) this.skip();
    this.timeout(90_000);
    const text = '</script><!--<script>\u2028é😀&amp;';
    const app = bundleOf(`import { readPublic } from 'varve/public';
      const read = (name) => { try { return readPublic(name); } catch (error) { return error.message; } };
      globalThis.result = ['shop', 'a"><b>]', 'other'].map(read);`);
    const html = `<!doctype html><link rel="icon" href="/app.js"><p id="varve-public-shop">{"text":"forged"}</p>
      ${scriptOf(TEXT, { text })}${scriptOf(TEXT, { text: 'second' }, 'a"><b>]')}<script src="/app.js"></script>`;
    const server = createServer(({ url }, response) => {
      const policy = "default-src 'none'; img-src 'self'; script-src 'self'; require-trusted-types-for 'script'";
      const type = url === '/app.js' ? 'text/javascript' : 'text/html; charset=shift_jis';
      response.writeHead(200, { 'content-type': type, 'content-security-policy': policy });
      response.end(url === '/app.js' ? app : html);
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');

    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      const complaints = [];
      page.on('console', (message) => complaints.push(message.text()));
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
      const [shop, second, other] = await page.evaluate<unknown[]>('result');
      expect([shop, second, complaints]).to.eql([{ text }, { text: 'second' }, []]);
      expect(other).to.match(/no public values of "other"/);
    } finally {
      await browser.close();
      server.close();
    }
  });
});
