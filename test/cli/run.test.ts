import { expect } from 'chai';
import { run } from '../../src/cli/index.js';
import { command, ConfigError, defineConfig, opt } from '../../src/index.js';
import { printValues, runIn } from './running.js';

const config = defineConfig({
  name: 'shop',
  version: '1.2.3',
  options: { level: opt.enum(['debug', 'info'], { default: 'info' }), token: opt.string({ secret: true }) },
  commands: {
    serve: command({ options: { port: opt.port({ default: 3000 }), url: opt.url({ required: true }) } }),
    user: command({
      description: 'Looks after users',
      commands: { add: command({ options: { name: opt.string({ positional: true }) } }), list: command() },
    }),
  },
});
const throwing = (error) => () => {
  throw error;
};
const never = throwing(new Error('a handler ran'));

describe('run', () => {
  it('gives the handler of the command its snapshot', async () => {
    const { exitCode, stdout, stderr } = await runIn(
      config,
      { serve: never, 'user add': printValues },
      'user add ann -- x',
    );
    expect([exitCode, stderr]).to.eql([0, '']);
    expect(JSON.parse(stdout)).to.eql({ command: 'user add', values: { level: 'info', name: 'ann' }, rest: ['x'] });
  });

  it('takes no exit code from what a handler returns', async () => {
    expect((await runIn(config, () => 7, 'user list')).exitCode).to.equal(0);
  });

  it("ends with a handler's own exit code, and says nothing", async () => {
    const result = await runIn(config, (_, { setExitCode }) => setExitCode(3), 'user list');
    expect(result).to.eql({ exitCode: 3, stdout: '', stderr: '' });
    expect(process.exitCode).to.equal(undefined);
  });

  it('refuses an exit code that the system would cut down to a success', async () => {
    const { exitCode, stderr } = await runIn(config, (_, { setExitCode }) => setExitCode(256), 'user list');
    expect([exitCode, stderr]).to.eql([1, 'shop: An exit code is an integer from 0 to 255, not 256\n']);
  });

  it('writes warnings before the handler starts', async () => {
    const handler = (_, { stderr }) => stderr.write('started\n');
    const { stderr } = await runIn(config, handler, 'user list', { files: { 'shop.yaml': 'levl: debug\n' } });
    expect(stderr).to.match(/^shop: warning: shop.yaml:1:1 .*levl.*\n {2}Did you mean level\?\nstarted\n$/);
  });

  it('writes problems with the warnings that may explain them, and runs no hook', async () => {
    const files = { 'shop.yaml': 'serve: { ulr: x }\n' };
    const { exitCode, stdout, stderr } = await runIn(config, { '': { before: never }, serve: never }, 'serve', {
      files,
    });
    expect([exitCode, stdout]).to.eql([10, '']);
    expect(stderr).to.include('Did you mean url?').and.include('url is required').and.not.include('a handler ran');
  });

  it('writes the debug report to the stderr that it was handed, and goes on', async () => {
    const { stdout, stderr } = await runIn(config, printValues, 'user list --debug-options=json');
    expect([JSON.parse(stderr).command, JSON.parse(stdout).command]).to.eql(['user list', 'user list']);
  });

  describe('when a handler throws', () => {
    const failing = (error, argv = '') => runIn(config, throwing(error), `user list --token hunter2hunter2 ${argv}`);

    it('exits 1 with the message and its causes, less any secret', async () => {
      const { exitCode, stderr } = await failing(new Error('login failed', { cause: new Error('bad hunter2hunter2') }));
      expect([exitCode, stderr]).to.eql([1, 'shop: login failed: bad ***\n']);
    });

    it('has words for whatever is thrown', async () => {
      const cases = [
        ['text', 'text'],
        [undefined, 'undefined'],
        [new TypeError(), 'TypeError'],
        [Object.create(null), '[object Object]'],
        [new AggregateError([new Error('refused')]), 'refused'],
        [new Error('a\u001b[2Jb\nc'), 'a\\u001b[2Jb\nc'],
      ];
      for (const [thrown, text] of cases)
        expect(await failing(thrown)).to.include({ exitCode: 1, stderr: `shop: ${text}\n` });
    });

    it('adds the stack under the debug report, less any secret', async () => {
      const { stderr } = await failing(new Error('bad hunter2hunter2'), '--debug-options');
      expect(stderr).to.include('run.test.ts').and.not.include('hunter2');
    });

    it('shows a ConfigError as it is, with its exit code', async () => {
      const result = await failing(
        new ConfigError([{ code: 'unreadable', message: 'a.yaml is gone', hint: 'Make it.' }]),
      );
      expect(result).to.include({ exitCode: 23, stderr: 'a.yaml is gone\n  Make it.\n' });
    });
  });

  describe('handlers that do not fit', () => {
    const refusal = (handlers) => run(config, handlers, { argv: ['--version'] }).then(never, String);

    it('are refused before anything runs', async () => {
      expect(await refusal({ sevre: never })).to.match(/^TypeError.*"sevre".*Did you mean "serve"/);
      expect(await refusal({ serve: { befor: never } })).to.match(/^TypeError.*"serve"/);
      expect(await refusal(undefined)).to.match(/^TypeError.*handlers/);
    });

    it('fail the command that has none', async () => {
      expect(await runIn(config, {}, 'user list')).to.include({
        exitCode: 1,
        stderr: 'shop: the command "user list" has no handler\n',
      });
    });
  });

  describe('--help, --version and --jsonschema', () => {
    const files = { 'shop.yaml': '[' };

    it('come before any problem', async () => {
      for (const flag of ['--help', '-h']) {
        const { exitCode, stdout, stderr } = await runIn(config, never, `serve --port x --nope ${flag}`, { files });
        expect([exitCode, stderr]).to.eql([0, '']);
        expect(stdout).to.include('shop serve').and.include('--port');
      }
      expect(await runIn(config, never, 'nope --version', { files })).to.eql({
        exitCode: 0,
        stdout: '1.2.3\n',
        stderr: '',
      });
      expect(
        JSON.parse((await runIn(config, never, 'serve --jsonschema', { files })).stdout).properties,
      ).to.have.property('port');
    });

    it('are plain words after --', async () => {
      expect(JSON.parse((await runIn(config, printValues, 'user list -- --help')).stdout).rest).to.eql(['--help']);
    });

    it("give way to an option's own flag", async () => {
      const own = defineConfig({
        name: 'a',
        version: '1',
        options: { host: opt.string({ short: 'h' }), version: opt.int() },
      });
      expect(JSON.parse((await runIn(own, printValues, '-h x --version 2')).stdout).values).to.eql({
        host: 'x',
        version: 2,
      });
    });

    it('show build details, and there is no --version without a version', async () => {
      const built = defineConfig({ name: 'a', version: '2.0.0', build: { commit: 'abc123', date: '2026-03-01' } });
      expect((await runIn(built, never, '--version')).stdout).to.equal('2.0.0 (abc123, 2026-03-01)\n');
      expect((await runIn(defineConfig({ name: 'a', options: {} }), never, '--version')).exitCode).to.equal(12);
    });

    it('describe the whole tree on request, and no command that is not there', async () => {
      expect(JSON.parse((await runIn(config, never, '--jsonschema=tree')).stdout).$defs).to.include.keys(
        'serve',
        'user add',
      );
      expect((await runIn(config, never, 'sevre --jsonschema')).exitCode).to.equal(14);
      expect((await runIn(config, never, '--jsonschema=all')).exitCode).to.equal(15);
    });

    it('show the help of the parent, where its default command would run', async () => {
      const commands = { start: command({ default: true }), stop: command() };
      const withDefault = defineConfig({ name: 'a', options: {}, commands });
      expect((await runIn(withDefault, never, '--help')).stdout)
        .to.include('start')
        .and.include('stop');
      expect(JSON.parse((await runIn(withDefault, printValues, '')).stdout).command).to.equal('start');
    });
  });

  describe('a group', () => {
    it('prints its help, whatever the files hold', async () => {
      for (const handlers of [never, { user: { before: never } }]) {
        const { exitCode, stdout } = await runIn(config, handlers, 'user', { files: { 'shop.yaml': '[' } });
        expect(exitCode).to.equal(0);
        expect(stdout)
          .to.equal((await runIn(config, never, 'user --help')).stdout)
          .and.include('Looks after users');
      }
    });

    it('still refuses wrong words', async () => {
      expect(await runIn(config, never, 'user ad')).to.include({ exitCode: 14, stdout: '' });
      expect(await runIn(config, never, 'user --nope')).to.include({ exitCode: 12, stdout: '' });
      const lenient = defineConfig({
        name: 'a',
        options: {},
        parser: { unknownFlags: 'rest' },
        commands: { go: command() },
      });
      expect(await runIn(lenient, never, 'og')).to.include({ exitCode: 14, stdout: '' });
    });

    it('runs if it has a handler or positionals of its own', async () => {
      expect(JSON.parse((await runIn(config, { user: printValues }, 'user')).stdout).command).to.equal('user');
      const conv = defineConfig({
        name: 'conv',
        options: { n: opt.int({ positional: true }) },
        commands: { list: command() },
      });
      expect(JSON.parse((await runIn(conv, printValues, '1337')).stdout).values).to.eql({ n: 1337 });
      expect(await runIn(conv, { list: never }, '1337')).to.eql({
        exitCode: 1,
        stdout: '',
        stderr: 'conv: the command "conv" has no handler\n',
      });
    });
  });

  describe('--error-format json', () => {
    const failure = async (handler, argv, inputs) =>
      JSON.parse((await runIn(config, handler, `${argv} --error-format json`, inputs)).stderr);

    it('says what kind of failure it is, and whether other input can mend it', async () => {
      const input = await failure(never, 'serve --port x');
      expect(input).to.include({ exitCode: 11, category: 'input', retryable: true });
      expect(input.problems.map(({ code, path }) => [code, path])).to.eql([
        ['bad-argument', 'port'],
        ['missing-option', 'url'],
      ]);
      expect(await failure(never, 'nope')).to.include({ exitCode: 14, category: 'input' });
      expect(await failure(never, 'user list', { env: { SHOP_LEVEL: 'x' } })).to.include({
        exitCode: 25,
        category: 'config',
        retryable: true,
      });
    });

    it('is one object, with the warnings in it', async () => {
      const { warnings, ...rest } = await failure(never, 'user list', { files: { 'shop.yaml': 'levl: x\n' } });
      const problems = [{ code: 'handler-failed', message: 'a handler ran' }];
      expect(rest).to.eql({ exitCode: 1, category: 'runtime', retryable: false, problems });
      expect(warnings.map(({ code }) => code)).to.eql(['unknown-key']);
    });

    it('holds for a built-in command too', async () => {
      expect(await failure(never, 'completion csh', { builtins: true })).to.include({
        exitCode: 15,
        category: 'input',
      });
    });

    it('writes nothing for a clean run', async () => {
      expect((await runIn(config, printValues, 'user list --error-format json')).stderr).to.equal('');
    });
  });

  it('refuses words after -- that a group would drop', async () => {
    const { exitCode, stdout, stderr } = await runIn(config, { serve: never, 'user add': never }, 'user -- add');
    expect([exitCode, stdout]).to.eql([11, '']);
    expect(stderr).to.include('unexpected argument "add"');
  });
});

