import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { expect } from 'chai';
import { completionScript } from '../../src/generate/completion/scripts.js';
import { isInstalled } from '../support/process.js';
import { makeShop } from './completing.js';
import { openPty } from './terminal.js';

const SHELLS = {
  bash: ['bash --norc', `PS1='ready> '; source <(shop completion bash)`],
  zsh: ['zsh -f', `PS1='ready> '; autoload -U compinit; compinit -uD; source <(shop completion zsh)`],
  fish: [
    'fish --no-config',
    `function fish_prompt; echo -n 'ready> '; end; set fish_autosuggestion_enabled 0; shop completion fish | source`,
  ],
};

/** What is typed, with a tab where one is pressed, and the words that the program then gets. */
const CASES = {
  'commands, and a space after each': ['us\tad\tx', ['user', 'add', 'x']],
  'a flag and its choice': ['serve --log\td\t', ['serve', '--log-level', 'debug']],
  'a value that is joined to its flag': ['--log-level=i\t-ld\t', ['--log-level=info', '-ldebug']],
  'the next item of a list': ['--tags red,g\t', ['--tags', 'red,green']],
  'a value with a space or a quote': ['--branch a\t--branch it\t', ['--branch', 'a b', '--branch', "it's"]],
  'a value inside quotes': [`--branch "a \t--branch 'a\t`, ['--branch', 'a b', '--branch', 'a b']],
  'a value with a colon': ['--branch x:o\t', ['--branch', 'x:one']],
  'a value that looks like code': ['--branch \\$\t', ['--branch', '$(touch ran);*']],
  'a value that goes on': ['--branch t\tx', ['--branch', 'team/x']],
  'a folder, then a file of the right kind': [
    '--cert my\t\t--cert=my\t\t',
    ['--cert', 'my certs/one.pem', '--cert=my certs/one.pem'],
  ],
};

for (const [shell, [command, setup]] of Object.entries(SHELLS)) {
  describe(`completion in ${shell}`, () => {
    let [folder, pty] = [];
    async function enter(keys) {
      pty.type(`${keys}\r`);
      const [, words] = await pty.shown(/words (\[.*\])\n/);
      await pty.shown(/ready> /);
      return JSON.parse(words);
    }
    before(async function () {
      if (process.platform !== 'linux' || !isInstalled(shell) || !isInstalled('script')) this.skip();
      folder = makeShop();
      pty = openPty(folder, command, { PATH: `${folder.path('bin')}:${process.env.PATH}`, INPUTRC: '/dev/null' });
      await enter(`${setup}; shop`);
    });
    after(() => pty?.stop());

    for (const [what, [keys, words]] of Object.entries(CASES)) {
      it(`completes ${what}`, async () => expect(await enter(`shop ${keys}`)).to.eql(words));
    }

    it('completes a file under the home folder, for a program called by its path', async () => {
      expect(await enter('bin/shop --cert ~/k\t\t')).to.eql(['--cert', folder.path('home/keys/two.pem')]);
    });

    it('completes after a variable, and leaves a redirection to the shell', async () => {
      expect(await enter('A=1 shop se\t< shop.y\t')).to.eql(['serve']);
    });

    it('completes in the middle of a line', async () => {
      expect(await enter(`shop é --log-level d last${'\u0002'.repeat(5)}\t`)).to.eql([
        'é',
        '--log-level',
        'debug',
        'last',
      ]);
    });

    if (shell !== 'bash') {
      it('shows descriptions as text', async () => {
        pty.type('shop --\t');
        await pty.shown(/How: much \$\(touch ran\) to log/);
        await enter('x');
      });
    }

    it('runs nothing that a value, a description or the name holds', () => {
      const script = completionScript(`a'b\\"; touch ran #$(touch ran)\ntouch ran`, shell);
      const start = shell === 'zsh' ? 'autoload -U compinit; compinit -uD\n' : '';
      const { status, stderr } = spawnSync(shell, ['-c', start + script], {
        cwd: folder.dir,
        env: { PATH: process.env.PATH, HOME: folder.path('home') },
        encoding: 'utf8',
      });
      expect([status, stderr, existsSync(folder.path('ran'))]).to.eql([0, '', false]);
    });

    if (shell === 'zsh') {
      it('works from a folder of fpath, at the first press', async () => {
        folder.write({ 'functions/_shop': completionScript('shop', 'zsh') });
        await enter(
          'unfunction _shop_complete; unset "_comps[shop]"; fpath=($PWD/functions $fpath); compinit -uD; shop',
        );
        expect(await enter('shop se\t')).to.eql(['serve']);
      });
    }
  });
}
