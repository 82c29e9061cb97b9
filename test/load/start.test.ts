import { expect } from 'chai';
import { makeFolder } from '../support/folder.ts';
import { errorOf, loadShop, yaml } from '../support/load.ts';
import { opt } from '../../src/index.ts';
import { runNode } from '../support/process.ts';

const OPTIONS = `{ port: opt.port({ default: 1, description: 'Where to listen' }), url: opt.url({ required: true }) }`;

function start(inputs, { args = [], files = {}, options = OPTIONS, loader = 'loadSync' } = {}) {
  const main = `import { defineConfig, load, loadSync, opt } from 'varve';
    const { values } = await ${loader}(defineConfig({ name: 'shop', options: ${options} }), ${inputs});
    console.log(JSON.stringify(values));`;
  return runNode(makeFolder({ ...files, 'main.mjs': main }), ['main.mjs', ...args]);
}

describe('exitOnError', () => {
  const EXIT = '{ exitOnError: true }';

  for (const loader of ['loadSync', 'load']) {
    it(`makes ${loader} print the warnings and problems alone, and exit with their code`, () => {
      const { status, stdout, stderr } = start(EXIT, { loader, files: yaml('ulr: pg://db') });
      expect([status, stdout]).to.eql([10, '']);
      expect(stderr).to.match(/^shop: warning: shop.yaml:1:1 {2}ulr[^]*\nshop: 1 problem\n[^]*SHOP_URL/);
      expect(stderr).not.to.match(/^\s+at /m);
    });
  }

  it('prints warnings, and goes on', () => {
    const { status, stdout, stderr } = start(EXIT, { files: yaml('url: pg://db${POOL}\nprot: 2') });
    expect([status, stdout]).to.eql([0, '{"port":1,"url":"pg://db"}\n']);
    expect(stderr).to.include('prot').and.to.include('POOL');
  });

  it('answers --help, also when a file is broken, with only the flags that a load takes', () => {
    const { status, stdout, stderr } = start(EXIT, { args: ['--help'], files: yaml('[') });
    expect([status, stderr]).to.eql([0, '']);
    for (const text of ['Usage: shop', '--port', 'Where to listen', 'SHOP_URL', '--config'])
      expect(stdout).to.include(text);
    expect(stdout).not.to.include('--jsonschema');
  });

  it('leaves -h to an option that has taken it', () => {
    const { stdout } = start(EXIT, { args: ['-h', 'db'], options: `{ host: opt.string({ short: 'h' }) }` });
    expect(stdout).to.equal('{"host":"db"}\n');
  });

  it('writes all of a list that is longer than a pipe holds', () => {
    const options = `Object.fromEntries(Array.from({ length: 3000 }, (_, i) => ['item' + i, opt.int({ description: 'x'.repeat(60) })]))`;
    expect(start(EXIT, { args: ['--help'], options }).stdout).to.include('--item2999');
  });
});

describe('onWarning', () => {
  it('gets each warning in place of stderr', () => {
    const inputs = '{ exitOnError: true, onWarning: ({ code }) => console.log(code) }';
    const { stdout, stderr } = start(inputs, { files: yaml('url: pg://db\nprot: 2') });
    expect([stdout.split('\n')[0], stderr]).to.eql(['unknown-key', '']);
  });

  it('gets those of a load that fails, since a misspelt key is the likely cause', () => {
    const codes = [];
    const inputs = { disk: yaml('ulr: pg://db'), onWarning: ({ code }) => codes.push(code) };
    expect(errorOf(() => loadShop({ options: { url: opt.url({ required: true }) } }, inputs)).exitCode).to.equal(10);
    expect(codes).to.eql(['unknown-key']);
  });

  it('must be a function', () => {
    expect(() => loadShop({}, { onWarning: true })).to.throw(TypeError, '`onWarning` must be a function');
  });
});

describe('a plain load that refuses a word of the process', () => {
  it('says once that `argv: []` leaves the words to another parser, after its own hint', () => {
    const { stderr } = start('{ exitOnError: true }', { args: ['--verbose', '--prot=1'] });
    expect(stderr.match(/argv: \[\]/g)).to.have.length(1);
    expect(stderr).to.match(/--port\? .*argv: \[\]/);
    expect(start('{}', { args: ['start'] }).stderr).to.include('argv: []');
  });

  it('does not say so of words that the program handed in, or of a bad value', () => {
    expect(start(`{ argv: ['--verbose'] }`).stderr).to.include('--verbose').and.not.to.include('argv: []');
    expect(start('{}', { args: ['--port', 'x'] }).stderr)
      .to.include('--port')
      .and.not.to.include('argv: []');
  });
});
