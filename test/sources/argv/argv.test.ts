import { expect } from 'chai';
import fc from 'fast-check';
import { parseArgs } from 'node:util';
import { argv } from '../../../sources/index.ts';
import { command, ConfigError, defineConfig, loadSync, opt } from '../../../src/index.ts';
import { errorOf, refuses } from '../../support/load.ts';

function reader(definition) {
  const config = defineConfig({ name: 'shop', ...definition });
  return (words) =>
    loadSync(config, {
      env: {},
      sources: [argv(typeof words === 'string' ? words.split(' ').filter(Boolean) : words)],
    });
}

const OPTIONS = {
  all: opt.boolean({ short: 'a' }),
  brief: opt.boolean({ short: 'b' }),
  file: opt.string({ short: 'f' }),
  verbose: opt.count({ short: 'v', presets: { quiet: 0, q: 0 } }),
  offset: opt.number(),
  tag: opt.list(opt.string(), { short: 't' }),
  label: opt.map(opt.int()),
  pager: opt.string({ implicit: 'less', short: 'p' }),
  point: opt.list(opt.int(), { arity: 2 }),
  line: opt.list(opt.list(opt.int()), { arity: 2 }),
  peer: opt.list(opt.object({ host: opt.string(), port: opt.port() })),
  token: opt.string({ flag: false }),
  probe: opt.boolean({ hidden: true }),
};

