// Compiled against the built package by types.test.ts, and never run.
import { command, defineConfig, load, loadSync, opt, rule, type Snapshot, type Values } from 'varve';
import { memory } from 'varve/sources';
import { z } from 'zod';
import { exactly } from './exactly.js';

declare const maybe: number | undefined;
declare const sometimes: boolean;

const config = defineConfig({
  name: 'shop',
  options: {
    logLevel: opt.enum(['debug', 'info'], { default: 'info' }),
    stage: opt.enum({ dev: ['development'], prod: [] }),
    database: {
      url: opt.url({ required: true, secret: true }),
      maxConns: opt.int({ default: 10 }),
      name: opt.string(),
    },
    here: opt.boolean({ local: true, default: false }),
  },
  commands: {
    serve: command({ options: { port: opt.port({ default: 3000 }), database: { pool: opt.int({ default: 1 }) } } }),
    user: command({
      commands: {
        add: command({
          options: { name: opt.string({ positional: true, required: true }) },
          validate: ({ name }) => (name.length > 9 ? 'too long' : undefined),
        }),
        list: command(),
      },
    }),
  },
  rules: [rule.exclusive('stage', 'here')],
});

const snapshot = loadSync(config);
exactly<'' | 'serve' | 'user' | 'user add' | 'user list'>()(snapshot.command);
exactly<'debug' | 'info'>()(snapshot.values.logLevel);
exactly<'dev' | 'prod' | undefined>()(snapshot.values.stage);
exactly<string>()(snapshot.values.database.url);
exactly<number>()(snapshot.values.database.maxConns);
exactly<string | undefined>()(snapshot.values.database.name);

// @ts-expect-error: only `serve` has it
snapshot.values.port;
if (snapshot.command === 'serve') {
  exactly<number>()(snapshot.values.port);
  exactly<number>()(snapshot.values.database.pool);
  // @ts-expect-error: it is local to the root
  snapshot.values.here;
}
if (snapshot.command === 'user add') exactly<string>()(snapshot.values.name);
if (snapshot.command === '') exactly<boolean>()(snapshot.values.here);
// @ts-expect-error: values are frozen
snapshot.values.database.maxConns = 1;

exactly<number>()((await load(config, { command: 'serve' })).values.port);
declare const serving: Snapshot<typeof config, 'serve'>;
exactly<Values<typeof config, 'serve'>>()(serving.values);
// @ts-expect-error: there is no such command
loadSync(config, { command: 'srve' });

exactly<number | '***'>()(snapshot.explain('database.maxConns').value);
exactly<number | '***'>()(snapshot.explain(['database', 'maxConns']).value);
// @ts-expect-error: there is no such path
snapshot.explain('database.maxCons');
// @ts-expect-error: it is another command's
serving.explain('name');

loadSync(config, { overrides: { database: { maxConns: 2 } }, sources: ({ defaults }) => [defaults, memory({})] });
// @ts-expect-error: an override has the option's type
loadSync(config, { overrides: { logLevel: 'loud' } });

const kinds = loadSync(
  defineConfig({
    name: 'kinds',
    options: {
      tags: opt.list(opt.enum(['a', 'b']), { default: [] }),
      labels: opt.map(opt.int(), { default: {} }),
      peers: opt.list(opt.object({ host: opt.string({ required: true }), port: opt.port() }), {
        default: [{ host: 'a' }],
      }),
      wait: opt.duration({ default: '1s', min: '1ms' }),
      big: opt.bigint({ default: 1 }),
      at: opt.endpoint({ default: 'a:1' }),
      link: opt.custom((text) => new URL(text), { default: 'https://example.test' }),
      shaped: opt.schema(z.object({ n: z.number() }), { required: true }),
      length: opt.string({
        default: '',
        transform: (text) => text.length,
        validate: (length) => (length > 9 ? 'long' : undefined),
      }),
      needed: opt.string({ required: ({ wait }) => wait === 1 }),
      typedCondition: opt.string({ required: ({ wait }: { wait: number }) => wait > 1 }),
      switched: opt.int({ default: 1, enabled: ({ wait }) => wait === 1 }),
      perhaps: opt.int({ default: maybe }),
      unsure: opt.int({ required: sometimes }),
      data: opt.json(),
    },
  }),
);
exactly<readonly ('a' | 'b')[]>()(kinds.values.tags);
exactly<{ readonly [key: string]: number }>()(kinds.values.labels);
exactly<readonly { readonly host: string; readonly port?: number }[]>()(kinds.values.peers);
exactly<number>()(kinds.values.wait);
exactly<bigint>()(kinds.values.big);
exactly<string>()(kinds.values.at.host);
exactly<URL>()(kinds.values.link);
exactly<{ n: number }>()(kinds.values.shaped);
exactly<number>()(kinds.values.length);
exactly<string | undefined>()(kinds.values.needed);
exactly<string | undefined>()(kinds.values.typedCondition);
exactly<number | undefined>()(kinds.values.switched);
exactly<number | undefined>()(kinds.values.perhaps);
exactly<number | undefined>()(kinds.values.unsure);
exactly<unknown>()(kinds.values.data);
exactly<string | undefined>()(kinds.explain('peers.0.host').value);
kinds.explain('labels.any.key');

// @ts-expect-error: the default is not of its type
opt.int({ default: 'ten' });
// @ts-expect-error: the default is not a choice
opt.enum(['a', 'b'], { default: 'c' });
// @ts-expect-error: nor is this item
opt.list(opt.enum(['a']), { default: ['b'] });
// @ts-expect-error: a misspelt setting
opt.int({ defualt: 1, description: '' });
// @ts-expect-error: a setting of another type
opt.boolean({ min: 1 });
// @ts-expect-error: a plain value is no option
defineConfig({ name: 'shop', options: { port: 80 } });

const open = loadSync(defineConfig({ name: 'open' }));
exactly<unknown>()(open.values.anything);
open.explain('any.path');
