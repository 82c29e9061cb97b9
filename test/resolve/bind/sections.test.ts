import { expect } from 'chai';
import { command, opt } from '../../../src/index.ts';
import { loadShop, yaml } from '../../support/load.ts';

const definition = {
  options: { level: opt.string() },
  commands: {
    db: command({
      options: { url: opt.string({ default: 'dev' }), pool: { size: opt.int({ default: 1 }) } },
      commands: { migrate: command({ options: { steps: opt.int() } }) },
    }),
  },
};
const migrate = (disk, inputs) => loadShop(definition, { disk, argv: 'db migrate', ...inputs });

describe("a parent command's section", () => {
  it('gives the options that the parent declares, over the top level and beneath the running section', () => {
    const snapshot = migrate(yaml('url: top\ndb: { url: db, pool.size: 2 }'));
    expect(snapshot.values).to.eql({ url: 'db', pool: { size: 2 } });
    expect(snapshot.explain('url').origin.section).to.equal('db');
    expect(migrate(yaml('db: { migrate: { url: own }, url: db }')).values.url).to.equal('own');
    expect(migrate(yaml('pool: { size: 2 }\ndb: { pool: null }')).values.pool.size).to.equal(1);
  });

  it('gives no other option, which the debug report says', () => {
    const snapshot = migrate(yaml('db:\n  level: warn\n  steps: 2\n'));
    expect(snapshot.values).to.eql({ url: 'dev', pool: { size: 1 } });
    expect(snapshot.warnings).to.eql([]);
    expect(snapshot.report())
      .to.match(/level .*shop\.yaml:2:10/)
      .and.match(/steps .*shop\.yaml:3:10/);
  });
});
