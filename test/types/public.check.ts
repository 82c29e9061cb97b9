import { command, defineConfig, loadSync, opt } from 'varve';
import { publicScript, readPublic, type PublicValues } from 'varve/public';
import { exactly } from './exactly.js';

const config = defineConfig({
  name: 'shop',
  options: {
    api: { url: opt.url({ public: true, required: true }), token: opt.string({ secret: true }) },
    workers: opt.int({ default: 2 }),
    level: opt.enum(['a', 'b'], { public: true, default: 'a' }),
    motto: opt.string({ public: true }),
    proxy: opt.string({ public: true, nullable: true, required: true }),
    big: opt.bigint({ public: true, required: true }),
    days: opt.list(opt.date({ transform: (text) => new Date(text) }), { public: true, required: true }),
    home: opt.custom((text) => new URL(text), { public: true, required: true }),
    pattern: opt.custom((text) => new RegExp(text), { public: true, required: true }),
    limits: opt.map(opt.bigint(), { public: true, required: true }),
    thing: opt.custom((text) => ({ text, print: () => text, holes: [1, undefined] }), { public: true, required: true }),
    data: opt.json({ public: true, required: true }),
  },
});

const values = readPublic<typeof config>('shop');
exactly<PublicValues<typeof config>>()(values);
exactly<{ readonly url: string }>()(values.api);
exactly<'a' | 'b'>()(values.level);
exactly<string | undefined>()(values.motto);
exactly<string | null>()(values.proxy);
exactly<string>()(values.big);
exactly<readonly string[]>()(values.days);
exactly<string>()(values.home);
exactly<Record<string, never>>()(values.pattern);
exactly<{ readonly [key: string]: string }>()(values.limits);
exactly<{ readonly text: string; readonly holes: readonly (number | null)[] }>()(values.thing);
exactly<unknown>()(values.data);
// @ts-expect-error It is not marked.
values.workers;
// @ts-expect-error Nor is a secret.
values.api.token;

exactly<string>()(publicScript(loadSync(config)));
// @ts-expect-error It takes the snapshot.
publicScript(loadSync(config).values);

const program = defineConfig({
  name: 'shop',
  commands: { serve: command({ options: { title: opt.string({ public: true, default: '' }) } }), lint: command() },
});
exactly<string>()(readPublic<typeof program, 'serve'>('shop').title);
exactly<string>()(publicScript(loadSync(program)));
