import { command, opt } from '../../index.js';
import { notEmpty, profile, reading } from '../shared/flags.js';

export const scan = command({
  description: 'Looks in built files for the secrets of a load. Exits with 1 if it finds one',
  options: {
    paths: opt.list(opt.string({ validate: notEmpty }), {
      positional: true,
      required: true,
      description: 'The files and folders to look in',
    }),
    files: opt.list(opt.string({ validate: notEmpty }), {
      flag: 'file',
      short: 'f',
      separator: false,
      valueName: 'file',
      description: 'A config file to load, lowest first',
      group: 'Sources',
    }),
    ...reading,
    profile,
  },
  examples: ['varve scan dist --schema shop.config.ts --profile prod', 'varve scan .next/static --file .env'],
});
