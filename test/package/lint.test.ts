import { expect } from 'chai';
import { ESLint } from 'eslint';
import { ROOT } from '../support/folder.ts';

describe('the lint rules for the shape of the source', () => {
  const eslint = new ESLint({ cwd: ROOT });
  async function broken(filePath, code) {
    const [{ messages }] = await eslint.lintText(code, { filePath });
    return messages.map(({ ruleId }) => ruleId);
  }

  const importsOf = (name) => [
    `export * from '${name}';`,
    `export const late = import('${name}');`,
    `export type Late = typeof import('${name}');`,
  ];

  it('refuse an import from a higher folder, also a late one or one of a type', async () => {
    for (const code of [...importsOf('../generate/index.js'), `fromNodeModules('varve/generate');`]) {
      expect(await broken('src/load/new.ts', code), code).to.eql(['layers/one-way']);
      expect(await broken('src/cli/new.ts', code), code).to.eql([]);
    }
  });

  it('keep fs and os off the read path', async () => {
    for (const code of [`builtin('fs');`, `export { homedir } from 'node:os';`, `import('node:fs/promises');`]) {
      expect(await broken('sources/file/new.ts', code), code).to.eql(['no-restricted-syntax']);
      expect(await broken('src/tool/new.ts', code), code).to.eql([]);
    }
  });

  it('refuse an import that closes a ring', async () => {
    for (const code of importsOf('./inspector.js'))
      expect(await broken('src/inspect/history.ts', code), code).to.eql(['layers/no-ring']);
  });
});
