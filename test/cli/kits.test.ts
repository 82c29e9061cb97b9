import { expect } from 'chai';
import { kit } from '../../src/cli/index.js';
import { defineConfig, rule } from '../../src/index.js';
import { printValues, runIn } from './running.js';

const all = Object.assign({}, ...Object.values(kit).map((make) => make()));
const valuesOf = async (options, argv, inputs) =>
  JSON.parse((await runIn(defineConfig({ name: 'shop', options }), printValues, argv, inputs)).stdout).values;

describe('flag kits', () => {
  it('can all be used at once, and each has a value', async () => {
    expect(await valuesOf(all, '')).to.eql({
      verbose: 0,
      quiet: false,
      dryRun: false,
      timeout: 30_000,
      output: 'text',
      logLevel: 'info',
      follow: false,
      include: [],
      exclude: [],
      select: [],
      all: false,
    });
  });

  it('take the usual spellings', async () => {
    const argv =
      '-vvqfa --dry-run --timeout 5 -o json --log-level WARNING --include *.{a,b} --include c --exclude d --select e,f';
    expect(await valuesOf(all, argv)).to.eql({
      verbose: 2,
      quiet: true,
      dryRun: true,
      timeout: 5000,
      output: 'json',
      logLevel: 'warn',
      follow: true,
      include: ['*.{a,b}', 'c'],
      exclude: ['d'],
      select: ['e', 'f'],
      all: true,
    });
  });

  it('are set from any source', async () => {
    const inputs = { env: { SHOP_TIMEOUT: '2m' }, files: { 'shop.yaml': 'dry-run: yes\n' } };
    expect(await valuesOf(all, '', inputs)).to.include({ timeout: 120_000, dryRun: true });
  });

  it('take changes, and keep a default whatever those say', async () => {
    const options = {
      ...kit.output(['table', 'csv']),
      ...kit.quiet({ short: 's' }),
      ...kit.timeout({ default: '1s' }),
      ...kit.follow({ default: undefined }),
    };
    expect(await valuesOf(options, '-s')).to.eql({ output: 'table', quiet: true, timeout: 1000, follow: false });
  });

  it("split patterns at commas, but not at a glob's own", async () => {
    const globs = ['a', '*.{js,ts}', '{a,{b,c},d}', '[,;]*', 'x\\,y', '[[:alpha:]]*'];
    expect((await valuesOf(kit.filter(), ['--include', globs.join(',')])).include).to.eql(globs);
    expect((await valuesOf(kit.filter(), ['--exclude', globs.at(-1)])).exclude).to.eql([globs.at(-1)]);
  });

  it('refuse a pattern that is both included and excluded, from any source', async () => {
    const config = defineConfig({ name: 'shop', options: kit.filter() });
    const { exitCode, stderr } = await runIn(config, printValues, '--include a,b', { env: { SHOP_EXCLUDE: 'c,b' } });
    expect(exitCode).to.equal(13);
    expect(stderr).to.match(/"b" is in both exclude and include/);
  });

  it('work with a rule', async () => {
    const config = defineConfig({ name: 'shop', options: kit.select(), rules: [rule.exclusive('select', 'all')] });
    expect((await runIn(config, printValues, '-a')).exitCode).to.equal(0);
    expect((await runIn(config, printValues, '-a --select x')).exitCode).to.equal(13);
  });
});
