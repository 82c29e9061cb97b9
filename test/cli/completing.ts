import { chmodSync } from 'node:fs';
import { makeFolder } from '../support/folder.js';
import { programOf } from './running.js';

const DEFINITION = `options: {
  logLevel: opt.enum(['debug', 'info'], { short: 'l', description: 'How: much $(touch ran) to log' }),
  branch: opt.string({ complete: async () => ['a b', "it's", 'x:one', '$(touch ran);*', 'z$HOME$(touch ran);*', 'team/', { value: 'größe', description: 'Größer: $(touch ran)' }] }),
  note: opt.string(),
  tags: opt.list(opt.enum(['red', 'green'])),
  cert: opt.path({ extensions: ['pem'] }),
}, commands: { serve: command({ description: 'Starts it' }), user: command({ commands: { add: command() } }) }`;

/** A folder with a broken config file and a program `shop` in `bin`, which prints its words when it runs. */
export function makeShop() {
  const folder = makeFolder({
    'main.mjs': `if (process.argv[2] !== 'completion' && process.argv[2] !== '--varve-complete') {
        console.log('words', JSON.stringify(process.argv.slice(2)));
        process.exit();
      }
      ${programOf(DEFINITION, '() => {}', `{ builtins: ['completion'] }`)}`,
    'shop.yaml': '[',
    'my certs/one.pem': '',
    'my certs/one.txt': '',
    'home/keys/two.pem': '',
  });
  folder.write({ 'bin/shop': `#!/bin/sh\nexec '${process.execPath}' '${folder.path('main.mjs')}' "$@"\n` });
  chmodSync(folder.path('bin/shop'), 0o755);
  return folder;
}
