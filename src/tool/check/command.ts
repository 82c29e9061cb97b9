import { command, opt, rule } from '../../index.js';
import { all, deploying, files, profile, reading, reporter } from '../shared/flags.js';

export const check = command({
  description: 'Reports every problem, and prints no value',
  options: {
    files,
    json: opt.boolean({
      description: 'Prints { ok, problems, warnings } on standard output. A preflight adds needs, skipped and runs',
    }),
    ...reading,
    profile,
    all,
    ...deploying,
    reporter,
  },
  rules: [rule.exclusive('json', 'reporter')],
  examples: [
    'varve check --schema shop.config.ts --command serve --strict',
    'varve check --schema shop.config.ts --all',
    'helm template chart | varve check --schema shop.config.ts --deployment -',
  ],
});
