import { expect } from 'chai';
import fc from 'fast-check';
import { dotenv } from '../../src/compat/index.js';
import { defineConfig, opt } from '../../src/index.js';
import { expectSame, loadLike, samples } from './layouts.js';

const NAMES = ['A', 'B', 'c_d'];
const signs = fc.constantFrom('x', '1', '#', ' ', '"', "'", '`', '\\n', '\n', '\r\n', '${A}', '$B', '=', '\\');
const line = fc
  .tuple(
    fc.constantFrom('', 'export ', '# '),
    fc.constantFrom(...NAMES),
    fc.constantFrom('=', ' = ', ': '),
    fc.array(signs, { maxLength: 6 }),
  )
  .map(([start, name, joint, value]) => start + name + joint + value.join(''));
const file = fc.array(line, { maxLength: 4 }).map((lines) => lines.join('\n'));

describe('dotenv', () => {
  const cases = samples(
    fc.record({
      files: fc.record({ '.env': file, '.env.more': file }, { requiredKeys: [] }),
      env: fc.record({ A: fc.constantFrom('', '${B}', '7') }, { requiredKeys: [] }),
      options: fc.record(
        { path: fc.shuffledSubarray(['.env', '.env.more'], { minLength: 1 }), override: fc.boolean() },
        { requiredKeys: [] },
      ),
    }),
    150,
  );
  const loaded = `library('dotenv').config({ ...options, quiet: true }).parsed`;
  const pick = (names) => `Object.fromEntries(${names}.map((name) => [name, process.env[name]]))`;

  it('gives each entry what dotenv puts in the environment, on random files', () => {
    expectSame(cases, pick(`Object.keys(${loaded})`), dotenv);
  });

  it('gives the same to the options of a definition', () => {
    const options = Object.fromEntries(NAMES.map((name) => [name, opt.string({ env: name })]));
    const config = defineConfig({ name: 'shop', options });
    expectSame(cases, `(${loaded}, ${pick(JSON.stringify(NAMES))})`, dotenv, config);
  });

  it('knows the line of an entry, though a quoted value holds its like, and reads no other file', () => {
    const files = {
      '.env': '# c\nPORT=1\nexport PORT = 2\nTEXT="\nPORT=3\n"',
      '.env.local': 'PORT=4',
      'shop.yaml': 'port: 5',
    };
    const config = defineConfig({ name: 'shop', envPrefix: '', options: { port: opt.port() } });
    const { value, origin } = loadLike(dotenv(), files, {}, config).explain('port');
    expect({ value, origin }).to.deep.equal({
      value: 2,
      origin: { kind: 'dotenv', name: '.env', line: 3, column: 15 },
    });
  });

  it('refuses a merge conflict, of which dotenv would take the second side', () => {
    const files = { '.env': '<<<<<<< HEAD\nA=1\n=======\nA=2\n>>>>>>> other\n' };
    expect(() => loadLike(dotenv(), files)).to.throw('merge conflict');
  });
});
