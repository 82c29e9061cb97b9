// The command's own definition, from which its help, completion and reference page are made.
import { createRequire } from 'node:module';
import { command, defineConfig, opt } from '../index.js';
import * as flags from './flags.js';

const { files, output, poll, profile, reading, showSecrets, writing } = flags;
const { version, license } = createRequire(import.meta.url)('varve/package.json') as Record<string, string>;

export const varve = defineConfig({
  name: 'varve',
  description: 'Merges layered settings, expands their placeholders, and says where each value came from',
  version,
  license,
  envPrefix: false,
  examples: [
    { command: 'varve base.yaml prod.toml --to yaml', description: 'Merge two files' },
    { command: 'varve explain --schema shop.config.ts -- serve', description: 'See what a program would get, and why' },
  ],
  commands: {
    render: command({
      default: true,
      description: 'Merges files, expands placeholders and prints the result',
      options: {
        files,
        output,
        ...writing,
        allDocuments: opt.boolean({ description: 'Gives a list with one item for each YAML document' }),
        ...reading,
        profile,
      },
      examples: ['varve render compose.yaml --env-file .env --bare', 'varve render app.yaml -o app.json'],
    }),
    get: command({
      description: 'Prints one value: text bare, anything else as JSON',
      options: {
        path: opt.string({ positional: true, required: true, description: 'As in a.b, a.0.b or a["x.y"]' }),
        files,
        ...reading,
        profile,
      },
      examples: ['varve get database.host app.yaml'],
    }),
    explain: command({
      description: 'Shows every value, where it came from and what it shadows',
      options: {
        files,
        key: opt.string({ valueName: 'path', description: 'Shows only what lies at or below this path' }),
        json: opt.boolean({ description: 'Prints the report as JSON' }),
        showSecrets,
        ...reading,
        profile,
      },
      examples: ['varve explain base.yaml prod.yaml --key database'],
    }),
    check: command({
      description: 'Reports every problem, and prints no value',
      options: {
        files,
        json: opt.boolean({ description: 'Prints { ok, problems, warnings } on standard output' }),
        ...reading,
        profile,
      },
      examples: ['varve check --schema shop.config.ts --command serve --strict'],
    }),
    watch: command({
      description: 'Prints each change until it is stopped, and can keep a rendered file current',
      options: {
        files,
        json: opt.boolean({ description: 'Prints one line of JSON for each snapshot and each rejection' }),
        output: opt.string({ short: 'o', min: 1, valueName: 'file', description: 'Keeps this file current' }),
        ...writing,
        poll,
        ...reading,
        profile,
      },
      examples: ['varve watch app.yaml -o /run/app.json'],
    }),
  },
});
