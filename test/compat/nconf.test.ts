import { expect } from 'chai';
import fc from 'fast-check';
import { nconf } from '../../src/compat/index.js';
import { defineConfig, opt } from '../../src/index.js';
import { expectSame, key, KEYS, loadLike, samples, someFiles, table, text } from './layouts.js';

describe('nconf', () => {
  it('gives what nconf does on random layouts', () => {
    const name = fc.tuple(fc.array(key, { minLength: 1, maxLength: 3 }), fc.constantFrom('__', '__', ':'));
    const layout = fc.record({
      files: someFiles(['a.json', 'b.json', 'c.json'], 3),
      env: fc.dictionary(
        name.map(([keys, joint]) => keys.join(joint)),
        text,
        { maxKeys: 4 },
      ),
      options: fc.record({
        files: fc.shuffledSubarray(['a.json', 'b.json', 'c.json']),
        separator: fc.constant('__'),
        parseValues: fc.boolean(),
        lowerCase: fc.boolean(),
        defaults: table,
        overrides: fc.oneof(fc.constant({}), table),
      }),
    });
    const match = `^(${KEYS.join('|')})`;
    const stacks = [
      [{}, { a: {}, b: { a: {} } }, { a: null, b: null }],
      [{ a: {} }, {}, { a: null }],
      [{ a: { 'b:c': 1 } }, { 'a:b': { d: 2 }, 'b:a': 3 }, { a: { b: { e: 4 } }, b: 5 }],
      [{}, { a: { 'http://x': 1 }, b: { 'b:c': 1 } }, { b: null }],
    ].map(([overrides, file, defaults]) => ({
      files: { 'a.json': JSON.stringify(file) },
      options: { files: ['a.json'], overrides, defaults },
    }));
    expectSame(
      [...samples(layout, 150), ...stacks],
      `options.files.reduce(
        (nconf, file) => nconf.file(file, file),
        new (library('nconf').Provider)().overrides({ store: options.overrides }).env({ ...options, match: /${match}/i }),
      ).defaults({ store: options.defaults }).get()`,
      (options) => nconf({ ...options, match: new RegExp(match, 'i') }),
    );
  });

  const layout = nconf({ files: ['config.json', 'absent.json'], separator: '__', parseValues: true });
  const files = { 'config.json': '{"url": "a",\n"db": {"host": "h"}}' };

  it('takes with no schema the variables that name a key of a file or hold the separator', () => {
    const env = { url: 'b', mail__from: 'me', PATH: '/bin', __OWN: '1', URL: 'c' };
    expect(loadLike(layout, files, { env }).values).to.deep.equal({
      url: 'b',
      db: { host: 'h' },
      mail: { from: 'me' },
    });
  });

  it('sets the options that variables spell exactly, and passes over the rest in silence', () => {
    const config = defineConfig({
      name: 'shop',
      options: {
        url: opt.string(),
        path: opt.string(),
        db: { host: opt.string(), pw: opt.string(), maxIdle: opt.int() },
      },
    });
    const env = { PATH: '/bin', db__maxIdle: '5', db__pw: '1.10', db__HOST: 'x', other__key: '1' };
    const snapshot = loadLike(layout, files, { env }, config);
    expect(snapshot.values).to.deep.equal({ url: 'a', db: { host: 'h', pw: '1.10', maxIdle: 5 } });
    expect(snapshot.warnings).to.be.empty;
    expect(snapshot.explain('db.maxIdle').origin).to.deep.equal({ kind: 'env', name: 'db__maxIdle' });
    expect(snapshot.explain('db.host').origin).to.include({ name: 'config.json', line: 2 });
  });

  it('warns of a colon that it takes as a step down, and of no other', () => {
    const { values, warnings } = loadLike(layout, { 'config.json': '{"to": {"a:80": 1},\n"db:host": "h"}' });
    expect(values).to.deep.equal({ to: { 'a:80': 1 }, db: { host: 'h' } });
    expect(warnings.map(({ origin }) => origin.line)).to.deep.equal([2]);
  });

  it('lets flags set keys only when asked, beneath a file of overrides', () => {
    const argv = ['--db.host=x', '--url', 'y'];
    expect(loadLike(layout, files, { argv }).values).to.deep.equal({ url: 'a', db: { host: 'h' } });
    const withFlags = nconf({ argv: true, overrides: 'top.json' });
    expect(loadLike(withFlags, { 'top.json': '{"url":"z"}' }, { argv }).values).to.deep.equal({
      url: 'z',
      db: { host: 'x' },
    });
  });
});
