import { command, opt } from '../../index.js';
import { files, poll, profile, reading, settle } from '../shared/flags.js';

export const exec = command({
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
    settle,
    ...reading,
    profile,
  },
  examples: ['varve exec app.yaml --env-prefix APP -- node app.js'],
});
