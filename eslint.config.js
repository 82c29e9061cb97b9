import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

/** For each folder of src/, the folders of src/ that it may import. Every folder may import sources/. */
const MAY_IMPORT = {
  expand: [],
  schema: [],
  report: [],
  resolve: ['schema', 'expand', 'report'],
  load: ['resolve', 'schema', 'expand', 'report'],
  live: ['load', 'resolve', 'schema', 'expand', 'report'],
  generate: ['load', 'resolve', 'schema', 'expand', 'report'],
  cli: ['generate', 'live', 'load', 'resolve', 'schema', 'expand', 'report'],
};

/** Refuses static and dynamic imports of the relative paths that start with one of `targets`. */
function forbidImports(files, targets) {
  const selector = `:matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)[source.value=/^(\\.\\.\\x2f)+(${targets.join('|')})/]`;
  const message = 'Imports run one way: see docs/architecture.md.';
  return { files: [files], rules: { 'no-restricted-syntax': ['error', { selector, message }] } };
}

const folders = [...Object.keys(MAY_IMPORT), 'tool'];

export default ts.config(
  { ignores: ['dist', '**/node_modules'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['{src,sources}/**'],
    rules: {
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
  forbidImports('sources/**', ['src\\x2f']),
  Object.entries(MAY_IMPORT).map(([folder, allowed]) =>
    forbidImports(`src/${folder}/**`, [
      'index\\.js',
      ...folders.filter((other) => other !== folder && !allowed.includes(other)).map((other) => `${other}\\x2f`),
    ]),
  ),
  // The catalog gathers the words of every folder, which are plain data, and takes nothing else from them.
  forbidImports('src/generate/catalog.ts', ['\\w+\\x2f(?!.*(words|phrase)\\.js$)']),
);
