// The flags that several commands share.
import { profilesIn } from '../../../sources/contract/profiles.js';
import { spell, type Phrase } from '../../../sources/text/phrase.js';
import { opt, type Option } from '../../index.js';
import { say } from '../messages.js';

const matching =
  (pattern: RegExp, otherwise: Phrase) =>
  (text: string): string | undefined =>
    pattern.test(text) ? undefined : spell(otherwise);

export const notEmpty = matching(/./s, say('tool.empty'));
export const plainName = matching(/^[^\s/\\]+$/, say('tool.bad-name'));

const repeatable = (valueName: string, description: string, more: object = {}): Option<readonly string[], false> =>
  opt.list(opt.string({ validate: notEmpty }), { separator: false, valueName, description, ...more }) as never;

const SOURCES = 'Sources';
const PLACEHOLDERS = 'Placeholders';

export const SCHEMA = 'A JavaScript or TypeScript module whose default export is a definition';
export const FILE_FORMATS = { json: [], yaml: ['yml'], toml: [], ini: [] } as const;
export const FORMATS = { ...FILE_FORMATS, env: [], json5: [], properties: [], npmrc: [], editorconfig: [] } as const;

export const files = opt.list(opt.string({ validate: notEmpty }), {
  positional: true,
  description: 'Config files, lowest first. - is standard input',
});

export const path = opt.string({
  positional: true,
  required: true,
  validate: notEmpty,
  description: 'As in a.b, a.0.b or a["x.y"]',
});

const schema = opt.string({
  validate: notEmpty,
  valueName: 'module',
  description: SCHEMA,
  group: SOURCES,
});

const from = opt.enum(FORMATS, {
  valueName: 'format',
  description: 'The format of the files, whatever their names and content',
  group: SOURCES,
});

const envFile = repeatable('file', 'A .env file, whose variables lie beneath the environment', {
  short: 'e',
  group: SOURCES,
});

const envPrefix = opt.string({
  validate: matching(/^[A-Za-z_]\w*$/, say('tool.bad-prefix')),
  valueName: 'prefix',
  description: 'Variables that start with this set keys: APP_POOL_MAX_IDLE is pool.maxIdle',
  group: SOURCES,
});

const like = opt.enum(['node-config', 'nconf', 'cosmiconfig', 'dotenv'], {
  valueName: 'library',
  description: 'Reads the files and variables that this library would. It runs config files that are code',
  group: SOURCES,
});

const command = opt.string({
  valueName: 'path',
  description: "The command whose section applies, as in 'user add'",
  group: SOURCES,
});

/** What is read, and how. */
export const reading = {
  schema,
  like,
  name: opt.string({
    validate: plainName,
    description: 'The module name for --like cosmiconfig. Default: that of the schema',
    group: SOURCES,
  }),
  from,
  envFile,
  envPrefix,
  set: repeatable('path=value', 'Sets one value, over all else. PATH:=JSON gives null, a list or a map', {
    group: SOURCES,
  }),
  command,
  searchUp: opt.boolean({
    description: 'Looks for the files in each parent folder too, up to the root of the repository',
    group: SOURCES,
  }),
  decrypt: opt.boolean({ description: 'Decrypts SOPS files and dotenvx values', group: SOURCES }),
  confine: opt.boolean({
    description: 'Keeps the files of this folder from reading other files, variables and references',
    group: SOURCES,
  }),
  strict: opt.enum(
    { true: ['yes', 'on', '1'], false: ['no', 'off', '0'], all: [] },
    {
      implicit: 'true',
      presets: { noStrict: 'false' },
      transform: (word): boolean | 'all' => (word === 'all' ? word : word === 'true'),
      description:
        'Makes problems of warnings about files and placeholders. With =all, of every warning about a setting',
      group: SOURCES,
    },
  ),
  // This takes the place of the usual flag, which would report the command's own options.
  debugOptions: opt.enum(['text', 'json'], {
    implicit: 'text',
    description: 'Reports each value and its origin on standard error',
    group: SOURCES,
  }),
  expand: opt.boolean({ default: true, description: 'Expands placeholders', group: PLACEHOLDERS }),
  references: opt.list(opt.enum(['file', 'vault', 'aws']), {
    valueName: 'schemes',
    description: 'Reads ${file:path}, ${vault:path#key} or ${aws:name}',
    group: PLACEHOLDERS,
  }),
  bare: opt.boolean({ description: 'Expands $NAME too, as Docker Compose does', group: PLACEHOLDERS }),
  ignorePath: repeatable('pattern', 'Leaves the placeholders at this path alone, as in hooks.*.script', {
    group: PLACEHOLDERS,
  }),
  disableRequiredErrors: opt.boolean({
    description: 'A ${NAME:?message} that fails is empty, with a warning',
    group: PLACEHOLDERS,
  }),
};

export const profile = opt.string({
  validate: (names) => profilesIn(names).map(plainName).find(Boolean) ?? notEmpty(names.trim()),
  valueName: 'name',
  description: 'Adds the files of a profile: app.prod.yaml over app.yaml. prod,eu stacks two',
  group: SOURCES,
});

const PREFLIGHT = 'Preflight';

/** The container whose variables, command line and files count, in place of this machine's. */
export const deploying = {
  deployment: repeatable('file', 'Kubernetes manifests or a Compose file. - is standard input', { group: PREFLIGHT }),
  container: repeatable('name', "The container or service. Default: each that sets one of the program's variables", {
    group: PREFLIGHT,
  }),
};

export const all = opt.boolean({
  description: 'Every profile under every command, from the repository alone and with no secret',
  group: PREFLIGHT,
});

export const reporter = opt.enum(['text', 'github', 'markdown'], {
  valueName: 'name',
  description: 'Prints annotations for GitHub Actions, or a table for a pull request',
  group: PREFLIGHT,
});

export const git = opt.string({
  validate: notEmpty,
  valueName: 'ref',
  description: 'Compares the working tree with this commit, each with its own definition',
  group: PREFLIGHT,
});

export const output = opt.string({
  short: 'o',
  validate: notEmpty,
  valueName: 'file',
  description: 'Writes this file in one step, in place of standard output',
});

/** How values are written. */
export const writing = {
  to: opt.enum(FORMATS, {
    valueName: 'format',
    description: 'The format to write. Default: from the name of the output file, else json',
  }),
  indent: opt.int({ min: 0, max: 10, description: 'Spaces for each level of JSON or YAML. 0 puts JSON on one line' }),
};

export const showSecrets = opt.boolean({ description: 'Shows secrets in place of ***' });

export const poll = opt.duration({
  unit: 'ms',
  min: 1,
  max: '1d',
  description: 'Looks at the files this often, for a mount that gives no events',
});

export const settle = opt.duration({
  unit: 'ms',
  max: '1d',
  description: 'Reads the files once none has changed for this long. Default: 20ms',
});
