import { command, opt } from '../../index.js';
import { files, profile, reading, showSecrets } from '../shared/flags.js';

export const explain = command({
  description: 'Shows every value, where it came from and what it shadows',
  options: {
    files,
    key: opt.string({ valueName: 'path', description: 'Shows only what lies at or below this path' }),
    json: opt.boolean({ description: 'Prints the report as JSON' }),
    showSecrets,
    ...reading,
    profile,
  },
  examples: ['varve explain base.yaml prod.yaml --key database'],
});
