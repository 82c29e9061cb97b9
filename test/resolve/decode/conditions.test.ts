import { expect } from 'chai';
import { command, opt } from '../../../src/index.ts';
import { loadShop, warningsOf } from '../../support/load.ts';

describe('a condition that reads a key which is no option', () => {
  const warningsWith = (settings, commands) =>
    warningsOf(
      loadShop(
        { options: { secure: opt.boolean(), db: { pooled: opt.boolean() }, cert: opt.path(settings) }, commands },
        { strict: true },
      ),
    );

  it('warns, and names the option that was meant', () => {
    expect(warningsWith({ enabled: ({ secrue }) => secrue })).to.eql([
      'a condition of cert reads secrue, which is not an option / Did you mean secure?',
    ]);
    expect(warningsWith({ required: ({ db }) => db.poolde }).join()).to.include('reads db.poolde');
  });

  it('names the whole path of an option in its own group', () => {
    const options = { db: { tls: opt.boolean(), cert: opt.path({ enabled: ({ tls }) => tls }) } };
    expect(warningsOf(loadShop({ options })).join()).to.include('Did you mean db.tls?');
  });

  it("is no slip if the key is another command's, or is like no option's", () => {
    const commands = { serve: command({ options: { secured: opt.boolean() } }) };
    expect(warningsWith({ enabled: ({ secured }) => secured }, commands)).to.eql([]);
    expect(warningsWith({ enabled: (values) => values.elsewhere ?? JSON.stringify(values.db) })).to.eql([]);
  });
});