describe('flags', () => {
  const read = reader({ options: OPTIONS });
  // prettier-ignore
  const FORMS = {
    '-f x': { file: 'x' }, '-fx': { file: 'x' }, '-f=x': { file: 'x' }, '--file x': { file: 'x' }, '--file=a=b': { file: 'a=b' },
    '-abf=x': { all: true, brief: true, file: 'x' }, '-af x': { all: true, file: 'x' }, '-fab': { file: 'ab' },
    '--no-all': { all: false }, '--all=off': { all: false }, '-a=no': { all: false }, '--all --no-all': { all: false },
    '-vvv': { verbose: 3 }, '-v -av': { verbose: 2, all: true }, '--verbose=2 -v': { verbose: 3 }, '-vv --quiet': { verbose: 0 }, '-qv': { verbose: 1 }, '-v --no-verbose': { verbose: 0 },
    '--offset -5': { offset: -5 }, '--offset -.5': { offset: -0.5 }, '-f -': { file: '-' }, '--file=--all': { file: '--all' }, '-f a -f b': { file: 'b' },
    '-t a,b -t c': { tag: ['a', 'b', 'c'] }, '--tag=': { tag: [] }, '--label a=1,b=2 --label a=3': { label: { a: 3, b: 2 } },
    '--pager -a': { pager: 'less', all: true }, '--pager=more': { pager: 'more' }, '-pa': { pager: 'less', all: true },
    '--point 1 -2': { point: [1, -2] }, '--point=1 2': { point: [1, 2] }, '--line 1 2 --line 3 4': { line: [[1, 2], [3, 4]] },
    '--peer host=a,port=1 --peer host=b': { peer: [{ host: 'a', port: 1 }, { host: 'b' }] }, '--probe': { probe: true },
  };
  for (const [words, values] of Object.entries(FORMS))
    it(`reads ${words}`, () => expect(read(words).values).to.eql(values));

  // prettier-ignore
  const REFUSED = {
    '--file': [11, '--file  needs a value'], '--file --all': [11, '--file=VALUE'], '--file --': [11, 'needs a value'], '--point 1 -a': [11, 'needs 2 values'],
    '--all yes': [11, 'unexpected argument "yes"', '--all=VALUE'], '--pager more': [11, '--pager=VALUE'], '--no-all=1': [11, 'takes no value'], '--verbose=x -v': [11, '"x"'],
    '--fiel x': [12, '1 problem', 'Did you mean --file?'], '--verb': [12, 'Did you mean --verbose?'], '--no-file': [12], '-az': [12, '-z  is not'], '--FILE x': [12, '--file'],
    '--token x': [12, 'Set the variable SHOP_TOKEN'], '--debug-options=xml': [15, 'text, json'], '--config a.yaml': [12],
  };
  for (const [words, wanted] of Object.entries(REFUSED))
    it(`refuses ${words}`, () => void refuses(() => read(words), ...wanted));

  it('puts what follows -- in rest', () => expect(read('-a -- -b -- c').rest).to.eql(['-b', '--', 'c']));
  it('never suggests a hidden flag', () => expect(errorOf(() => read('--prob')).message).not.to.include('probe'));
  it('names the flag as it was typed in the origin', () =>
    expect(read('-af x').explain('file').origin).to.eql({ kind: 'flag', name: '-f' }));

  it('does not show what may be the value of a mistyped flag, or the rest of a value', () => {
    for (const words of [
      '--tokn FAKE123',
      '--tokn=FAKE123',
      '--token FAKE123',
      '-zFAKE123',
      '--tokn:FAKE123',
      '--file my FAKE123',
    ]) {
      expect(errorOf(() => read(words)).message, words).not.to.include('FAKE');
    }
  });

  it('follows the parser settings', () => {
    const { values, rest } = reader({ options: OPTIONS, parser: { unknownFlags: 'rest' } })(
      '--other x -az1 --file f --y=1 z -- w',
    );
    expect([values, rest]).to.eql([{ all: true, file: 'f' }, ['--other', 'x', '-z1', '--y=1', 'z', 'w']]);
    expect(reader({ options: OPTIONS, parser: { ignoreCase: true } })('--FILE X --No-All').values).to.eql({
      file: 'X',
      all: false,
    });
    const once = reader({ options: OPTIONS, parser: { repeatedFlags: 'error' } });
    refuses(() => once('--file a --file b'), 11, '--file  is given more than once');
    refuses(() => once('-f a --file b'), 11, '--file  sets what -f has set already');
    expect(once('-vv -t a -t b').values).to.eql({ verbose: 2, tag: ['a', 'b'] });
  });

  it("agrees with Node's own parser on the forms that both have", () => {
    const value = fc.constantFrom('x', 'a b', '7', 'k=v', '-');
    const use = fc.oneof(
      fc.constantFrom(['-a'], ['--brief'], ['-ab']),
      value.chain((text) => fc.constantFrom(['-f', text], [`-bf${text}`], ['--file', text], [`--file=${text}`])),
    );
    const options = {
      all: { type: 'boolean', short: 'a' },
      brief: { type: 'boolean', short: 'b' },
      file: { type: 'string', short: 'f' },
    };
    const property = fc.property(fc.array(use), fc.array(value), (uses, tail) => {
      const args = [...uses.flat(), '--', ...tail];
      const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
      expect(read(args)).to.deep.include({ values: { ...values }, rest: positionals });
    });
    fc.assert(property, { seed: 3, numRuns: 200 });
  });

  it('gives a snapshot or a ConfigError for any words', () => {
    const commands = {
      c: command({ default: true, options: { n: opt.list(opt.int(), { positional: true }) } }),
      x: command({ stopAtPositional: true }),
    };
    const readers = [reader({ options: OPTIONS, commands }), reader({})];
    const word = fc
      .array(
        fc.constantFrom(
          '-',
          '--',
          '=',
          ',',
          'a',
          'v',
          'f',
          'c',
          'x',
          '1',
          '.',
          'no-',
          'point',
          'label',
          'peer',
          '__proto__',
          '😀',
          '{',
          '[',
        ),
        { maxLength: 4 },
      )
      .map((parts) => parts.join(''));
    const property = fc.property(fc.array(word, { maxLength: 5 }), fc.constantFrom(...readers), (words, one) => {
      try {
        return Array.isArray(one(words).explain());
      } catch (error) {
        return error instanceof ConfigError && error.exitCode !== 23;
      }
    });
    fc.assert(property, { seed: 4, numRuns: 3000 });
  });
});

