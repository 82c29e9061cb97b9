// The command's own definition, from which its help, completion and reference page are made.
import { createRequire } from 'node:module';
import { BUILTIN_NAMES, SHELLS } from '../generate/builtin-names.js';
import type { GenerateOptions } from '../generate/index.js';
import { command, defineConfig, opt } from '../index.js';
import * as flags from './flags.js';
import { OUTPUT_NAMES } from './generated.js';

const { files, notEmpty, output, path, plainName, poll, profile, reading, showSecrets, writing } = flags;
const { version, license } = createRequire(import.meta.url)('varve/package.json') as Record<string, string>;

const BUILTINS = ['all', 'config', ...BUILTIN_NAMES] as const;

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
        path,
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
        output: opt.string({
          short: 'o',
          validate: notEmpty,
          valueName: 'file',
          description: 'Keeps this file current',
        }),
        ...writing,
        poll,
        ...reading,
        profile,
      },
      examples: ['varve watch app.yaml -o /run/app.json'],
    }),
    diff: command({
      description: 'Compares the values of two files or two profiles, and exits with 1 if they differ',
      options: {
        first: opt.string({ positional: true, required: true, description: 'A file or a profile' }),
        second: opt.string({ positional: true, required: true, description: 'Another of the same kind' }),
        files: opt.list(opt.string({ validate: notEmpty }), {
          positional: true,
          description: 'Files that lie beneath both',
        }),
        profiles: opt.boolean({ description: 'Takes the two as profiles. Default: if neither looks like a file' }),
        json: opt.boolean({ description: 'Prints a list of { path, from, to }' }),
        showSecrets,
        ...reading,
      },
      examples: ['varve diff old.yaml new.toml', 'varve diff staging prod --schema shop.config.ts'],
    }),
    set: command({
      description: 'Changes one value of a file, and no other byte',
      options: {
        file: opt.string({
          positional: true,
          required: true,
          validate: notEmpty,
          description: 'A YAML, JSON, TOML or INI file',
        }),
        path,
        value: opt.string({ positional: true, required: true, description: 'After -- if it starts with a dash' }),
        as: opt.enum(['string', 'json'], {
          description: 'Takes the value as text, or as JSON, which gives lists, maps and null',
        }),
        schema: reading.schema,
        from: opt.enum(flags.FILE_FORMATS, {
          valueName: 'format',
          description: 'The format of the file, whatever its name',
          group: 'Sources',
        }),
        envFile: reading.envFile,
        command: reading.command,
        strict: reading.strict,
      },
      examples: ['varve set app.yaml server.port 8080', `varve set app.toml hosts '["a", "b"]' --as json`],
    }),
    exec: command({
      description: 'Runs the program that follows -- with the settings as variables',
      options: {
        files,
        watch: opt.boolean({ description: 'Restarts the program after each good change' }),
        grace: opt.duration({
          unit: 's',
          max: '1d',
          description: 'How long a restart waits between SIGTERM and SIGKILL. Default: 10s',
        }),
        poll,
        ...reading,
        profile,
      },
      examples: ['varve exec app.yaml --env-prefix APP -- node app.js'],
    }),
    init: command({
      description: 'Writes a typed definition from existing files. It marks secrets, and copies none',
      options: {
        files: opt.list(opt.string({ validate: notEmpty }), {
          positional: true,
          description: "Config and .env files, lowest first. Default: the program's own in this folder",
        }),
        name: opt.string({ required: true, validate: plainName, description: 'The name of the program' }),
        output,
        force: opt.boolean({ description: 'Replaces the output file if it exists' }),
        from: reading.from,
        envFile: reading.envFile,
      },
      examples: ['varve init shop.yaml .env --name shop -o shop.config.ts'],
    }),
    generate: command({
      description:
        'Writes docs, a completion script, a JSON Schema, an example file or a file for agents from a definition',
      options: {
        kind: opt.enum(OUTPUT_NAMES, {
          positional: true,
          description: 'What to write. Default: from the name of the output file, else markdown',
        }),
        schema: opt.string({ required: true, validate: notEmpty, valueName: 'module', description: flags.SCHEMA }),
        output,
        check: opt.boolean({ description: 'Writes nothing, and exits with 1 if the output file is stale' }),
        template: opt.string({
          validate: notEmpty,
          valueName: 'module',
          description: 'A module whose default export makes an output of your own from the JSON model',
        }),
        layout: opt.enum(['list', 'table'], { description: 'How markdown sets out options. Default: list' }),
        to: opt.enum(flags.FILE_FORMATS, {
          valueName: 'format',
          description: 'The format of the example. Default: from the name of the output file, else yaml',
        }),
        date: opt.date({ description: 'The date of the man page' }),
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
    }),
  },
});

/** How the command is run, which its reference page must know too. */
export const setup = {
  builtins: ['help', 'version', 'completion'],
  sources: ({ defaults, argv }) => [defaults, argv],
} as const satisfies GenerateOptions;
