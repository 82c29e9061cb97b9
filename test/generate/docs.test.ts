import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import { escapeHtml, escapeMarkdown, escapeRoff, generate, markdownCode } from '../../src/generate/index.js';
import { defineConfig, opt } from '../../src/index.js';
import { launchChromium } from '../inspect/chromium.js';
import { isInstalled } from '../support/process.js';
import { nasty, shop } from './shop.js';

describe('Markdown docs', () => {
  it('set options out as a list or as a table', () => {
    expect(generate(shop, 'markdown')).to.include(
      '- `-p, --port <port>`\n  - default: `3000`\n  - env: `SHOP_SERVE_PORT`',
    );
    expect(generate(shop, 'markdown', { layout: 'table' })).to.include(
      '| `-p, --port <port>` | port | `3000` | `SHOP_SERVE_PORT` | key: `serve.port` |',
    );
  });

  it('end with author, bugs, licence and see-also', () => {
    expect(generate(shop, 'markdown')).to.match(
      /## Author\n\nExample Ltd\n\n## Bugs\n\nhttps:.*\n\n## License\n\nMIT\n\n## See also\n\n- shopd\(8\)\n- https:.*\n$/,
    );
  });

  it('keep the cells of each table row, whatever a description holds', () => {
    const tables = generate(nasty, 'markdown', { layout: 'table' }).match(/(?:^\|.*\n)+/gm);
    expect(tables).to.have.length.above(3);
    for (const table of tables) {
      const rows = table.trim().split('\n');
      expect(new Set(rows.map((row) => row.replace(/\\./g, '').split('|').length)).size, table).to.equal(1);
    }
  });

  it('let no description become a heading, tag or link', () => {
    const prose = generate(nasty, 'markdown')
      .replace(/^(`{3,})text\n[^]*?^\1$/gm, '')
      .replace(/\\.|(`+).*?(?<!`)\1(?!`)/g, '');
    expect(prose).not.to.match(/^# h|<(?!br>)|\[l\]|\*b\*|^```/m);
  });
});

describe('escaping', () => {
  it('makes text of all that Markdown would read as markup, and leaves names readable', () => {
    const given = ['- a', '1. a', '# a', '> a', '    a', 'a|b\nc', '&lt;', '_a_ SHOP_LOG_LEVEL', 'a & b'];
    const wanted = [
      '\\- a',
      '1\\. a',
      '\\# a',
      '&gt; a',
      'a',
      'a\\|b<br>c',
      '&amp;lt;',
      '\\_a\\_ SHOP_LOG_LEVEL',
      'a & b',
    ];
    expect(given.map(escapeMarkdown)).to.eql(wanted);
  });

  it('fences code with more backticks than it holds', () => {
    expect([markdownCode('a`b'), markdownCode('`'), markdownCode('a|b', { inTable: true })]).to.eql([
      '``a`b``',
      '`` ` ``',
      '`a\\|b`',
    ]);
  });

  it('makes text of HTML and roff', () => {
    expect(escapeHtml(`<a b="c" d='&'>`)).to.equal('&lt;a b=&quot;c&quot; d=&#39;&amp;&#39;&gt;');
    expect(escapeRoff(".so x\n'a \\fB-é")).to.equal('\\&.so x\n\\(aqa \\efB\\-\\[u00E9]');
  });
});

describe('man pages', () => {
  it('are dated by the option, else by the build, and never by the clock', () => {
    const built = defineConfig({ name: 'app', version: '2', build: { date: '2030-01-31T09:30:00Z' } });
    const dateOf = (config, options?) => generate(config, 'man', options).split(' ')[3];
    expect([dateOf(built, { date: '2020-02-02' }), dateOf(built), dateOf(shop)]).to.eql([
      '2020-02-02',
      '2030-01-31',
      '1970-01-01',
    ]);
  });

  describe('in mandoc', () => {
    before(function () {
      if (!isInstalled('mandoc')) this.skip();
    });
    const mandoc = (config, output) =>
      spawnSync('mandoc', ['-T', output], { input: generate(config, 'man', { builtins: true }), encoding: 'utf8' });
    const long = defineConfig({
      name: 'long',
      description: ' \n\n  indented',
      examples: ['', `long ${'--flag value '.repeat(12)}`],
      options: { ['aVeryLongName'.repeat(6)]: opt.string({ aliases: ['b'], group: 'G', description: '\n' }) },
    });

    for (const config of [shop, nasty, long, defineConfig({ name: 'bare' })]) {
      it(`pass its lint for the program ${config.name}`, () => {
        expect(mandoc(config, 'lint')).to.include({ stdout: '', stderr: '', status: 0 });
      });
    }

    it('show a description as it was written', () => {
      const page = mandoc(nasty, 'utf8').stdout.replace(/.[\b]/g, '').replace(/\s+/g, ' ');
      expect(page).to.include('.SH x \'br <script>alert(1)</script> & "q" | `c` *b* _i_ [l](javascript:x) \\fB \\ # h');
      expect(page).to.include('é 日本');
    });
  });
});

describe('HTML docs in a browser', () => {
  let browser;
  before(async function () {
    if (!isInstalled('chromium')) this.skip();
    browser = await launchChromium();
  });
  after(() => browser?.close());

  async function open(config, options = {}) {
    const page = await browser.newPage(options);
    await page.setContent(generate(config, 'html', { builtins: true }));
    return page;
  }

  it('show descriptions as text, and load nothing', async () => {
    const page = await open(nasty);
    expect(await page.locator('script, i, link, [src], [onclick], [href^=javascript]').count()).to.equal(0);
    expect(await page.textContent('main')).to.include('<script>alert(1)</script> & "q"');
  });

  it('have an index whose every link leads to one heading', async () => {
    const page = await open(shop);
    const targets = await page.$$eval('a[href^="#"]', (links) => links.map(({ hash }) => hash));
    expect(await page.locator('nav a').allTextContents()).to.include.members(['serve', 'user add', 'Exit status']);
    for (const target of new Set(targets)) expect(await page.locator(target).count(), target).to.equal(1);
  });

  it('fit a phone, and follow its dark scheme', async () => {
    const page = await open(shop, { viewport: { width: 360, height: 700 }, colorScheme: 'dark' });
    expect(await page.evaluate('document.documentElement.scrollWidth')).to.equal(360);
    expect(await page.evaluate('getComputedStyle(document.body).backgroundColor')).to.equal('rgb(20, 23, 28)');
  });
});
