import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';
import { layers } from './scripts/lint-rules.js';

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
  ['src/generate'],
  ['src/start'],
  ['src/live', 'src/compat'],
  ['src/cli', 'src/inspect', 'src/public', 'src/testing', 'src/index.'],
  ['src/preflight'],
  ['src/tool'],
];

/** Code that reads settings. It gets its files, home folder and host name from the `FileSystem` on its context. */
const READ_PATH = [
  'sources/**',
  'src/{compat,expand,live,load,preflight,report,resolve,schema,secrets,start,testing}/**',
];
const ON_THE_MACHINE = [
  // The real file system itself.
  'sources/file/{real-files,content}.ts',
  // What makes the file system that a preflight hands to a load, and the copy of a commit.
  'src/preflight/{repository,revision,view}.ts',
  // Events of files, which only the machine's own has.
  'sources/watch/**',
  // Where the program's code and packages are, which no caller replaces.
  'sources/contract/{host,installed}.ts',
  'sources/argv/installed-code.ts',
];
const MACHINE_MODULE = 'Literal[value=/^(node:)?(fs|fs.promises|os)$/]';

export default ts.config(
  { ignores: ['dist', '**/node_modules'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['{src,sources}/**'],
    plugins: { layers },
    rules: {
      'layers/one-way': ['error', LAYERS],
      'layers/no-ring': 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      eqeqeq: 'error',
    },
  },
  {
    files: READ_PATH,
    ignores: ON_THE_MACHINE,
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: `:matches(CallExpression, ImportExpression, ImportDeclaration[importKind='value'], ExportNamedDeclaration, ExportAllDeclaration) > ${MACHINE_MODULE}`,
          message: 'Use the file system on the context: see sources/contract/file-system.ts.',
        },
      ],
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
