import { expect } from 'chai';
import { command, defineConfig, opt } from '../../src/index.js';
import { runIn } from './running.js';

const config = defineConfig({
  name: 'shop',
  options: {
    level: opt.enum({ debug: ['all'], info: [] }, { short: 'l', description: 'How much\nto log', renamedFrom: 'loud' }),
    color: opt.boolean({ default: true }),
    probe: opt.enum(['x'], { hidden: true }),
    here: opt.boolean({ local: true }),
    limit: opt.map(opt.enum(['low', 'high'])),
    pair: opt.list(opt.enum(['up', 'down']), { arity: 2 }),
    region: opt.string({ suggest: ['eu', 'us'] }),
    broken: opt.string({ complete: () => Promise.reject(new Error('offline')) }),
    odd: opt.string({ complete: (word) => [`${word}1`, 'two\nlines', "o'x y"] }),
    span: opt.list(opt.enum(['s1', 's2']), { arity: [1, 2] }),
    unpack: opt.boolean({ flag: false, short: 'x', default: true }),
    told: opt.string({ complete: () => [{ value: 'main', description: 'The default\nbranch' }, 'next'] }),
    dir: opt.path({ exists: 'directory' }),
  },
  commands: {
    serve: command({ aliases: ['start'], description: 'Starts it', options: { port: opt.port() } }),
    secret: command({ hidden: true }),
    copy: command({
      options: {
        from: opt.list(opt.enum(['a', 'b']), { positional: true, max: 2 }),
        to: opt.enum(['z'], { positional: true, required: true }),
      },
    }),
    exec: command({ stopAtPositional: true }),
  },
});
const files = { 'shop.yaml': '[', 'docs/a.md': '', 'data.txt': '', '.dot': '' };

async function answer(shell, line, inputs, definition = config) {
  const words = line.split(' ');
  const argv = ['--varve-complete', shell, ...words.slice(0, -1), `+${words.at(-1)}`];
  const { exitCode, stdout, stderr } = await runIn(definition, () => expect.fail('a handler ran'), argv, {
    files,
    ...inputs,
  });
  expect([exitCode, stderr]).to.eql([0, '']);
  return stdout.split('\n').slice(0, -1);
}
const offered = async (...request) => (await answer('fish', ...request)).map((line) => line.split('\t')[0]);

describe('completion', () => {
  const CASES = {
    'visible commands': ['', ['serve', 'copy', 'exec']],
    'an alias only where no name fits': ['st', ['start']],
    'commands after a flag and its value': ['--level debug --color s', ['serve']],
    "a command's own flags under its alias": ['start --po', ['--port']],
    'no hidden flag': ['--prob', []],
    'no value of a hidden flag': ['--probe ', []],
    'no old name': ['--lou', []],
    'no local flag of a parent': ['serve --he', ['--help']],
    'the negative of a switch': ['--no-c', ['--no-color']],
    'choices without their aliases': ['-l ', ['debug', 'info']],
    'an alias of a choice where no name fits': ['-l a', ['all']],
    'only values for the word that a flag needs': ['--span s', ['s1', 's2']],
    'values and commands for a word that a flag may take': ['--span s1 s', ['s1', 's2', 'serve']],
    'no value once a range is full': ['--span s1 s2 s', ['serve']],
    'no value after one that was joined': ['--span=s1 s', ['serve']],
    'a flag that is only short': ['-x', ['-x']],
    'no long form of it': ['--no-u', []],
    'the values of a switch after =': ['--color=', ['--color=true', '--color=false']],
    'the values of a map': ['--limit a=low,b=h', ['a=low,b=high']],
    'each word of a flag that takes two': ['--pair up d', ['down']],
    'soft choices': ['--region ', ['eu', 'us']],
    'nothing when a function fails': ['--broken ', []],
    'what a function makes of the word, on one line each': ['--odd t', ['t1']],
    'nothing for a number': ['serve --port ', []],
    'only folders for a folder': ['--dir d', ['docs/']],
    'files for --config': ['--config d', ['data.txt', 'docs/']],
    'a dot file when its dot is typed': ['--config .', ['.dot']],
    'nothing in a folder that is not there': ['--config nowhere/', []],
    'the choices of a control': ['--error-format j', ['json']],
    'the first positional': ['copy ', ['a', 'b']],
    'a list and what follows it': ['copy a ', ['a', 'b', 'z']],
    'what follows a full list': ['copy a -l info b ', ['z']],
    'no flag after --': ['serve -- --', []],
    "files, and no flag, after a wrapper's positional": ['exec ls -l da', ['data.txt']],
  };
  for (const [what, [line, words]] of Object.entries(CASES)) {
    it(`offers ${what}`, async () => expect(await offered(line)).to.eql(words));
  }

  it('offers flags where nothing else can stand', async () => {
    expect(await offered('serve ')).to.include.members(['--port', '--level', '--help']);
  });

  it('offers the flags of a default command, and commands beside positionals', async () => {
    const start = command({
      default: true,
      options: { port: opt.port(), what: opt.enum(['site'], { positional: true }) },
    });
    const withDefault = defineConfig({ name: 'a', commands: { start } });
    expect(await offered('--po', {}, withDefault)).to.eql(['--port']);
    expect(await offered('s', {}, withDefault)).to.eql(['start', 'site']);
  });

  it('offers the built-in commands and their words', async () => {
    const inputs = { builtins: true };
    expect(await offered('con', inputs)).to.eql(['config-keys', 'config']);
    expect(await offered('completion z', inputs)).to.eql(['zsh']);
    expect(await offered('help se', inputs)).to.eql(['serve']);
    expect(await offered('config check serve --po', inputs)).to.eql(['--port']);
  });

  it('gives the first line of a description', async () => {
    expect(await answer('fish', '--lev')).to.eql(['--level\tHow much']);
  });

  it('gives the descriptions that a function has for its values', async () => {
    expect(await answer('fish', '--told ')).to.eql(['main\tThe default', 'next']);
  });

  it('offers positionals after --, and no files, where those words are positionals', async () => {
    const options = { to: opt.enum(['-z'], { positional: true }) };
    const posix = defineConfig({ name: 'shop', options, parser: { afterDashes: 'positionals' } });
    expect(await offered('-- -', {}, posix)).to.eql(['-z']);
    expect(await offered('-- -z d', {}, posix)).to.eql([]);
  });

  it('offers tcsh no value that it would cut or expand', async () => {
    expect(await answer('tcsh', '', { env: { COMMAND_LINE: 'shop --odd o' } })).to.eql(['o1']);
  });

  it('quotes for PowerShell, and gives it no empty field', async () => {
    expect(await answer('powershell', '--odd o')).to.eql(['o1\to1\to1', "'o''x y'\to'x y\to'x y"]);
  });

  it('asks no source', async () => {
    const sources = ({ argv }) => [{ kind: 'remote', name: 'far', read: () => expect.fail('a source was read') }, argv];
    expect(await offered('se', { sources })).to.eql(['serve']);
  });

  it('offers no suggestion that is a secret or holds one', async () => {
    const options = {
      token: opt.string({ secret: true, suggest: ['abc'] }),
      tiers: opt.list(opt.enum(['abc']), { secret: true }),
      url: opt.url({ suggest: ['pg://u:abc@h', 'pg://h'] }),
    };
    const secrets = defineConfig({ name: 'shop', options });
    expect(await offered('--token ', {}, secrets)).to.eql([]);
    expect(await offered('--tiers ', {}, secrets)).to.eql([]);
    expect(await offered('--url ', {}, secrets)).to.eql(['pg://h']);
  });
});