describe('positionals', () => {
  const positional = (type, settings) => type({ positional: true, ...settings });
  const copy = reader({
    options: {
      from: opt.list(opt.string(), { positional: true, min: 1, max: 3 }),
      to: positional(opt.string, { required: true }),
      force: opt.boolean(),
    },
  });

  it('let a list stand before a required one, and are never split', () => {
    expect(copy('a,b --force c dest').values).to.eql({ from: ['a,b', 'c'], to: 'dest', force: true });
    refuses(() => copy('a'), 10, 'to is required', '<to>');
    refuses(() => copy(''), 10, 'from is required');
    refuses(() => copy('a b c d dest'), 11, '<from>', 'not 4 items');
  });

  it('are typed, may be optional, and refuse a surplus one', () => {
    const read = reader({
      options: { n: positional(opt.int, { required: true }), base: positional(opt.int, { default: 10 }) },
    });
    expect([read('-5').values, read('5 2').values]).to.eql([
      { n: -5, base: 10 },
      { n: 5, base: 2 },
    ]);
    refuses(() => read('x'), 11, '<n>  n must be an integer');
    refuses(() => read('1 2 3'), 11, 'unexpected argument "3"');
    refuses(() => read('--n 1'), 12);
  });

  it('come from after -- only while a required one is missing', () => {
    expect(copy('-- -a -b')).to.deep.include({ values: { from: ['-a'], to: '-b' }, rest: [] });
    expect(copy('a b -- c')).to.deep.include({ values: { from: ['a'], to: 'b' }, rest: ['c'] });
  });

  it('suggest a subcommand that they may be a slip for', () => {
    const read = reader({ options: { n: positional(opt.int) }, commands: { list: command() } });
    refuses(() => read('lst'), 11, 'must be an integer', 'Did you mean list?');
  });

  it('work beside subcommands', () => {
    const read = reader({ options: { n: positional(opt.int, { required: true }) }, commands: { list: command() } });
    expect([read('1337'), read('list')].map(({ command, values }) => [command, values])).to.eql([
      ['', { n: 1337 }],
      ['list', {}],
    ]);
  });
});

describe('commands', () => {
  const read = reader({
    options: { name: opt.string(), here: opt.boolean({ local: true }) },
    commands: {
      remote: command({
        aliases: ['r'],
        commands: {
          add: command({ options: { url: opt.string() } }),
          list: command({ default: true, options: { long: opt.boolean() } }),
        },
      }),
      exec: command({ stopAtPositional: true }),
      start: command({ stopAtPositional: true, options: { image: opt.string({ positional: true }) } }),
      secret: command({ hidden: true }),
    },
  });

  it('nest, have aliases, and take flags before or after their name', () => {
    expect(read('--name remote --url u r add')).to.deep.include({
      command: 'remote add',
      values: { name: 'remote', url: 'u' },
    });
  });

  it('fall to the default one', () =>
    expect(read('remote --long')).to.deep.include({ command: 'remote list', values: { long: true } }));

  it('wrap another program from their first positional', () => {
    expect(read('exec --name n ls --name -- x')).to.deep.include({
      values: { name: 'n' },
      rest: ['ls', '--name', '--', 'x'],
    });
    expect(read('start img sh -c')).to.deep.include({ values: { image: 'img' }, rest: ['sh', '-c'] });
  });

  it('are suggested or listed when unknown, less the hidden ones', () => {
    refuses(() => read('remot add --url u'), 14, '1 problem', 'Did you mean remote?');
    refuses(() => read('remote ad'), 14, 'The commands are: add, list.');
    refuses(() => read('secrit'), 14, 'The commands are: remote, exec, start.');
    expect(read('secret').command).to.equal('secret');
  });

  it('say whose a misplaced flag is', () => {
    refuses(() => read('exec --url u'), 12, 'belongs to the command "remote add"');
    refuses(() => read('--here remote add'), 12, 'does not apply to the command "remote add"');
  });
});

describe('an unknown command', () => {
  it('has no hint where there are no commands to list', () => {
    const config = defineConfig({ name: 'shop', options: { v: opt.int() } });
    const { problems } = errorOf(() => loadSync(config, { sources: [], command: 'serve' }));
    expect(problems).to.eql([{ code: 'unknown-command', message: 'unknown command "serve"' }]);
  });
});
