// Reworks the bundle in dist/ so that Node starts it sooner. docs/architecture.md gives the reasons.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import remapping from '@jridgewell/remapping';
import MagicString from 'magic-string';
import { withCompileHints } from './compile-hints.js';
import { coverageOf } from './coverage.js';
import { split } from './split.js';
import { parse } from './syntax-tree.js';

export const CORE = '_core.js';

/** The other files reach the core through a symbol on `defineConfig`, so that `varve` exports only its public names. */
const INTERNALS = `Symbol.for('varve.internals')`;

function read(name) {
  const code = readFileSync(`dist/${name}`, 'utf8').replace(/\n\/\/# sourceMappingURL=.*/, '');
  const { body } = parse(code);
  const fromCore = body.find(({ source }) => source?.value === `./${CORE}`);
  const pairs = (specifiers, outer) => new Map(specifiers.map((each) => [each[outer].name, each.local.name]));
  return {
    name,
    code,
    fromCore,
    imports: pairs(fromCore?.specifiers ?? [], 'imported'),
    exports: pairs(body.findLast(({ type }) => type === 'ExportNamedDeclaration')?.specifiers ?? [], 'exported'),
  };
}

/** Writes `text`, which is an edit of the file `from`, with a source map that leads through that file's. */
function write(name, text, from = name) {
  const before = readdirSync('dist').includes(`${from}.map`) && readFileSync(`dist/${from}.map`, 'utf8');
  writeFileSync(`dist/${name}`, before ? `${text}\n//# sourceMappingURL=${name}.map\n` : String(text));
  if (!before) return;
  const edits = text.generateMap({ hires: 'boundary', source: from, file: name });
  writeFileSync(`dist/${name}.map`, String(remapping([edits, before], () => null)));
}

/** Has a file take what it imported from the core out of the two halves. */
function relink({ name, code, fromCore, imports }, core, earlyNames) {
  const bindings = [...imports].map(([exported, local]) => {
    const own = core.exports.get(exported);
    return earlyNames.includes(own) ? `${local}=$early[${earlyNames.indexOf(own)}]` : `${local}=$late().${own}`;
  });
  const link = `import{defineConfig as $core}from'./index.js';
const${[`[$early,$late]=$core[${INTERNALS}]()`, ...bindings]};`;
  write(name, new MagicString(code).update(fromCore.start, fromCore.end, link));
}

/**
 * Code for an ES module that requires a file beside it. The plain `require` is for a bundler that takes this build, as
 * Bun's does; `node -e` has one too, as a global. The URL is for tools that copy only the files in use.
 */
const requireOf = (path) => `(typeof require=='function'&&require!==globalThis.require?require(${path}):
process.getBuiltinModule('module').createRequire(new URL(${path},import.meta.url))(${path}))`;

/** A process that outlives an upgrade must fail to find its late half, and not be given another version's. */
const lateName = (code) => `_late-${createHash('sha256').update(code).digest('hex').slice(0, 8)}.cjs`;

function splitCore() {
  const scripts = readdirSync('dist').filter((name) => name.endsWith('.js'));
  const files = new Map(scripts.map((name) => [name, read(name)]));
  const [core, index] = [files.get(CORE), files.get('index.js')];
  const ownNames = ({ imports }) => [...imports.keys()].map((name) => core.exports.get(name));
  const ownName = (local) => core.exports.get([...index.imports].find(([, other]) => other === local)[0]);
  const publicNames = [...index.exports].map(([name, local]) => `${ownName(local)} as ${name}`);

  const { early, late, earlyNames } = split(core.code, {
    ran: coverageOf(`dist/${CORE}`, 'scripts/loads/broad/main.js'),
    wanted: [index, files.get('_run.js')].flatMap(ownNames),
    shared: [...core.exports.values()],
    loadLate: (code) => requireOf(`'./${lateName(code)}'`),
  });
  early.append(`
Object.defineProperty(${ownName(index.exports.get('defineConfig'))},${INTERNALS},{value:()=>[$early(),$late]});
export{${publicNames}};`);

  write('index.js', early, CORE);
  write(lateName(String(late)), late, CORE);
  for (const file of files.values()) if (file.fromCore && file !== index) relink(file, core, earlyNames);
  for (const name of [CORE, `${CORE}.map`]) rmSync(`dist/${name}`);
}

export function tuneStart() {
  splitCore();
  const ran = coverageOf('dist/index.js', 'scripts/loads/small/main.js');
  write('index.js', withCompileHints(read('index.js').code, ran));
}
