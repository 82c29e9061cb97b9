import { expect } from 'chai';
import { pathToFileURL } from 'node:url';
import { opt } from '../../src/index.ts';
import { makeFolder } from '../support/folder.ts';
import { isInstalled, runNode, VARVE } from '../support/process.ts';
import { launchChromium } from './chromium.ts';
import { MARK, services } from './serve.ts';

describe("the inspector's page in a browser", function () {
  this.timeout(90_000);
  const { start, listen } = services();
  let browser;

  before(async function () {
    if (!isInstalled('chromium')) this.skip();
    browser = await launchChromium();
  });
  afterEach(() => Promise.all(browser?.contexts().map((context) => context.close()) ?? []));
  after(() => browser?.close());

  /** Opens an address, and collects all that the browser asks for and complains of. */
  async function visit(address, options) {
    const page = await browser.newPage({ viewport: { width: 1400, height: 800 }, ...options });
    const [asked, complaints] = [new Set(), []];
    page.on('request', (request) => asked.add(request.url()));
    page.on('console', (message) => complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(error.message));
    await page.goto(address);
    return { page, asked, complaints, shown: () => page.locator('tbody th:visible > code').allTextContents() };
  }

  async function open(service, options) {
    const { address, close } = await listen(service.inspect);
    return { ...(await visit(`${address}/admin/config`, options)), address: `${address}/admin/config`, close };
  }

  it('has a row for each setting, and a column for each layer that says something', async () => {
    const inputs = {
      disk: { '.env': 'SHOP_PORT=3' },
      env: { SHOP_PORT: '4', SHOP_DB_PW: MARK },
      argv: ['--motd', 'hi'],
    };
    const { page, complaints, address } = await open(await start('port: 2', inputs));
    const heads = await page.getByRole('columnheader').allTextContents();
    expect(heads.slice(2)).to.eql(['default', 'shop.yaml', '.env', 'environment', 'command line']);
    const cells = await page.getByRole('row').nth(1).getByRole('cell').allInnerTexts();
    expect(cells.map((text) => text.replace(/\s+/g, ' '))).to.eql([
      '4',
      'shadowed 1',
      'shadowed 2 line 1',
      'shadowed 3 line 1',
      'wins 4 SHOP_PORT',
      '',
    ]);
    expect(await page.getByRole('link', { name: '/json' }).getAttribute('href')).to.equal(`${address}/json`);
    expect(complaints).to.eql([]);
  });

  it('follows reloads and keeps its filter, and says when the service is gone', async () => {
    const service = await start('port: 2');
    const { page, shown, asked, address, close } = await open(service);
    await page.keyboard.type('/shop.yaml');
    await service.save('port: 3\nmotd: hi\nworkers: 9\nprot: 1');
    await page.getByText('Waiting for a restart: workers').waitFor();
    expect(await shown()).to.eql(['port', 'motd']);
    expect(await page.locator('#events').innerText()).to.match(/port\s2 → 3/);
    expect(await page.locator('#notices').innerText()).to.include('prot is not a known setting');
    expect(await page.evaluate('document.activeElement.id')).to.equal('filter');

    await service.save('port: x');
    await page.getByRole('alert').getByText('port must be').waitFor();
    close();
    await page.getByText('No answer from the service').waitFor();
    expect([...asked]).to.eql([address]);
  });

  it('works by keyboard', async () => {
    const { page, shown } = await open(await start(`port: 2\nmotd: ${'long '.repeat(30)}end`));
    await page.keyboard.type('/nothing');
    expect([await shown(), await page.locator('#count').innerText()]).to.eql([[], '0 of 4']);
    for (const key of ['Escape', 'Shift+Tab', 'Space']) await page.keyboard.press(key);
    expect(await shown()).to.eql(['port', 'motd']);
    for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
    expect(await page.locator('details[open] > code').innerText()).to.match(/long end$/);
  });

  it('keeps text as text in keys, values, file names and problems, and would run no other script', async () => {
    const nasty = `"><img src=x onerror=alert(1)></script>'`;
    const text = (value) => JSON.stringify({ [nasty]: value });
    const files = ['shop.yaml', '<img src=x>.yaml'];
    const service = await start(text(1), { definition: {}, files, disk: { [files[1]]: 'a: 1' } });
    await service.save(text(nasty));
    await service.save(text(`\${GONE:?${nasty}}`));
    const { page, complaints } = await open(service);
    expect([await page.locator('img').count(), await page.locator('script').count(), complaints]).to.eql([0, 1, []]);
    for (const part of ['tbody th', '.value', '#events', '#notices'])
      expect(await page.locator(part).first().innerText()).to.include(nasty);

    await page.evaluate(
      `document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = 1' }))`,
    );
    expect(await page.evaluate('window.ran')).to.equal(undefined);
  });

  it('is light or dark as the system is, and fits a narrow screen', async () => {
    const service = await start(`port: 2\nmotd: ${'x'.repeat(80)}`, { env: { SHOP_PORT: '4' } });
    const { page } = await open(service, { viewport: { width: 340, height: 700 } });
    const red = async () => Number(/\d+/.exec(await page.evaluate('getComputedStyle(document.body).backgroundColor')));
    expect(await red()).to.be.above(200);
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await red()).to.be.below(50);
    expect(await page.evaluate('document.documentElement.scrollWidth')).to.equal(340);
    expect(await page.locator('tbody tr').first().innerText()).to.include('shop.yaml:1:7');
  });

  for (const [screen, viewport] of Object.entries({
    desktop: { width: 1400, height: 800 },
    phone: { width: 390, height: 800 },
  })) {
    describe(`far down 300 settings, on a ${screen}`, () => {
      const options = { port: opt.port(), texts: opt.map(opt.string()), last: opt.int() };
      const lines = Array.from({ length: 300 }, (_, n) => `  k${n}: ${n === 249 ? 'long '.repeat(30) : `v${n}`}`);
      const text = (texts = lines, port = 2) => `port: ${port}\nlast: 1\ntexts:\n${texts.join('\n')}`;

      async function farDown() {
        const service = await start(text(), { definition: { options } });
        const opened = await open(service, { viewport });
        const row = opened.page.locator('tr[data-key="texts.k249"]');
        await row.evaluate((element) => element.scrollIntoView({ block: 'center' }));
        return { ...service, ...opened, row, top: async () => (await row.boundingBox()).y };
      }

      it('keeps the row being read in place, open and focused, as keys come and go', async () => {
        const { page, row, top, save, complaints } = await farDown();
        await row.locator('summary').press('Enter');
        const before = await top();
        const edits = [['  first: 1', ...lines], lines.slice(60), lines.toReversed()];
        for (const [index, texts] of edits.entries()) {
          await save(text(texts));
          await page
            .locator('#status')
            .getByText(`Revision ${index + 2}`)
            .waitFor();
          expect(await top()).to.be.closeTo(before, 2);
          expect(await row.locator('details[open] > summary:focus').count()).to.equal(1);
          const keys = await page.locator('tbody tr').evaluateAll((rows) => rows.map(({ dataset }) => dataset.key));
          expect(keys.slice(1, -1)).to.eql(texts.map((line) => `texts.${/\w+/.exec(line)}`));
        }
        expect(complaints).to.eql([]);
      });

      it('shows a rejection and a stopped service there, and marks the row', async () => {
        const { page, top, save, close } = await farDown();
        const before = await top();
        await save(text(lines, 'x'));
        const { y } = await page.locator('#status').getByText('port must be').boundingBox();
        expect(y).to.be.within(0, 100);
        expect(await top()).to.be.closeTo(before, 2);
        expect(await page.locator('tr:has(.badge.rejected)').innerText()).to.match(/^port rejected\s.*not "x"$/s);

        await save(text());
        await page.getByRole('status').getByText('Up to date', { exact: true }).waitFor();
        close();
        expect((await page.locator('#status').getByText('No answer').boundingBox()).y).to.be.within(0, 100);
        expect(await page.locator('#status').textContent()).not.to.include('Up to date');
        expect(await top()).to.be.closeTo(before, 2);
      });
    });
  }

  it('shows where long values differ, and marks every row that changed', async () => {
    const text = (end) =>
      Array.from({ length: 150 }, (_, n) => `k${n}: ${'x'.repeat(n ? 100 : 2000)}${end}`).join('\n');
    const service = await start(text('old'), { definition: {} });
    await service.save(text('new'));
    const { page } = await open(service);
    expect(await page.locator('.badge.changed').count()).to.equal(150);
    const changes = await page.locator('#events ul > li').allInnerTexts();
    for (const change of changes.slice(0, 2)) expect(change).to.match(/^k\d …x+old → …x+new$/);
  });

  it('has a row for an option with no value, shows units, and hides what equals its default', async () => {
    const options = {
      wait: opt.duration({ default: '1s' }),
      body: opt.size({ default: '2MiB' }),
      pw: opt.string({ secret: true, default: 'a' }),
      db: { url: opt.url() },
    };
    const service = await start('wait: 30s\nbody: 2048KiB\npw: b', { definition: { options } });
    await service.save('wait: 45s\nbody: 2048KiB\npw: b');
    const { page, shown } = await open(service);
    expect(await page.locator('.value').allInnerTexts()).to.eql(['45s', '2MiB', '***', 'not set']);
    expect(await page.locator('#events').innerText()).to.include('30s → 45s');
    await page.getByLabel('Hide defaults').check();
    expect(await shown()).to.eql(['wait', 'pw']);
  });

  it('finds a setting by any variable or flag that would set it, and keeps its filter over a reload', async () => {
    const options = {
      db: { maxConns: opt.int({ short: 'c' }), url: opt.url({ env: 'PGURL' }) },
      color: opt.boolean(),
      plans: opt.map(opt.object({ apiLimit: opt.int() })),
    };
    const { page, shown } = await open(await start('plans: { pro: { apiLimit: 1 } }', { definition: { options } }));
    const found = {
      'SHOP_DB_MAX_CONNS=3': 'db.maxConns',
      '--db-max-conns': 'db.maxConns',
      '-c': 'db.maxConns',
      PGURL: 'db.url',
      '--no-color': 'color',
      SHOP_PLANS__PRO__API_LIMIT: 'plans.pro.apiLimit',
    };
    for (const [words, path] of Object.entries(found)) {
      await page.locator('#filter').fill(words);
      expect(await shown(), words).to.eql([path]);
    }
    await page.getByLabel('Hide defaults').check();
    await page.getByRole('link', { name: 'Sources', includeHidden: true }).dispatchEvent('click');
    await page.reload();
    expect([await shown(), await page.getByLabel('Hide defaults').isChecked()]).to.eql([['plans.pro.apiLimit'], true]);
  });

  it('finds one of 10,000 settings in the file that explain writes, with no request', async () => {
    const folder = makeFolder({ 'a.yaml': Array.from({ length: 10_000 }, (_, n) => `k${n}: v${n}`).join('\n') });
    folder.write({ 'a.html': runNode(folder, [VARVE, 'explain', 'a.yaml', '--html']).stdout });
    const address = pathToFileURL(folder.path('a.html')).href;
    const { page, asked, complaints } = await visit(address, { locale: 'en' });
    await page.locator('#filter').fill('V9876');
    expect(await page.locator('#count').innerText()).to.equal('1 of 10,000');
    expect(await page.locator('tbody:not([hidden]) tr:not([hidden])').innerText()).to.include('a.yaml:9877:8');
    expect([[...asked], complaints]).to.eql([[address], []]);
  });
});
