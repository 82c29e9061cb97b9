import { command, opt } from '../../index.js';
import { files, output, profile, reading, writing } from '../shared/flags.js';

export const render = command({
  default: true,
  description: 'Merges files, expands placeholders and prints the result',
  options: {
    files,
    output,
    ...writing,
    allDocuments: opt.boolean({ description: 'Gives a list with one item for each YAML document' }),
    ...reading,
    profile,
  },
  examples: ['varve render compose.yaml --env-file .env --bare', 'varve render app.yaml -o app.json'],
});