describe('hooks', () => {
  function tracing(failAt) {
    const trace = [];
    const step = (name) => async (_, __, error) => {
      await null;
      trace.push(error ? `${name}(${error.message})` : name);
      if (failAt.includes(name)) throw new Error(name);
    };
    const around = (name) => ({ before: step(name), after: step(`/${name}`) });
    const handlers = {
      '': around('root'),
      user: around('user'),
      serve: around('serve'),
      'user add': { ...around('add'), run: step('run') },
    };
    return runIn(config, handlers, 'user add').then((result) => ({ ...result, trace: trace.join(' ') }));
  }

  it('run from the root down and back', async () => {
    expect(await tracing([])).to.include({ exitCode: 0, trace: 'root user add run /add /user /root' });
  });

  it('run after a failure, and are told of it', async () => {
    expect(await tracing(['run'])).to.include({
      exitCode: 1,
      trace: 'root user add run /add(run) /user(run) /root(run)',
    });
  });

  it('undo only what was done', async () => {
    expect(await tracing(['user'])).to.include({ exitCode: 1, trace: 'root user /root(user)' });
  });

  it('lose no error when one fails after the handler has', async () => {
    expect(await tracing(['run', '/user'])).to.include({ exitCode: 1, stderr: 'shop: run\nshop: /user\n' });
  });

  it('hand down what they return, and nothing up', async () => {
    const seen = {};
    const note =
      (name) =>
      (_, { a, b, size }) =>
        void (seen[name] = [a, b, size]);
    const handlers = {
      '': { before: async () => ({ a: 1 }), after: note('root') },
      user: { before: (_, { a }) => ({ b: a + 1 }), after: note('user') },
      'user add': { before: () => Object.assign(new Error(), { size: 1 }), run: note('add') },
    };
    await runIn(config, handlers, 'user add');
    expect(seen).to.eql({ add: [1, 2, undefined], user: [1, 2, undefined], root: [1, undefined, undefined] });
  });
});
