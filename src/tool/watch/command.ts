import { command, opt } from '../../index.js';
import { files, notEmpty, poll, profile, reading, writing, settle } from '../shared/flags.js';

export const watch = command({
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
    settle,
    ...reading,
    profile,
  },
  examples: ['varve watch app.yaml -o /run/app.json'],
});
