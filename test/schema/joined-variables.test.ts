import { expect } from 'chai';
import { command, defineConfig, opt } from '../../src/index.ts';
import { printValues, runIn } from '../cli/running.ts';
import { loadShop, valuesOf } from '../support/load.ts';

describe('a variable with its words run together', () => {
  const options = { logLevel: opt.string(), db: { maxConns: opt.int() } };

  it('sets the option, and is its origin', () => {
    const snapshot = loadShop({ options }, { env: { SHOP_LOGLEVEL: 'warn', SHOP_DB__MAXCONNS: '2' } });
    expect([snapshot.values, snapshot.warnings]).to.eql([{ logLevel: 'warn', db: { maxConns: 2 } }, []]);
    expect(snapshot.explain('logLevel').origin.name).to.equal('SHOP_LOGLEVEL');
  });

  it('lies beneath the usual spellings', () => {
    const env = { SHOP_LOGLEVEL: 'a', SHOP_LOG_LEVEL: 'b', SHOP_DB__MAXCONNS: '1', SHOP_DB_MAX_CONNS: '2' };
    expect(valuesOf(options, { env })).to.eql({ logLevel: 'b', db: { maxConns: 2 } });
  });

  it('may be scoped to a command', () => {
    const inputs = { argv: 'serve', env: { SHOP_SERVE_LOGLEVEL: 'a' } };
    expect(loadShop({ options, commands: { serve: command() } }, inputs).values.logLevel).to.equal('a');
  });

  it('leaves the built-in commands, which have no variables, working', async () => {
    const config = defineConfig({ name: 'shop', options });
    const { exitCode } = await runIn(config, printValues, '--help', { builtins: true, env: { SHOP_OTHER: '1' } });
    expect(exitCode).to.equal(0);
  });

  it('yields to an option that has that name, in any command, and to a control variable', () => {
    const other = opt.string({ env: 'SHOP_LOGLEVEL' });
    const env = { SHOP_LOGLEVEL: 'a' };
    expect(valuesOf({ logLevel: opt.string(), other }, { env })).to.eql({ other: 'a' });
    expect(loadShop({ options, commands: { serve: command({ options: { other } }) } }, { env }).values).to.eql({
      db: {},
    });
    expect(valuesOf({ proFile: opt.string() }, { env: { SHOP_PROFILE: 'a' } })).to.eql({});
  });

  it('sets nothing if it fits two options, splits a word, has no prefix, or the option names its variable', () => {
    const twins = { a: { bC: opt.int({ flag: 'one' }) }, ab: { c: opt.int({ flag: 'two' }) } };
    expect(valuesOf(twins, { env: { SHOP_ABC: '1' } })).to.eql({ a: {}, ab: {} });
    expect(valuesOf(options, { env: { SHOP_LOGLE_VEL: 'a', SHOPLOGLEVEL: 'a' } })).to.eql({ db: {} });
    expect(loadShop({ envPrefix: '', options: { logName: opt.string() } }, { env: { LOGNAME: 'ann' } }).values).to.eql(
      {},
    );
    expect(valuesOf({ logLevel: opt.string({ env: 'SHOP_LOG_LEVEL' }) }, { env: { SHOP_LOGLEVEL: 'a' } })).to.eql({});
  });
});
