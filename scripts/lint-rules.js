// The lint rules that keep the shape of the source: imports go down, and never round.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import ts from 'typescript';

const ROOT = join(import.meta.dirname, '..');
const { exports: entries } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

const fromRoot = (file) => relative(ROOT, file).replaceAll(sep, '/');

/** The source file that `name` means in `file`. varve's own entries count, and other packages do not. */
function targetOf(file, name) {
  if (name.startsWith('.')) return join(dirname(file), name).replace(/\.js$/, '.ts');
  const types = entries[name.replace(/^varve/, '.')]?.types.default;
  return types && join(ROOT, types.replace('dist/types/', '').replace(/\.d\.ts$/, '.ts'));
}

/** Calls `check` for each import of any kind: at the top, late, of a type, or of an entry that is required by name. */
function eachImport({ filename }, check) {
  function visit(node) {
    const target = typeof node?.value === 'string' && targetOf(filename, node.value);
    if (target) check(node, target);
  }
  return {
    'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': ({ source }) => visit(source),
    TSImportType: ({ source }) => visit(source),
    'CallExpression[callee.name=/^(require|fromNodeModules)$/]': (call) => visit(call.arguments[0]),
  };
}

/** Its option is the rows of folders, lowest first. */
const oneWay = {
  meta: { schema: [{ type: 'array' }] },
  create(context) {
    const [rows] = context.options;
    function layerOf(file) {
      const folder = rows.flat().find((name) => fromRoot(file).startsWith(name));
      return { folder: folder ?? fromRoot(file), row: rows.findIndex((row) => row.includes(folder)) };
    }
    const from = layerOf(context.filename);
    return eachImport(context, (node, target) => {
      const to = layerOf(target);
      if (to.folder === from.folder || (to.row >= 0 && to.row < from.row)) return;
      context.report({ node, message: `${from.folder} may not import ${to.folder}: see docs/architecture.md.` });
    });
  },
};

const known = new Map();

/** The source files that a file on disk imports. An editor keeps this module loaded, so a saved file is read again. */
function importsOf(file) {
  if (!existsSync(file)) return [];
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    known.set(file, { mtimeMs, targets: importedFiles.flatMap(({ fileName }) => targetOf(file, fileName) ?? []) });
  }
  return known.get(file).targets;
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainBetween(start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === end) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

const noRing = {
  create: (context) =>
    eachImport(context, (node, target) => {
      const chain = chainBetween(target, context.filename);
      if (chain) context.report({ node, message: `These files form a ring: ${chain.map(fromRoot).join(' → ')}.` });
    }),
};

export const layers = { rules: { 'one-way': oneWay, 'no-ring': noRing } };
