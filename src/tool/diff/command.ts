import { command, opt, rule } from '../../index.js';
import { all, deploying, git, notEmpty, profile, reading, reporter, showSecrets } from '../shared/flags.js';

export const diff = command({
  description:
    'Compares two files, two profiles, two commits, or what another library printed. It exits with 1 if they differ',
  options: {
    first: opt.string({
      positional: true,
      required: ({ git, deployment }) => git === undefined && deployment === undefined,
      description: 'A file or a profile',
    }),
    second: opt.string({ positional: true, description: 'Another of the same kind' }),
    files: opt.list(opt.string({ validate: notEmpty }), {
      positional: true,
      description: 'Files that lie beneath both',
    }),
    profiles: opt.boolean({ description: 'Takes the two as profiles. Default: if neither looks like a file' }),
    printed: opt.boolean({
      description:
        'Takes the first as JSON that another library printed, and loads the rest. Default: with --like, or if it is alone',
    }),
    json: opt.boolean({ description: 'Prints a list of { path, from, to }' }),
    showSecrets,
    ...reading,
    profile,
    git,
    all,
    ...deploying,
    reporter,
  },
  rules: [rule.exclusive('json', 'reporter'), rule.exclusive('git', 'printed'), rule.exclusive('git', 'profiles')],
  examples: [
    'varve diff old.yaml new.toml',
    'varve diff staging prod --schema shop.config.ts',
    'varve diff old.json --like node-config',
    'varve diff --schema shop.config.ts --git origin/main --all',
  ],
});
