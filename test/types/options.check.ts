// Compiled against the built package by types.test.ts, and never run.
import { defineConfig, loadSync, opt, type Config, type Values } from 'varve';
import { exactly } from './exactly.js';

const nulls = defineConfig({
  name: 'shop',
  options: {
    link: opt.string({ default: null, nullable: true }),
    size: opt.string({ default: 'x', nullable: true, transform: (text) => text.length }),
    tags: opt.list(opt.int({ nullable: true }), { nullable: true }),
    stage: opt.enum(['a', 'b'], { nullable: true, default: null }),
    never: opt.int({ nullable: false, default: 1 }),
  },
});
const { values } = loadSync(nulls, { overrides: { link: null } });
exactly<string | null>()(values.link);
exactly<number | null>()(values.size);
exactly<readonly (number | null)[] | null | undefined>()(values.tags);
exactly<'a' | 'b' | null>()(values.stage);
exactly<number>()(values.never);
// @ts-expect-error: it is not nullable
opt.string({ default: null });

const database = { url: opt.url({ required: true }), name: opt.string(), pool: { size: opt.int({ default: 1 }) } };
declare const shared: Values<typeof database>;
exactly<string>()(shared.url);
exactly<string | undefined>()(shared.name);
exactly<number>()(shared.pool.size);
exactly<Values<typeof database>>()(loadSync(defineConfig({ name: 'shop', options: { database } })).values.database);

export const valuesOf = <C extends Config>(config: C): Values<C> => loadSync(config).values;

export const tls = { secure: opt.boolean({ default: false }) };
opt.path({ enabled: ({ secure }: Values<typeof tls>) => secure });
// @ts-expect-error: a slip in the name of an option
opt.path({ enabled: ({ secrue }: Values<typeof tls>) => secrue });
