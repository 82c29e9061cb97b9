import { command, opt } from '../../index.js';
import { files, profile, reading } from '../shared/flags.js';

export const check = command({
  description: 'Reports every problem, and prints no value',
  options: {
    files,
    json: opt.boolean({ description: 'Prints { ok, problems, warnings } on standard output' }),
    ...reading,
    profile,
  },
  examples: ['varve check --schema shop.config.ts --command serve --strict'],
});
