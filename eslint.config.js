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
      'layers/no-ring': 'warn',
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      eqeqeq: 'error',
    },
  },
  { files: ['src/load/start*.ts'], rules: { 'layers/one-way': ['warn', LAYERS] } },
  { files: ['**/*.{cts,cjs}'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['test/**'],
    languageOptions: { globals: globals.mocha },
    // chai asserts through property access, as in `expect(x).to.be.true`.
    rules: { '@typescript-eslint/no-unused-expressions': 'off' },
  },
);
