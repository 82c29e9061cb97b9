import { run } from '../../src/cli/index.js';
import { makeFolder } from '../support/folder.js';

/** Runs a program in this process. `argv` is a line or its words; `files` go into its folder. */
export async function runIn(config, handlers, argv, { files, ...inputs } = {}) {
  const printed = { stdout: '', stderr: '' };
  const into = (name) => ({ write: (text) => (printed[name] += text) });
  const words = typeof argv === 'string' ? (argv.match(/\S+/g) ?? []) : argv;
  const given = { argv: words, stdout: into('stdout'), stderr: into('stderr'), ...inputs };
  const exitCode = await run(config, handlers, makeFolder(files).inputs(given));
  return { exitCode, ...printed };
}

export const printValues = ({ command, values, rest }, { stdout }) =>
  stdout.write(JSON.stringify({ command, values, rest }));

/** The source of a whole program named shop, for the built package. */
export const programOf = (definition, handlers, inputs = '{}') => `
import { command, ConfigError, defineConfig, opt, rule } from 'varve';
import { run } from 'varve/cli';
await run(defineConfig({ name: 'shop', ${definition} }), ${handlers}, ${inputs});
`;
