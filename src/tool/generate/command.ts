import { BUILTIN_NAMES, SHELLS } from '../../generate/model/builtin-names.js';
import { command, opt } from '../../index.js';
import { FILE_FORMATS, notEmpty, output, SCHEMA } from '../shared/flags.js';
import { OUTPUT_NAMES } from './outputs.js';

const BUILTINS = ['all', 'config', ...BUILTIN_NAMES] as const;

export const generate = command({
  description:
    'Writes docs, a completion script, a JSON Schema, an example file or a file for agents from a definition',
  options: {
    kind: opt.enum(OUTPUT_NAMES, {
      positional: true,
      description: 'What to write. Default: from the name of the output file, else markdown',
    }),
    schema: opt.string({ required: true, validate: notEmpty, valueName: 'module', description: SCHEMA }),
    output,
    check: opt.boolean({ description: 'Writes nothing, and exits with 1 if the output file is stale' }),
    template: opt.string({
      validate: notEmpty,
      valueName: 'module',
      description: 'A module whose default export makes an output of your own from the JSON model',
    }),
    layout: opt.enum(['list', 'table'], { description: 'How markdown sets out options. Default: list' }),
    to: opt.enum(
      { ...FILE_FORMATS, env: [] },
      {
        valueName: 'format',
        description: 'The format of the example. Default: from the name of the output file, else yaml',
      },
    ),
    date: opt.date({ description: 'The date of the man page' }),
    section: opt.string({
      pattern: /^[1-9][a-z]*$/,
      valueName: 'number',
      description: 'The section of the man page. Default: from the name of the output file, else 1',
    }),
    shell: opt.enum(SHELLS, {
      valueName: 'name',
      description: 'The shell of the completion script. Default: from the name of the output file, else bash',
    }),
    command: opt.string({ valueName: 'path', description: 'The command that help or jsonschema describes' }),
    tree: opt.boolean({ description: 'Has jsonschema describe the commands below it too' }),
    hidden: opt.boolean({ description: 'Includes hidden commands and options' }),
    locale: opt.string({ description: "The language, from the definition's catalogs" }),
    builtins: opt.list(opt.enum(BUILTINS), {
      implicit: ['all'],
      description: 'The built-in commands that the program hands to run',
    }),
    mcp: opt.boolean({ description: 'The program has --mcp' }),
  },
  examples: [
    'varve generate man --schema shop.config.ts -o shop.1',
    'varve generate --schema shop.config.ts -o SKILL.md --check',
  ],
});
