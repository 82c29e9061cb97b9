import { expect } from 'chai';
import { parse as parseYaml } from 'yaml';
import { generate, OUTPUT_NAMES } from '../../src/generate/generate.js';
import { help } from '../../src/generate/index.js';
import { command, defineConfig, opt } from '../../src/index.js';
import { makeFolder } from '../support/folder.js';
import { runNode } from '../support/process.js';
import { HIDDEN, nasty, SECRET, shop } from './shop.js';

const modelOf = (config, options?) => JSON.parse(generate(config, 'json', options));
const defaultOf = (option) =>
  modelOf(defineConfig({ name: 'app', options: { option } })).commands[0].options[0].default;

describe('generate', () => {
  for (const output of OUTPUT_NAMES.filter((name) => name !== 'completion')) {
    it(`keeps secrets and hidden items out of ${output}`, () => {
      const options = { tree: true, builtins: true };
      expect(generate(shop, output, options))
        .not.to.include(SECRET)
        .and.not.match(HIDDEN);
      expect(generate(shop, output, { ...options, hidden: true }))
        .to.match(HIDDEN)
        .and.not.include(SECRET);
    });

    it(`makes ${output} for a program with no schema`, () => {
      expect(generate(defineConfig({ name: 'bare' }), output))
        .to.include('bare')
        .and.not.include('undefined');
    });
  }

  it('gives the same text in any folder, language and time zone', () => {
    const code = `import { defineConfig, opt } from 'varve'; import { generate } from 'varve/generate';
      const config = defineConfig({ name: 'app', catalogs: { de: { Where: 'Wo' } },
        options: { out: opt.path({ default: 'out', description: 'Where' }) } });
      for (const output of ${JSON.stringify(OUTPUT_NAMES)}) console.log(generate(config, output, { builtins: true }));`;
    const textWith = (env) => runNode(makeFolder({ 'main.mjs': code }), ['main.mjs'], { env }).stdout;
    const other = { LANG: 'de_DE.UTF-8', TZ: 'Asia/Tokyo', COLUMNS: '30', FORCE_COLOR: '1', APP_OUT: 'elsewhere' };
    expect(textWith(other)).to.include('Where').and.equal(textWith({}));
  });

  it('gives plain help of one width, whatever the variables ask of a terminal', () => {
    const env = { COLUMNS: '30', FORCE_COLOR: '1' };
    expect(generate(shop, 'help', { env })).to.equal(help(shop, { env: {} }));
  });

  it('names what it takes when it is given something else', () => {
    expect(() => generate(shop, 'pdf')).to.throw(TypeError, 'must be one of markdown, html');
    expect(() => generate(shop, 'example', { to: 'xml' })).to.throw(TypeError, '`to` must be one of');
    expect(() => generate(shop, 'completion', { shell: 'csh' })).to.throw(TypeError, '`shell` must be one of');
    expect(() => generate(shop, 'man', { date: 'today' })).to.throw(TypeError, 'YYYY-MM-DD');
    expect(() => generate(shop, 'json', { builtins: ['hlep'] })).to.throw(TypeError, 'a list of help, version');
    expect(() => generate(shop, () => undefined)).to.throw(TypeError, 'must return a string');
  });

  describe('the JSON model', () => {
    it('is what a template is given', () => {
      let given;
      expect(generate(shop, (program) => ((given = program), 'made'))).to.equal('made');
      expect(given).to.eql(modelOf(shop));
    });

    it('has each command after its parent, and every name of an option', () => {
      const { commands } = modelOf(shop);
      expect(commands.map(({ path }) => path)).to.eql(['', 'serve', 'user', 'user add']);
      expect(commands[1].options[0]).to.eql({
        path: 'port',
        key: 'serve.port',
        command: 'serve',
        term: '-p, --port <port>',
        type: 'port',
        expected: 'a port (0 to 65535)',
        required: false,
        secret: false,
        hidden: false,
        default: 3000,
        flags: ['--port', '-p'],
        variables: ['SHOP_SERVE_PORT'],
        positional: false,
        repeatable: false,
        local: false,
        valueName: 'port',
        presets: [],
      });
    });

    it('names the usual config files only if they are searched for', () => {
      expect(modelOf(shop).files).to.include.members(['/etc/shop/config.*', './shop.*']);
      expect(modelOf(shop, { files: ['/opt/shop.yaml'] }).files).to.eql([]);
      expect(modelOf(shop, { sources: ({ env, argv }) => [env, argv] }).files).to.eql([]);
    });

    const login = opt.object({ user: opt.string(), pin: opt.string({ secret: true }) });
    for (const [what, option, shown] of [
      [
        'a secret field',
        opt.map(login, { default: { a: { user: 'u', PIN: SECRET } } }),
        { a: { user: 'u', PIN: '***' } },
      ],
      ['secret items', opt.list(opt.string({ secret: true }), { default: [SECRET] }), ['***']],
      ['a structure spelled as text', opt.list(login, { default: `user=u,pin=${SECRET}` }), '***'],
      ['a URL object', opt.url({ default: new URL(`https://u:${SECRET}@a.test/`) }), 'https://u:***@a.test/'],
      ['a key named like a secret', opt.json({ default: [{ password: SECRET }] }), [{ password: '***' }]],
      ['the same in JSON text', opt.json({ default: `{"password":"${SECRET}"}` }), '***'],
    ]) {
      it(`masks ${what} in a default`, () => expect(defaultOf(option)).to.eql(shown));
    }

    it('masks the default of a field of a secret object', () => {
      const vault = opt.object({ pin: opt.string({ default: SECRET }) }, { secret: true });
      const config = defineConfig({ name: 'app', options: { vault } });
      for (const output of OUTPUT_NAMES) expect(generate(config, output), output).not.to.include(SECRET);
    });

    it('holds a duration with its unit, and a pattern as text', () => {
      const durations = [{ default: 90_000 }, { default: 1500 }, { default: 2, unit: 'h' }].map(opt.duration);
      expect([...durations, opt.custom(RegExp, { default: /a+/ })].map(defaultOf)).to.eql([
        '90s',
        '1500ms',
        '2h',
        'a+',
      ]);
    });
  });

  describe('agent files', () => {
    const frontOf = (config) => parseYaml(generate(config, 'skill').split(/^---$/m)[1]);

    it('start SKILL.md with the front matter of a skill', () => {
      expect(frontOf(shop)).to.eql({
        name: 'shop',
        description: 'Sells things. Use when a task calls for running or configuring shop.',
        license: 'MIT',
        metadata: { version: '1.2.3' },
      });
    });

    it("keep a skill's name and description within the format's limits", () => {
      const { name, description } = frontOf(defineConfig({ name: 'MyApp_v2', description: 'long '.repeat(400) }));
      expect(name).to.equal('my-app-v2');
      expect(description).to.have.length.within(1000, 1024);
      expect(frontOf(nasty).description).not.to.match(/[<>\n]/);
    });

    it('give llms.txt a title, a summary, and headings only over links', () => {
      const text = generate(shop, 'llms');
      expect(text)
        .to.match(/^# shop\n\n> Sells things\n/)
        .and.include('--port <port>');
      expect(text.match(/^#.*/gm)).to.eql(['# shop', '## See also']);
      expect(text).to.include('## See also\n\n- [https://example.com/shop](https://example.com/shop)\n');
    });

    it('tell in AGENTS.md of commands, machine-readable errors and exit codes, and of MCP only if it is on', () => {
      const text = generate(shop, 'agents');
      expect(text).to.include('## shop user add').and.include('`--error-format json`').and.include('- `22`: A file');
      expect(text).not.to.include('--mcp');
      expect(generate(shop, 'agents', { mcp: true })).to.include('`--mcp` serves');
    });
  });

  it('gives two commands with one anchor a link each', () => {
    const config = defineConfig({
      name: 'a',
      commands: { b: command({ commands: { c: command() } }), 'b-c': command() },
    });
    expect(generate(config, 'markdown')).to.include('[`c`](#a-b-c)').and.include('[`b-c`](#a-b-c-1)');
  });
});
