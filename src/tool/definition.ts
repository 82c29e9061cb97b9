// The command's own definition, from which its help, completion and reference page are made.
import { createRequire } from 'node:module';
import type { GenerateOptions } from '../generate/index.js';
import { defineConfig } from '../index.js';
import { check } from './check/command.js';
import { diff } from './diff/command.js';
import { exec } from './exec/command.js';
import { explain } from './explain/command.js';
import { generate } from './generate/command.js';
import { get } from './get/command.js';
import { init } from './init/command.js';
import { render } from './render/command.js';
import { scan } from './scan/command.js';
import { set } from './set/command.js';
import { watch } from './watch/command.js';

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
  commands: { render, get, explain, check, watch, diff, set, exec, scan, init, generate },
});

/** How the command is run, which its reference page must know too. */
export const setup = {
  builtins: ['help', 'version', 'completion'],
  sources: ({ defaults, argv }) => [defaults, argv],
} as const satisfies GenerateOptions;
