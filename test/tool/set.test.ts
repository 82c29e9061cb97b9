import { expect } from 'chai';
import { chmodSync, lstatSync, readFileSync, symlinkSync } from 'node:fs';
import { definition, project, SHOP } from './varve.js';

const QUIET = { status: 0, stdout: '', stderr: '' };

describe('varve set', () => {
  it('keeps every other byte, the encoding, the mode and a link', () => {
    const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
    const here = project({ 'real/a.yaml': utf16('# Zürich\r\na:  1 # why\r\nb: ${B}\r\n') });
    chmodSync(here.path('real/a.yaml'), 0o640);
    symlinkSync('real/a.yaml', here.path('a.yaml'));
    expect(here.varve('set a.yaml a 2')).to.deep.equal(QUIET);
    expect(readFileSync(here.path('a.yaml'))).to.deep.equal(utf16('# Zürich\r\na:  2 # why\r\nb: ${B}\r\n'));
    expect(lstatSync(here.path('a.yaml')).isSymbolicLink()).to.be.true;
    expect(here.modeOf('a.yaml')).to.equal(0o640);
  });

  it('replaces a list or map by JSON, and by a single value only with --as', () => {
    const text = 'server: {host: a, port: 1}\ntags: [a]\n';
    const here = project({ 'a.yaml': text });
    expect(here.refused('set a.yaml server 80', 22)).to.include('server holds a map');
    expect(here.refused('set a.yaml tags b', 22)).to.include('tags holds a list');
    here.refused('set a.yaml tags [b', 22);
    expect(here.read('a.yaml')).to.equal(text);
    expect(here.varve('set a.yaml tags ["b",2]')).to.deep.equal(QUIET);
    expect(here.varve('set a.yaml server off --as string')).to.deep.equal(QUIET);
    expect(here.json('a.yaml')).to.deep.equal({ server: 'off', tags: ['b', 2] });
  });

  it('adds keys, in a section too, and takes text, JSON and values with a dash', () => {
    const here = project({ settings: 'a = 1\n' });
    for (const args of ['n -5', 'zip 10 --as string', 'list [1,2] --as json', 'flag -- -x', 'port 1 --command serve']) {
      expect(here.varve(`set settings ${args}`)).to.deep.equal(QUIET);
    }
    expect(here.json('settings')).to.deep.equal({
      a: 1,
      n: -5,
      zip: '10',
      list: [1, 2],
      flag: '-x',
      serve: { port: 1 },
    });
  });

  it('refuses what it cannot edit', () => {
    const here = project({ 'bad.yaml': 'a: [\n', 'a.yaml': 'a: 1\n' });
    expect(here.refused('set bad.yaml a 1', 20)).to.include('bad.yaml:');
    expect(here.refused('set a.yaml a.b 1', 22)).to.include('a.yaml  cannot set a.b');
    expect(here.refused('set gone.yaml a 1', 23)).to.include('no such file');
    here.refused('set - a 2', 23);
  });

  describe('with --schema', () => {
    it('refuses a value that would not load, under any command and whatever overrides it here', () => {
      const here = project({ 'def.mjs': SHOP, 'shop.yaml': 'logLevel: info\n', 'shop.local.yaml': 'logLevel: info\n' });
      const options = { env: { SHOP_LOG_LEVEL: 'debug' } };
      expect(here.refused('set shop.yaml logLevel loud --schema def.mjs', 22, options)).to.include('"loud"');
      expect(here.refused('set shop.yaml serve.port 70000 --schema def.mjs', 22)).to.include('70000');
      expect(here.refused('set shop.yaml logLevle info --schema def.mjs', 21)).to.include('Did you mean logLevel?');
      expect(here.read('shop.yaml')).to.equal('logLevel: info\n');
    });

    it('mends one value while others are wrong or missing', () => {
      const here = project({
        'def.mjs': definition(
          'options: { a: opt.int(), b: opt.int(), c: opt.int(), url: opt.url({ required: true }) }',
        ),
        'conf/x.yaml': '$extends: base.yaml\na: x\nb: y\n',
        'conf/base.yaml': 'c: 1\n',
      });
      here.refused('set conf/x.yaml a x --schema def.mjs', 22);
      expect(here.varve('set conf/x.yaml a 1 --schema def.mjs')).to.deep.equal(QUIET);
      expect(here.read('conf/x.yaml')).to.equal('$extends: base.yaml\na: 1\nb: y\n');
    });

    it('refuses a value that breaks a rule, and shows no secret', () => {
      const here = project({
        'def.mjs': definition(
          `options: { a: opt.int(), b: opt.int(), pin: opt.int({ secret: true }) }, rules: [rule.exclusive('a', 'b')]`,
        ),
        'shop.yaml': 'a: 1\n',
      });
      here.refused('set shop.yaml b 1 --schema def.mjs', 13);
      expect(here.refused('set shop.yaml pin hunter2 --schema def.mjs', 22)).to.not.include('hunter2');
    });

    it('finds an option in any spelling, and a key of a map to the letter', () => {
      const here = project({
        'def.mjs': definition('options: { myVars: opt.map(opt.int()) }'),
        'a.yaml': 'my-vars:\n  Path: 1\n',
      });
      here.varve('set a.yaml myVars.PATH 2 --schema def.mjs');
      expect(here.read('a.yaml')).to.equal('my-vars:\n  Path: 1\n  PATH: 2\n');
    });
  });

  it('refuses to add a second spelling of a key, which would leave the value as it was', () => {
    const text = 'database: {}\ndatabase-max-conns: 3\n';
    const here = project({ 'def.mjs': SHOP, 'shop.yaml': text });
    expect(here.refused('set shop.yaml database.maxConns 4 --schema def.mjs', 20)).to.include('database-max-conns');
    expect(here.read('shop.yaml')).to.equal(text);
  });
});
