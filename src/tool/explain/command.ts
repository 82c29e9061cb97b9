import { command, opt, rule } from '../../index.js';
import { deploying, files, profile, reading, showSecrets } from '../shared/flags.js';

export const explain = command({
  description: 'Shows every value, where it came from and what it shadows',
  options: {
    files,
    key: opt.string({ valueName: 'path', description: 'Shows only what lies at or below this path' }),
    json: opt.boolean({ description: 'Prints the report as JSON' }),
    html: opt.boolean({ description: 'Prints the report as one HTML page' }),
    showSecrets,
    ...reading,
    profile,
    ...deploying,
  },
  rules: [rule.exclusive('html', 'json'), rule.exclusive('html', 'showSecrets')],
  examples: [
    'varve explain base.yaml prod.yaml --key database',
    'varve explain base.yaml prod.yaml --html > settings.html',
  ],
});
