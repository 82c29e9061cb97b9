import { command, opt } from '../../index.js';
import { files, FORMATS, output, profile, reading, writing } from '../shared/flags.js';

export const render = command({
  default: true,
  description: 'Merges files, expands placeholders and prints the result',
  options: {
    files,
    output,
    ...writing,
    to: opt.enum(
      { ...FORMATS, html: [] },
      {
        valueName: 'format',
        description: 'The format to write; html needs --public. Default: from the name of the output file, else json',
      },
    ),
    public: opt.boolean({ description: 'Prints only the options that the definition marks as public' }),
    allDocuments: opt.boolean({ description: 'Gives a list with one item for each YAML document' }),
    ...reading,
    profile,
  },
  examples: [
    'varve render compose.yaml --env-file .env --bare',
    'varve render app.yaml -o app.json',
    'varve render --schema shop.config.ts --public --to html',
  ],
});
