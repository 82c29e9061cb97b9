// Compiled against the built package by types.test.ts, and never run.
import { type } from 'arktype';
import * as v from 'valibot';
import { command, defineConfig, loadSync, opt, type Values } from 'varve';
import { run } from 'varve/cli';
import { watch } from 'varve/live';
import { z } from 'zod';
import { exactly } from './exactly.js';

const schema = z.object({
  port: z.number().default(3000),
  database: z.object({ url: z.string().transform((text) => new URL(text)), pool: z.number().optional() }),
});
const config = defineConfig({ name: 'shop', schema, validate: ({ port }) => (port > 0 ? undefined : 'no port') });
const snapshot = loadSync(config, { overrides: { database: { url: 'pg://db' } } });
exactly<z.output<typeof schema>>()(snapshot.values);
exactly<Values<typeof config>>()(snapshot.values);
exactly<number | '***'>()(snapshot.explain('port').value);
// @ts-expect-error: there is no such path
snapshot.explain('database.pol');
// @ts-expect-error: an override has the type of the input
loadSync(config, { overrides: { port: 'x' } });
await run(config, ({ values }) => exactly<URL>()(values.database.url));
(await watch(config)).select('port').subscribe((port) => exactly<number>()(port));

const withCommands = defineConfig({
  name: 'shop',
  schema,
  commands: { serve: command({ options: { n: opt.int({ default: 1 }) } }) },
});
await run(withCommands, { serve: ({ values }) => exactly<number>()(values.n + values.port) });

const ofValibot = v.object({ n: v.pipe(v.string(), v.transform(Number)) });
exactly<number>()(loadSync(defineConfig({ name: 'shop', schema: ofValibot })).values.n);
exactly<number>()(loadSync(defineConfig({ name: 'shop', schema: type({ n: 'number = 1' }) })).values.n);
// @ts-expect-error: its keys must be wrapped in a schema
defineConfig({ name: 'shop', schema: { n: z.number() } });

const { values } = loadSync(
  defineConfig({
    name: 'shop',
    options: {
      a: opt.schema(z.number().default(1)),
      b: opt.schema(v.optional(v.number(), 1)),
      c: opt.schema(z.coerce.number().default(1)),
      d: opt.schema(z.coerce.number()),
      e: opt.schema(z.number()),
    },
  }),
);
exactly<number>()(values.a);
exactly<number>()(values.b);
exactly<number>()(values.c);
exactly<number | undefined>()(values.d);
exactly<number | undefined>()(values.e);
