// These shells open a menu for some matches, or complete in the background, so each case waits for what Tab adds.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { expect } from 'chai';
import { completionScript } from '../../src/generate/completion/scripts.js';
import { isInstalled } from '../support/process.js';
import { makeShop } from './completing.js';
import { openPty } from './terminal.js';

/** The command that starts each shell, with the lines that the docs give for it. */
const SHELLS = {
  nushell: {
    command: 'nu --no-history --config rc.nu',
    files: () => ({ 'rc.nu': 'source shop.nu', 'shop.nu': completionScript('shop', 'nushell') }),
  },
  elvish: {
    command: 'elvish -rc rc.elv -db history -sock absent/socket',
    files: () => ({ 'rc.elv': 'eval (shop completion elvish | slurp)' }),
  },
  xonsh: {
    command: 'xonsh --rc rc.xsh',
    files: () => ({ 'rc.xsh': '$XONSH_PROMPT_AUTO_SUGGEST = False\nexec($(shop completion xonsh))\n' }),
  },
  tcsh: { command: 'tcsh', files: () => ({ 'home/.tcshrc': 'eval "`shop completion tcsh`"\n' }) },
};

/** What is typed before Tab, what that shows, what is typed after it, and the words that the program then gets. */
const CASES = {
  'a command, and a space after it': ['user a', /dd/, 'x', ['user', 'add', 'x']],
  'a flag': ['serve --log', /-level/, 'info', ['serve', '--log-level', 'info']],
  'a value that is joined to its flag': ['--log-level=d', /ebug/, '', ['--log-level=debug']],
  'the next item of a list': ['--tags=red,g', /reen/, '', ['--tags=red,green']],
  'a value with a quote': ['--branch i', /t.{1,2}s\b/, '', ['--branch', "it's"]],
  'a value outside ASCII': ['--branch gr', /öße/, '', ['--branch', 'größe']],
  'a value that goes on': ['--branch t', /eam\//, 'x', ['--branch', 'team/x']],
  'a file of the right kind': ['--cert home/keys/', /two\.pem/, '', ['--cert', 'home/keys/two.pem']],
};

/** tcsh cannot be offered these. */
const WITH_SPACES = {
  'a value with a space': ['--branch a', / b/, '', ['--branch', 'a b']],
  'a value that looks like code': ['--branch z', /touch ran/, '', ['--branch', 'z$HOME$(touch ran);*']],
  'a file inside quotes': ['--cert "my certs/', /one\.pem/, '', ['--cert', 'my certs/one.pem']],
};

for (const [shell, { command, files }] of Object.entries(SHELLS)) {
  describe(`completion in ${shell}`, () => {
    const [program] = command.split(' ');
    let [folder, pty] = [];
    async function enter(keys) {
      pty.type(`${keys}\r`);
      // The first press of Enter may only close a menu.
      pty.type('\r');
      return JSON.parse((await pty.shown(/words (\[.*\])\n/))[1]);
    }
    async function complete(typed, added, more = '') {
      pty.type(`${typed}\t`);
      await pty.shown(added);
      return enter(more);
    }
    before(async function () {
      if (process.platform !== 'linux' || !isInstalled(program) || !isInstalled('script')) this.skip();
      folder = makeShop();
      folder.write(files());
      pty = openPty(folder, command, { PATH: `${folder.path('bin')}:${process.env.PATH}` });
      await pty.shown(/[>#%] /);
      await enter('shop');
    });
    after(() => pty?.stop());

    const cases = Object.entries({ ...CASES, ...(shell !== 'tcsh' && WITH_SPACES) });
    for (const [what, [typed, added, more, words]] of cases) {
      it(`completes ${what}`, async () => expect(await complete(`shop ${typed}`, added, more)).to.eql(words));
    }

    it('completes a file under the home folder', async () => {
      expect(await complete('shop --cert ~/keys/t', /wo\.pem/)).to.eql(['--cert', folder.path('home/keys/two.pem')]);
    });

    it('runs nothing that a value or the name holds', function () {
      const script = completionScript(`a'b\\"; touch ran #$(touch ran)\`touch ran\`\ntouch ran`, shell);
      folder.write({
        script: shell === 'elvish' ? `var edit: = (ns [&completion:=(ns [&arg-completer=[&]])])\n${script}` : script,
      });
      const env = { PATH: process.env.PATH, HOME: folder.dir };
      const { status, stderr } = spawnSync(program, ['script'], { cwd: folder.dir, env, encoding: 'utf8' });
      expect([status, stderr, existsSync(folder.path('ran'))]).to.eql([0, '', false]);
    });
  });
}
