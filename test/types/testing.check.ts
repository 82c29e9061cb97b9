import { command, defineConfig, opt } from 'varve';
import type { Live } from 'varve/live';
import { testLoad, testWatch, type TestValues } from 'varve/testing';
import { z } from 'zod';
import { exactly } from './exactly.js';

const config = defineConfig({
  name: 'shop',
  options: {
    url: opt.url({ required: true }),
    db: { max: opt.int({ default: 2 }), timeout: opt.duration() },
    tenants: opt.map(opt.object({ plan: opt.enum(['free', 'pro']), key: opt.string({ required: true }) })),
  },
  commands: { serve: command({ options: { port: opt.port({ default: 1 }) } }) },
});

exactly<string>()(testLoad(config).values.url);
exactly<number>()(testLoad(config, { db: { timeout: '2s' }, tenants: { acme: { plan: 'pro' } } }).values.db.max);
exactly<number>()(testLoad(config, { port: 2 }, { command: 'serve' }).values.port);
// @ts-expect-error There is no such key.
testLoad(config, { db: { mx: 1 } });
// @ts-expect-error Nor such a plan.
testLoad(config, { tenants: { acme: { plan: 'gold' } } });
// @ts-expect-error Nor such a command.
testLoad(config, {}, { command: 'serv' });
// @ts-expect-error The port belongs to `serve`.
testLoad(config, { port: 2 }, { command: '' });

const shared: TestValues<typeof config> = { db: { max: 1 } };
const live = testWatch(config, shared, { command: 'serve' });
live satisfies Live<typeof config, 'serve'>;
exactly<number>()((await live.set({ port: 3 })).current.values.port);
exactly<boolean>()((await live.reset()).changed);
// @ts-expect-error It is no number.
await live.set({ db: { max: true } });

const schema = z.object({
  db: z.object({ url: z.url(), max: z.int() }),
  day: z.string().transform((text) => new Date(text)),
});
const app = defineConfig({ name: 'app', schema });
exactly<Date>()(testLoad(app, { db: { max: 1 }, day: '2026-01-01' }).values.day);
// @ts-expect-error The schema has no such key.
testWatch(app, { db: { mx: 1 } });
