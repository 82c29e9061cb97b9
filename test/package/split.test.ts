import { expect } from 'chai';
import { analyze } from 'eslint-scope';
import globals from 'globals';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { coverageOf } from '../../scripts/coverage.js';
import { split } from '../../scripts/split.js';
import { parse } from '../../scripts/syntax-tree.js';
import { makeFolder, ROOT } from '../support/folder.ts';
import { runNode } from '../support/process.ts';

/** What `main(true)` prints once `code` is split by a run of `main(false)`, and the text of each half. */
function splitAndRun(code) {
  const folder = makeFolder({ 'whole.mjs': `${code}\nmain(false);` });
  const ran = coverageOf(folder.path('whole.mjs'), folder.path('whole.mjs'));
  const loadLate = () => `process.getBuiltinModule('module').createRequire(import.meta.url)('./late.cjs')`;
  const { early, late } = split(code, { ran, wanted: ['main'], shared: [], loadLate });
  const halves = makeFolder({ 'early.mjs': `${early}\nconsole.log(main(true));`, 'late.cjs': String(late) });
  const { stdout, stderr } = runNode(halves, ['early.mjs']);
  expect(stderr).to.equal('');
  return { printed: stdout.trim(), early: String(early), late: String(late) };
}

describe('splitting the bundle', () => {
  it('moves what only an untaken branch uses, which can still use what stays', () => {
    const { printed, early, late } = splitAndRun(`
      const usual = 'USUAL', rare = () => 'RARE ' + usual;
      function main(isRare) { return isRare ? rare() : usual; }`);
    expect(printed).to.equal('RARE USUAL');
    expect(early).to.include('USUAL').and.not.include('RARE');
    expect(late).to.include('RARE').and.not.include('USUAL');
  });

  it('keeps the meaning of new, of shorthand properties and of a local with the same name', () => {
    const { printed } = splitAndRun(`
      class Box { size = 1 }
      const rare = 2;
      function main(isRare) { if (isRare) return [new Box().size, { rare }.rare, ((rare) => rare)(3)].join(); }`);
    expect(printed).to.equal('1,2,3');
  });

  it('keeps a variable that changes in one half with all that uses it', () => {
    const { printed } = splitAndRun(`
      let count = 0;
      function bump() { count += 1; }
      function main(isRare) { if (isRare) bump(); return count; }`);
    expect(printed).to.equal('1');
  });

  it('moves a table with the loop that fills it', () => {
    const { printed, late } = splitAndRun(`
      const squares = [];
      for (let index = 0; index < 4; index++) squares.push(index * index);
      function main(isRare) { return isRare ? squares.join() : ''; }`);
    expect(printed).to.equal('0,1,4,9');
    expect(late).to.include('for (');
  });
});

describe('the build for Node', () => {
  const dist = join(ROOT, 'dist');

  it('names nothing in any file that is neither declared there nor a global', () => {
    const unknown = readdirSync(dist)
      .filter((name) => /\.c?js$/.test(name))
      .flatMap((name) => {
        const known = { ...globals.builtin, ...(name.endsWith('.cjs') ? globals.node : globals.nodeBuiltin) };
        const tree = parse(readFileSync(join(dist, name), 'utf8'));
        const { through } = analyze(tree, { ecmaVersion: 2025, sourceType: 'module' }).globalScope;
        const free = through.map(({ identifier }) => identifier.name).filter((word) => !(word in known));
        return [...new Set(free)].map((word) => `${name}: ${word}`);
      });
    expect(unknown).to.eql(['index.js: require']);
  });

  it('leads a stack through both halves to the source', () => {
    const main = `import { defineConfig, opt } from 'varve'; defineConfig({ name: 'a', options: { 'b.c': opt.int() } });`;
    const { stderr } = runNode(makeFolder({ 'main.mjs': main }), ['--enable-source-maps', 'main.mjs']);
    expect(stderr).to.match(/src\/schema\/faulty-definition\.ts:3:\d+\)\n.*src\/schema\/option\.ts:\d\d:/);
  });

  it('finds its late half under node -e, which has a require of its own', () => {
    const code = `console.log(require('varve').parse('a = 1', { format: 'ini' }).a)`;
    expect(runNode(makeFolder(), ['-e', code])).to.eql({ status: 0, stdout: '1\n', stderr: '' });
  });
});
