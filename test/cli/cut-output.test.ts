import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { makeFolder } from '../support/folder.js';
import { VARVE } from '../support/process.js';
import { programOf } from './running.js';

const LONG = `'x'.repeat(100_000)`;

const HANDLERS = {
  'console.log': `() => console.log(${LONG})`,
  'process.stdout': `() => process.stdout.write(${LONG})`,
  "the context's stdout": `(_, { stdout }) => stdout.write(${LONG})`,
  'a timer': `() => void setImmediate(() => console.log(${LONG}))`,
  'a handler that then exits with 0': `() => { console.log(${LONG}); process.exit(0); }`,
  'a handler whose hook exits with 0': `{ '': { run: () => new Promise(() => console.log(${LONG})), after: () => process.exit(0) } }`,
};

const shell = (folder, line) =>
  spawnSync('sh', ['-c', line, process.execPath, VARVE], { cwd: folder.dir, encoding: 'utf8' });
const programWith = (handlers) => makeFolder({ 'main.mjs': programOf('options: {}', handlers) });

describe('output that is cut off', () => {
  before(function () {
    if (process.platform === 'win32') this.skip();
  });

  for (const [way, handlers] of Object.entries(HANDLERS)) {
    it(`fails a run that writes through ${way}`, () => {
      const { status, stderr } = shell(programWith(handlers), 'ulimit -f 4; "$0" main.mjs > out');
      expect(status).to.equal(1);
      expect(stderr).to.match(/^shop: EFBIG[^\n]*\n$/);
    });
  }

  it('is in the code that run resolves with', function () {
    if (!existsSync('/dev/full')) this.skip();
    const code = programOf('options: {}', '() => {}').replace(/await run.*(?=;)/, 'console.error($&)');
    expect(shell(makeFolder({ 'main.mjs': code }), '"$0" main.mjs --help > /dev/full').stderr).to.match(
      /ENOSPC.*\n1\n$/,
    );
  });

  it('fails the varve command', () => {
    const folder = makeFolder({ 'a.json': JSON.stringify({ long: 'x'.repeat(100_000) }) });
    const { status, stderr } = shell(folder, 'ulimit -f 4; "$0" "$1" a.json > out');
    expect([status, stderr.slice(0, 12)]).to.eql([1, 'varve: EFBIG']);
  });

  it('does not touch output that fits', () => {
    const folder = programWith(HANDLERS['console.log']);
    expect(shell(folder, '"$0" main.mjs > out')).to.include({ status: 0, stderr: '' });
    expect(readFileSync(folder.path('out'), 'utf8')).to.equal(`${'x'.repeat(100_000)}\n`);
  });
});
