import { expect } from 'chai';
import { join } from 'node:path';
import { makeFolder, ROOT } from '../support/folder.ts';
import { runNode } from '../support/process.ts';

const run = (name, args, env) =>
  runNode(makeFolder(), [join(ROOT, 'examples', name, 'main.js'), ...args], { env }).stdout.replace(/\s+/g, ' ');

describe('the short examples', () => {
  it('layers takes a value from each of a file, a profile, a variable and a flag', () => {
    const printed = run('layers', ['--profile', 'prod', '--port', '9000'], { SHOP_DATABASE_MAX_CONNS: '50' });
    expect(printed).to.equal("{ port: 9000, debug: true, database: { host: 'db.internal', maxConns: 50 } } ");
  });

  it('placeholders expands a text and a document', () => {
    expect(run('placeholders', [], { PORT: '9000' })).to.equal(
      "Hello, world { server: { port: 9000 }, url: 'http://localhost:9000/' } ",
    );
  });

  it('attribution prints origins and hides the token', () => {
    const printed = run('attribution', ['--log-level', 'debug']);
    expect(printed)
      .to.include('logLevel debug --log-level warn shadows shop.yaml:1:11')
      .and.to.include('apiToken *** shop.yaml:2:11');
  });
});
