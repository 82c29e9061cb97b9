// Compiled against the built package by types.test.ts, and never run.
import { Command } from 'commander';
import { command, defineConfig, opt } from 'varve';
import { addToCommander, fromCommander } from 'varve/commander';
import { kit, run, type Context, type Handler, type Handlers } from 'varve/cli';
import { exactly } from './exactly.js';

const config = defineConfig({
  name: 'shop',
  options: { level: opt.enum(['debug', 'info'], { default: 'info' }) },
  commands: {
    serve: command({ options: { port: opt.port({ default: 3000 }) } }),
    user: command({
      commands: { add: command({ options: { name: opt.string({ required: true }) } }), list: command() },
    }),
  },
});
const nothing = (): void => {};
const all = { serve: nothing, 'user add': nothing, 'user list': nothing };

// Each handler gets the snapshot of its own command.
exactly<number>()(
  await run(config, {
    serve: ({ values, command }) => [exactly<number>()(values.port), exactly<'serve'>()(command)],
    'user add': { run: ({ values }) => exactly<string>()(values.name) },
    // @ts-expect-error -- the option of another command
    'user list': ({ values }) => values.port,
  }),
);

// One function narrows by the command.
await run(config, (snapshot, { stdout, setExitCode }) => {
  if (snapshot.command === 'serve') exactly<number>()(snapshot.values.port);
  stdout.write(snapshot.values.level);
  setExitCode(3);
});

// @ts-expect-error -- a command has no handler
await run(config, { serve: nothing, 'user add': nothing });
// @ts-expect-error -- hooks are no handler
await run(config, { ...all, serve: { before: nothing } });
// @ts-expect-error -- there is no such command
await run(config, { ...all, sevre: nothing });
// @ts-expect-error -- there is no such hook
await run(config, { ...all, user: { befor: nothing } });
// @ts-expect-error -- a program with no commands needs a handler too
await run(defineConfig({ name: 'one', options: { a: opt.int() } }), {});

// A hook sees every command below it, and what the root's `before` returns has its type further down.
await run(config, {
  '': {
    before: async ({ values }) => ({ level: values.level, log: (line: string) => line.length }),
    after: (_, { level }, error) => [exactly<'debug' | 'info'>()(level), exactly<unknown>()(error)],
  },
  user: {
    before({ command }, { log }) {
      exactly<'user' | 'user add' | 'user list'>()(command);
      return { count: log('user') };
    },
  },
  serve: (_, { log }) => exactly<number>()(log('serve')),
  'user add': { run: (_, { count, log }) => [exactly<unknown>()(count), exactly<number>()(log(''))] },
  'user list': nothing,
});

// So has that of a `before` with no parameters, or one that is written apart.
const opening = { before: async () => ({ id: 1 }) };
await run(config, { '': opening, ...all, serve: (_, { id }) => exactly<number>()(id) });
await run(config, { '': { before: () => ({ id: 1 }) }, ...all, serve: (_, { id }) => exactly<number>()(id) });

// An instance of a class does not join the context.
await run(config, {
  '': { before: () => new Map<string, string>() },
  ...all,
  serve: (_, context) => exactly<unknown>()(context.size),
});

// Handlers may be written apart from the call.
const serve: Handler<typeof config, 'serve', { id: number }> = ({ values }, { id }) => values.port + id;
const greet = (_: unknown, { stdout }: Context): unknown => stdout.write('hello');
const apart: Handlers<typeof config, { id: number }> = {
  '': { before: () => ({ id: 1 }) },
  serve,
  'user add': greet,
  'user list': greet,
};
await run(config, apart, { argv: ['serve'], stdout: { write: (text: string) => text.length } });

// @ts-expect-error -- an override of the wrong type
await run(config, all, { overrides: { level: 'loud' } });

// Each option of a kit has a value.
const kitted = defineConfig({
  name: 'kitted',
  options: { ...kit.verbose(), ...kit.timeout(), ...kit.filter(), ...kit.output(['table', 'csv'], { default: 'csv' }) },
});
await run(kitted, ({ values }) => {
  exactly<number>()(values.verbose);
  exactly<number>()(values.timeout);
  exactly<readonly string[]>()(values.include);
  exactly<'table' | 'csv'>()(values.output);
});
await run(defineConfig({ name: 'a', options: kit.output() }), ({ values }) =>
  exactly<'text' | 'json'>()(values.output),
);
// @ts-expect-error -- a default that is no format
kit.output(['table'], { default: 'csv' });

// Commander's own types fit both ways.
exactly<Command>()(
  addToCommander(new Command(), config, {
    serve: ({ values }) => exactly<number>()(values.port),
    'user add': fromCommander(new Command()),
    'user list': { run: fromCommander(new Command()) },
  }),
);
