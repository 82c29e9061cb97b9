import { command, opt } from '../../index.js';
import { FORMATS, notEmpty, path, reading } from '../shared/flags.js';

export const set = command({
  description: 'Changes one value of a file, and no other byte',
  options: {
    file: opt.string({
      positional: true,
      required: true,
      validate: notEmpty,
      description: 'A config file or .env file',
    }),
    path,
    value: opt.string({ positional: true, required: true, description: 'After -- if it starts with a dash' }),
    as: opt.enum(['string', 'json'], {
      description: 'Takes the value as text, or as JSON, which gives lists, maps and null',
    }),
    schema: reading.schema,
    from: opt.enum(FORMATS, {
      valueName: 'format',
      description: 'The format of the file, whatever its name',
      group: 'Sources',
    }),
    envFile: reading.envFile,
    command: reading.command,
    strict: reading.strict,
  },
  examples: ['varve set app.yaml server.port 8080', `varve set app.toml hosts '["a", "b"]' --as json`],
});
