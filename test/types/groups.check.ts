// Compiled against the built package by types.test.ts, and never run.
import { command, defineConfig, group, loadSync, opt, rule, type ConditionContext, type Values } from 'varve';
import { z } from 'zod';
import { exactly } from './exactly.js';

const postgres = group(
  { host: opt.string({ default: 'localhost' }), user: opt.string(), pool: { max: opt.int({ default: 10 }) } },
  {
    description: 'A database',
    rules: [rule.together('user', 'pool.max')],
    validate: ({ pool }) => (exactly<number>()(pool.max), undefined),
  },
);
// @ts-expect-error: the rule names no option of the group
group({ a: opt.int() }, { rules: [rule.exclusive('a', 'b')] });
// @ts-expect-error: the group has no such value
group({ a: opt.int() }, { validate: ({ b }) => b });
// @ts-expect-error: a misspelt setting
group({ a: opt.int() }, { descripton: '' });

const plan = { plan: opt.enum(['free', 'pro'], { default: 'free', public: true }) };
const tenants = opt.map(
  opt.object({
    ...plan,
    key: opt.string({ secret: true, required: (_, { group, command }) => group.plan === 'pro' && command.length > 0 }),
    seats: opt.int({
      default: (_, { group }: ConditionContext<Values<typeof plan>>) => (group.plan === 'pro' ? 9 : 1),
    }),
  }),
  { default: {}, isolate: true },
);
// @ts-expect-error: only a map has entries
opt.list(opt.int(), { isolate: true });

const config = defineConfig({
  name: 'shop',
  profiles: ['prod'],
  inputs: { files: ['shop.yaml'], overrides: { workers: 1 }, sources: ({ defaults }) => [defaults] },
  options: {
    primary: postgres,
    ...postgres,
    shards: opt.map(postgres, { required: true }),
    tenants,
    workers: opt.int({ default: 2 }),
    size: opt.int({ default: ({ workers }: { workers: number }) => workers * 5 }),
    mode: opt.enum(['a', 'b'], { default: ({ workers }) => (workers === 1 ? 'a' : 'b') }),
    wait: opt.duration({ default: () => '1s', transform: String }),
    tags: opt.list(opt.string(), { default: (_, { command }) => [command] }),
    data: opt.json({ default: ({ workers }) => ({ workers }) }),
    perhaps: opt.int({ default: ({ workers }) => (workers ? 1 : undefined) }),
    hook: opt.custom((text) => () => void text, { default: () => undefined }),
    api: { url: opt.url({ public: true, required: true }), beta: opt.boolean({ public: true }), token: opt.string() },
  },
  commands: { serve: command({ options: { title: opt.string({ public: true, default: '' }) } }) },
});
const snapshot = loadSync(config, { command: '' });
const { values } = snapshot;
exactly<Values<typeof postgres>>()(values.primary);
exactly<string>()(values.host);
exactly<number>()(values.shards['a']!.pool.max);
exactly<number>()(values.tenants['a']!.seats);
exactly<number>()(values.size);
exactly<'a' | 'b'>()(values.mode);
exactly<string>()(values.wait);
exactly<readonly string[]>()(values.tags);
exactly<number | undefined>()(values.perhaps);
exactly<() => undefined>()(values.hook);
// @ts-expect-error: a computed default has the option's type
opt.int({ default: () => 'ten' });
// @ts-expect-error: and is not asynchronous
opt.int({ default: async () => 1 });
// @ts-expect-error: a function is the default of a parser, not a way to compute one
opt.custom((text) => new URL(text), { default: () => 'https://example.test' });

exactly<Values<typeof tenants>>()(values.tenants);
const port = opt.port();
exactly<number | undefined>()(0 as Values<typeof port>);

declare const id: string;
exactly<'free' | 'pro' | '***'>()(snapshot.masked.tenants[id].plan);
export const isHidden = snapshot.masked.tenants === '***';

exactly<readonly string[]>()(snapshot.profiles);
// @ts-expect-error: a misspelt input
defineConfig({ name: 'shop', inputs: { fils: [] } });
// @ts-expect-error: an override has the option's type
defineConfig({ name: 'shop', options: { port }, inputs: { overrides: { port: 'a' } } });

exactly<{ readonly url: string; readonly beta?: boolean }>()(snapshot.public.api);
exactly<{ readonly [key: string]: { readonly plan: 'free' | 'pro' } }>()(snapshot.public.tenants);
// @ts-expect-error: it is not marked
snapshot.public.workers;
// @ts-expect-error: nothing in it is marked
snapshot.public.primary;
const either = loadSync(config);
if (either.command === 'serve') exactly<string>()(either.public.title);

const own = defineConfig({ name: 'shop', schema: z.object({ url: z.string().meta({ public: true }) }) });
exactly<string | undefined>()(loadSync(own).public.url);

const optional = defineConfig({ name: 'shop', options: { tenants: opt.map({ seats: opt.int({ default: 1 }) }) } });
exactly<number | '***' | undefined>()(loadSync(optional).masked.tenants?.[id].seats);
