import { command, opt } from '../../index.js';
import { notEmpty, output, plainName, reading } from '../shared/flags.js';

export const init = command({
  description: 'Writes a typed definition from existing files. It marks secrets, and copies none',
  options: {
    files: opt.list(opt.string({ validate: notEmpty }), {
      positional: true,
      description: "Config and .env files, lowest first. Default: the program's own in this folder",
    }),
    name: opt.string({ required: true, validate: plainName, description: 'The name of the program' }),
    output,
    force: opt.boolean({ description: 'Replaces the output file if it exists' }),
    like: reading.like,
    from: reading.from,
    envFile: reading.envFile,
  },
  examples: [
    'varve init shop.yaml .env --name shop -o shop.config.ts',
    'varve init --like node-config --name shop -o shop.config.ts',
  ],
});
