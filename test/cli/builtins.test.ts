import { expect } from 'chai';
import { generate, help } from '../../src/generate/index.js';
import { command, defineConfig, opt } from '../../src/index.js';
import { HIDDEN, SECRET, shop } from '../generate/shop.js';
import { makeFolder } from '../support/folder.js';
import { runNode } from '../support/process.js';
import { runIn } from './running.js';

const handler = ({ command: path, values }, { stdout }) => stdout.write(`ran ${path} ${JSON.stringify(values)}`);

/** Runs a program with every built-in command. */
const call = (config, line, inputs?) => runIn(config, handler, line, { builtins: true, ...inputs });

const printed = (stdout) => ({ exitCode: 0, stdout, stderr: '' });

describe('built-in commands', () => {
  it('are there only when asked for, all or by name', async () => {
    expect(await call(shop, 'version')).to.eql(printed('1.2.3\n'));
    expect((await call(shop, 'version', { builtins: undefined })).exitCode).to.equal(14);
    expect((await call(shop, 'version', { builtins: ['help'] })).exitCode).to.equal(14);
    expect((await call(shop, 'config check', { builtins: ['config'] })).exitCode).to.equal(0);
    expect((await call(shop, 'config check', { builtins: ['config schema'] })).exitCode).to.equal(14);
  });

  it("yield to the program's own command or alias", async () => {
    const config = defineConfig({
      name: 'app',
      commands: { docs: command(), setup: command({ aliases: ['config'] }) },
    });
    expect(await call(config, 'docs')).to.eql(printed('ran docs {}'));
    expect(await call(config, 'config')).to.eql(printed('ran setup {}'));
    expect((await call(config, 'help')).stdout)
      .to.include('env-vars')
      .and.not.include('reference documentation');
  });

  it("leave positionals and flags' values to the program", async () => {
    const options = { files: opt.list(opt.string(), { positional: true }), to: opt.string() };
    const config = defineConfig({ name: 'app', options });
    expect(await call(config, 'a docs')).to.eql(printed('ran  {"files":["a","docs"]}'));
    expect(await call(config, '-- docs')).to.eql(printed('ran  {}'));
    expect(await call(config, '--to help')).to.eql(printed('ran  {"to":"help"}'));
    expect(await call(config, 'version')).to.eql(printed('ran  {"files":["version"]}'));
    expect((await call(config, 'config example --to toml')).stdout).to.include('# to = ""');
    expect((await call(config, 'help')).stdout).to.include('Usage: app [options] [files]...\n       app <command>');
    expect((await call(shop, 'user add help')).stdout).to.include('"name":"help"');
  });

  for (const line of [
    'help',
    'version',
    'completion bash',
    'env-vars',
    'config-keys',
    'docs',
    'config schema',
    'config example',
  ]) {
    it(`run ${line} with a broken file, a bad variable and a missing option`, async () => {
      const options = { id: opt.int({ required: true }), port: opt.port() };
      const config = defineConfig({ name: 'app', version: 'app 1', options });
      const result = await call(config, line, { files: { 'app.yaml': 'a: [' }, env: { APP_PORT: 'x' } });
      expect(result).to.include({ exitCode: 0, stderr: '' });
      expect(result.stdout).to.include('app');
    });
  }

  it("let the program's global flags pass before them, and not after", async () => {
    expect(await call(shop, '--log-level debug --no-color --config gone.yaml version')).to.eql(printed('1.2.3\n'));
    expect((await call(shop, 'docs --log-level debug')).exitCode).to.equal(12);
  });

  it('refuse their own bad input as any command does', async () => {
    expect(await call(shop, 'docs pdf')).to.include({ exitCode: 15, stdout: '' });
    expect(await call(shop, 'completion')).to.include({ exitCode: 10, stdout: '' });
    expect((await call(shop, 'config example --too ini')).stderr).to.include('Did you mean --to?');
    expect((await call(shop, 'completion')).stderr)
      .to.include('"shop completion --help"')
      .and.not.include('shop.yaml');
    expect((await call(shop, 'docs --jsonschema')).exitCode).to.equal(12);
    expect((await call(shop, 'hlep')).stderr).to.include('Did you mean help?');
    expect((await call(shop, 'config chek')).stderr).to.include('Did you mean check?');
    expect((await call(shop, 'help serv')).stderr).to.include('Did you mean serve?');
    expect(JSON.parse((await call(shop, 'docs pdf --error-format json')).stderr).exitCode).to.equal(15);
  });

  it('give the same help as --help and as help()', async () => {
    const inputs = { mcp: true, help: { width: 60 } };
    for (const path of ['', 'user add', 'docs', 'config', 'config explain']) {
      const expected = printed(help(shop, { command: path, builtins: true, mcp: true, width: 60, env: {} }));
      expect(await call(shop, `help ${path}`.trim(), inputs)).to.eql(expected);
      expect(await call(shop, `${path} --help`.trim(), inputs)).to.eql(expected);
    }
  });

  it('print what varve/generate makes', async () => {
    for (const [line, output, options] of [
      ['docs', 'markdown'],
      ['docs markdown --layout table --hidden', 'markdown', { layout: 'table', hidden: true }],
      ['docs html', 'html'],
      ['docs man', 'man'],
      ['docs json', 'json'],
      ['config schema', 'config-schema'],
      ['config example --to ini', 'example', { to: 'ini' }],
    ]) {
      expect(await call(shop, line)).to.eql(printed(generate(shop, output, { builtins: true, ...options })));
    }
  });

  it('take the language of help from LANG, and that of docs only from --locale', async () => {
    const config = defineConfig({ name: 'app', description: 'Sells', catalogs: { de: { Sells: 'Verkauft' } } });
    const isGerman = async (line) => (await call(config, line, { env: { LANG: 'de' } })).stdout.includes('Verkauft');
    expect(await Promise.all(['help', 'docs', 'docs --locale de'].map(isGerman))).to.eql([true, false, true]);
  });

  it('list variables and keys, with no secret and no hidden one', async () => {
    const env = { TOKEN: SECRET, COLUMNS: '200' };
    const [variables, keys] = await Promise.all(['env-vars', 'config-keys'].map((line) => call(shop, line, { env })));
    expect(variables.stdout).to.match(
      /^shop serve:\n {2}SHOP_SERVE_PORT +\[type: port\] \[default: 3000\] \[flag: --port\]$/m,
    );
    expect(variables.stdout).to.include('SHOP_CONFIG').and.include('as in SHOP_SERVE_LOG_LEVEL.');
    expect(keys.stdout)
      .to.match(/^ {2}database\.maxConns +\[type: int\] \[min: 1\]/m)
      .and.include('user.add.admin');
    expect(variables.stdout + keys.stdout)
      .not.to.include(SECRET)
      .and.not.match(HIDDEN);
    const listed = JSON.parse((await call(shop, 'env-vars --json')).stdout);
    expect(listed.find(({ name }) => name === 'TOKEN')).to.include({ path: 'token', default: '***' });
  });

  describe('config explain', () => {
    const files = { 'shop.yaml': 'serve:\n  port: 81\n' };

    it('reports on a command and its flags, and runs nothing', async () => {
      const { exitCode, stdout } = await call(shop, 'config explain serve -p 82', { files });
      expect(exitCode).to.equal(0);
      expect(stdout)
        .to.match(/^port +82 +-p\n +81 +shadows shop.yaml:2:9/m)
        .and.not.include(SECRET)
        .and.not.include('ran ');
      expect(JSON.parse((await call(shop, 'config explain serve --json', { files })).stdout).command).to.equal('serve');
    });

    it('lists a hidden option only once it is set', async () => {
      const config = defineConfig({
        name: 'app',
        options: { db: { probe: opt.list(opt.int(), { hidden: true, default: [1] }), size: opt.int({ default: 2 }) } },
      });
      expect((await call(config, 'config explain')).stdout)
        .to.include('db.size')
        .and.not.include('probe');
      expect((await call(config, 'config explain --db-probe 3')).stdout).to.include('db.probe');
    });

    it('still reports the good values when the load fails', async () => {
      const { exitCode, stdout, stderr } = await call(shop, 'config explain serve -p x', { files });
      expect(exitCode).to.equal(11);
      expect(stdout).to.include('logLevel');
      expect(stderr).to.include('port must be');
    });
  });

  describe('config check', () => {
    const check = (line, text, inputs?) =>
      call(shop, `config check ${line}`.trim(), { files: { 'shop.yaml': text }, ...inputs });

    it('is silent when all is well, and shows warnings', async () => {
      expect(await check('serve', 'port: 80')).to.eql(printed(''));
      expect(await check('', 'prot: 80'))
        .to.include({ exitCode: 0, stdout: '' })
        .and.property('stderr')
        .include('prot');
      expect((await check('', 'prot: 80', { strict: true })).exitCode).to.equal(21);
    });

    it('puts warnings and problems into one JSON object', async () => {
      const { exitCode, problems, warnings } = JSON.parse(
        (await check('serve --port x --error-format json', 'prot: 80')).stderr,
      );
      expect([exitCode, problems[0].code, warnings[0].code]).to.eql([11, 'bad-argument', 'unknown-key']);
    });

    it('fails as the command would', async () => {
      expect((await check('user add', '')).exitCode).to.equal(10);
      expect((await check('serve --port x', '')).exitCode).to.equal(11);
      expect((await check('serv', '')).exitCode).to.equal(14);
      expect((await check('', 'a: [')).exitCode).to.equal(20);
    });

    it("finds a bad value in any command's section when none is named, and reports each once", async () => {
      const { exitCode, stderr } = await check('', 'color: 7\nserve: { port: x }');
      expect(exitCode).to.equal(22);
      expect(stderr).to.include('2 problems');
      expect((await check('user add ann', 'serve: { port: x }')).exitCode).to.equal(0);
    });
  });

  it('load no help or generator code for a run that names none', () => {
    const folder = makeFolder({
      'spy.cjs': `process.on('exit', () => {
        const read = (path) => require('node:fs').readFileSync(path, 'utf8');
        if (Object.keys(require.cache).some((path) => path !== __filename && /eastAsianWidth|x-flags|compdef/.test(read(path))))
          console.error('loaded');
      });`,
      'main.mjs': `import { defineConfig, opt } from 'varve'; import { run } from 'varve/cli';
        await run(defineConfig({ name: 'app', options: { to: opt.string() } }), () => {}, { builtins: true });`,
    });
    const start = (...words) => runNode(folder, ['--require', './spy.cjs', 'main.mjs', ...words]);
    expect(start('--to', 'help')).to.include({ status: 0, stderr: '' });
    expect(start('help').stderr).to.include('loaded');
  });

  it('are not run by a program that reads no command line', async () => {
    const config = defineConfig({ name: 'app', version: '1.0.0', options: {} });
    expect(await call(config, 'version', { sources: ({ env }) => [env] })).to.eql(printed('ran  {}'));
  });
});
