// The command's reference page. `npm run docs:command` writes it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generate } from '../../src/generate/index.js';
import { setup, varve } from '../../src/tool/definition.js';
import { ROOT } from '../support/folder.js';

export const REFERENCE = join(ROOT, 'docs/command-reference.md');

export const referenceText = () =>
  `<!-- Made from src/tool/definition.ts by \`npm run docs:command\`. -->\n\n${generate(varve, 'markdown', { ...setup, layout: 'table' })}`;

if (process.argv[1] === import.meta.filename) writeFileSync(REFERENCE, referenceText());
