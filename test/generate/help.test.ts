import { expect } from 'chai';
import { file } from '../../sources/index.js';
import fc from 'fast-check';
import { widthOf, wrap } from '../../src/generate/help/wrap.js';
import { help } from '../../src/generate/index.js';
import { command, ConfigError, defineConfig, opt } from '../../src/index.js';
import { HIDDEN, nasty, SECRET, shop } from './shop.js';

const helpOf = (definition, options = {}) =>
  help(defineConfig({ name: 'app', ...definition }), { env: {}, width: 200, ...options });
const lineOf = (text, part) =>
  text
    .split('\n')
    .find((line) => line.includes(part))
    ?.trim()
    .replace(/ +/g, ' ');

describe('help', () => {
  it('has the header, description, usage, lists, examples and footer, in that order', () => {
    const text = helpOf(
      {
        header: ' /\\_/\\',
        description: 'Copies files',
        footer: 'Bye',
        examples: ['app a', { command: 'app -f a', description: 'With force' }],
        options: {
          files: opt.list(opt.path(), { positional: true, min: 1, env: false }),
          force: opt.boolean({ short: 'f', description: 'Overwrite' }),
          depth: opt.int({ group: 'Tuning', required: true, env: false }),
          home: opt.path({ flag: false }),
          quota: opt.size({ flag: false, env: false }),
        },
      },
      { sources: ({ env, argv }) => [file('app.yaml'), env, argv] },
    );
    expect(text).to.equal(` /\\_/\\

Copies files

Usage: app [options] --depth <int> <files>...

Arguments:
  <files>...                       [type: list] [required] [repeatable] [min length: 1]

Options:
  -f, --force                      Overwrite [env: APP_FORCE]

Tuning:
  --depth <int>                    [required]

Environment variables:
  APP_HOME                         [type: path]

Config file keys:
  quota                            [type: size]

General options:
      --debug-options[=text|json]  Report each value and its origin on stderr [env: APP_DEBUG_OPTIONS]
      --error-format <text|json>   How to write errors
      --jsonschema[=tree]          Print the JSON Schema of the inputs
  -h, --help                       Show this help

Examples:
  app a
  # With force
  app -f a

Bye
`);
  });

  for (const [what, option, line] of [
    ['choices', opt.enum(['a', 'b'], { default: 'a' }), '--it <choice> [choices: a, b] [default: a]'],
    ['the choices of items', opt.list(opt.enum(['a', 'b'])), '--it <choice> [repeatable] [choices: a, b]'],
    ['aliases', opt.int({ short: 'i', aliases: ['x', 'item'] }), '-i, -x, --it, --item <int>'],
    ['the name of a value', opt.path({ valueName: 'file' }), '--it <file>'],
    ['a deprecation', opt.int({ deprecated: 'use --that' }), '--it <int> [deprecated: use --that]'],
    ['a condition', opt.int({ required: () => true }), '--it <int> [required in some cases]'],
    ['bounds', opt.duration({ min: 1000, max: '1h' }), '--it <duration> [min: 1s] [max: 1h]'],
    ['a falsy default', opt.int({ default: 0 }), '--it <int> [default: 0]'],
    ['a default of false', opt.boolean({ default: false }), '--it [default: false]'],
    ['an empty default', opt.string({ default: '' }), '--it <string> [default: ""]'],
    ['a large default', opt.bigint({ default: 2n ** 64n }), '--it <bigint> [default: 18446744073709551616]'],
    ['how to turn a switch off', opt.boolean({ default: true }), '--it, --no-it [default: true]'],
    ['an implicit value', opt.int({ implicit: 3 }), '--it[=<int>] [alone: 3]'],
    ['presets', opt.count({ presets: { quiet: 0 } }), '--it [repeatable] [--quiet: 0]'],
    ['each word of a flag', opt.list(opt.int(), { arity: 2 }), '--it <int> <int> [repeatable]'],
    ['usual values', opt.string({ suggest: ['eu'] }), '--it <string> [usually: eu]'],
  ]) {
    it(`shows ${what}`, () => {
      expect(lineOf(helpOf({ envPrefix: false, options: { it: option } }), '--it')).to.equal(line);
    });
  }

  it('lists commands under their groups, with aliases, the default and deprecations', () => {
    const commands = {
      up: command({ default: true, aliases: ['u'], description: 'Starts\n\nMore on that.' }),
      old: command({ group: 'Legacy', deprecated: 'use up' }),
    };
    expect(helpOf({ commands })).to.include(
      'Usage: app [command] [options]\n\nCommands:\n  up   Starts [default] [aliases: u]\n\nLegacy:\n  old  [deprecated: use up]\n',
    );
  });

  it('gives an inherited option the variables that it has under the command', () => {
    const text = help(shop, { command: 's', env: {}, width: 200 });
    expect(lineOf(text, '--log-level')).to.include('[env: SHOP_SERVE_LOG_LEVEL, SHOP_LOG_LEVEL]');
    expect(text).to.include('Rules:\n  Set all of --cert, --key, or none.\n\n');
  });

  it('leaves out a control flag whose name an option has taken', () => {
    const text = helpOf({ version: '1', options: { host: opt.string({ short: 'h' }), config: opt.string() } });
    expect(lineOf(text, 'Show this help')).to.equal('--help Show this help');
    expect(text).to.include('--version').and.not.include('Read this config file').and.not.include('--mcp');
  });

  it('holds no secret and no hidden item, unless hidden ones are asked for', () => {
    for (const path of ['', 'serve', 'user add']) {
      expect(help(shop, { command: path, env: {} }))
        .not.to.include(SECRET)
        .and.not.match(HIDDEN);
    }
    expect(help(shop, { hidden: true, env: {} }))
      .to.include('--probe')
      .and.include('prober')
      .and.not.include(SECRET);
  });

  it('refuses an unknown command with a suggestion', () => {
    expect(() => help(shop, { command: 'serv' })).to.throw(ConfigError, 'Did you mean serve?');
  });

  it('passes no control character of a description to the terminal', () => {
    expect(help(nasty, { env: {} })).not.to.match(/[^\P{Cc}\n]/u);
  });

  describe('layout', () => {
    const widest = (text) => Math.max(...text.split('\n').map(widthOf));

    it('fits every width, in columns or stacked', () => {
      const config = defineConfig({
        name: 'app',
        description: '詳細なログを出力します。'.repeat(20),
        options: { 名前: opt.string({ description: 'ログ 👩‍💻 e\u0301 '.repeat(30), default: 'x'.repeat(150) }) },
      });
      for (let width = 20; width <= 130; width += 5) {
        for (const stacked of [undefined, true, false]) {
          expect(widest(help(config, { width, stacked, env: {} }))).to.be.at.most(width);
          expect(widest(help(shop, { width, stacked, env: {}, builtins: true }))).to.be.at.most(width);
        }
      }
    });

    it('takes its width from the style, else the terminal, else COLUMNS, else 80', () => {
      const at = (options) => widest(helpOf({ description: 'a '.repeat(200) }, { width: undefined, ...options }));
      const [stream, env] = [{ isTTY: false, columns: 61 }, { COLUMNS: '101' }];
      expect([at({ width: 41, stream, env }), at({ stream, env }), at({ env })]).to.eql([41, 61, 101]);
      expect(at({ env: { COLUMNS: 'wide' } })).to.be.within(79, 80);
    });

    it('lines descriptions up after wide characters', () => {
      const commands = { 起動: command({ description: 'one' }), stop: command({ description: 'two' }) };
      expect(helpOf({ commands })).to.include('  起動  one\n  stop  two\n');
    });

    it('stacks descriptions on request', () => {
      const options = { port: opt.port({ description: 'Where', env: false }) };
      expect(helpOf({ options }, { stacked: true })).to.include('  --port <port>\n      Where\n');
    });

    it('counts the columns of wide, combining and emoji characters', () => {
      expect(['日本', 'e\u0301', '👩‍💻', '❤️', 'ｱ', '\u200b'].map(widthOf)).to.eql([4, 1, 2, 2, 1, 0]);
    });

    it('loses nothing but spaces when it folds a line', () => {
      const text = fc.string({ unit: fc.constantFrom('a', 'bb', ' ', '日', '。', '😀', '\n'), maxLength: 80 });
      const property = fc.property(text, fc.integer({ min: 4, max: 30 }), (given, width) => {
        const lines = wrap(given, width);
        expect(lines.join('').replaceAll(' ', '')).to.equal(given.replace(/[ \n]/g, ''));
        expect(Math.max(...lines.map(widthOf))).to.be.at.most(width);
      });
      fc.assert(property, { seed: 1, numRuns: 300 });
    });
  });

  describe('colour', () => {
    for (const [when, isTTY, env, expected] of [
      ['at a terminal', true, {}, true],
      ['in a pipe', false, {}, false],
      ['with NO_COLOR', true, { NO_COLOR: '1' }, false],
      ['with an empty NO_COLOR', true, { NO_COLOR: '' }, true],
      ['with FORCE_COLOR', false, { FORCE_COLOR: '1' }, true],
      ['with FORCE_COLOR=0', true, { FORCE_COLOR: '0' }, false],
      ['at a dumb terminal', true, { TERM: 'dumb' }, false],
    ]) {
      it(`is ${expected ? 'on' : 'off'} ${when}`, () => {
        expect(help(shop, { stream: { isTTY }, env }).includes('\x1b[')).to.equal(expected);
      });
    }

    it('does not move any text', () => {
      const painted = help(shop, { env: { FORCE_COLOR: '1' } });
      expect(painted.replace(/\p{Cc}\[\d+m/gu, '')).to.equal(help(shop, { env: {} }));
    });

    it("can be the program's own, or off for good", () => {
      const env = { FORCE_COLOR: '1' };
      expect(help(shop, { env, colors: { heading: (text) => `<${text}>` } })).to.include('<Options:>');
      expect(help(shop, { env, colors: false })).not.to.include('\x1b');
    });
  });
});
