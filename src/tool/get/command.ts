import { command } from '../../index.js';
import { files, path, profile, reading } from '../shared/flags.js';

export const get = command({
  description: 'Prints one value: text bare, anything else as JSON',
  options: {
    path,
    files,
    ...reading,
    profile,
  },
  examples: ['varve get database.host app.yaml'],
});
