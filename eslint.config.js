import { dirname, join, relative, sep } from 'node:path';
import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The folders, lowest first. A file may import from its own folder and from the rows above it. */
const LAYERS = [
  ['sources'],
  ['src/messages', 'src/secrets'],
  ['src/schema', 'src/expand', 'src/report'],
  ['src/resolve/state', 'src/write'],
  ['src/resolve/bind'],
  ['src/resolve/merge'],
  ['src/resolve/decode'],
  ['src/resolve/check'],
  ['src/resolve'],
  ['src/load'],
  ['src/live', 'src/generate', 'src/compat'],
  ['src/cli', 'src/inspect', 'src/public', 'src/testing', 'src/index.'],
  ['src/preflight'],
  ['src/tool'],
];

/** The folder of LAYERS that holds a file, and its row. */
function layerOf(file) {
  const path = relative(import.meta.dirname, file).replaceAll(sep, '/');
  const folder = LAYERS.flat().find((name) => path.startsWith(name));
  return { folder, row: LAYERS.findIndex((row) => row.includes(folder)) };
}

const oneWay = {
  create: ({ filename, report }) => ({
    'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration'({ source }) {
      if (!source?.value?.startsWith('.')) return;
      const [from, to] = [layerOf(filename), layerOf(join(dirname(filename), source.value))];
      if (to.folder === from.folder || (to.folder && to.row < from.row)) return;
      report({ node: source, message: `${from.folder} may not import ${to.folder}: see docs/architecture.md.` });
    },
  }),
};

export default ts.config(
  { ignores: ['dist', '**/node_modules'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['{src,sources}/**'],
    plugins: { layers: { rules: { 'one-way': oneWay } } },
    rules: {
      'layers/one-way': 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      eqeqeq: 'error',
    },
  },
  { files: ['**/*.{cts,cjs}'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['test/**'],
    languageOptions: { globals: globals.mocha },
    // chai asserts through property access, as in `expect(x).to.be.true`.
    rules: { '@typescript-eslint/no-unused-expressions': 'off' },
  },
);
