// Compiled against the built package by types.test.ts, and never run.
import { command, defineConfig, type Config } from 'varve';
import { run, type Handler, type Handlers } from 'varve/cli';
import { exactly } from './exactly.js';

const config = defineConfig({ name: 'shop', commands: { serve: command() } });
const nothing = (): void => {};

// The type that a misspelt handler is held against says what is wrong.
declare const wanted: Extract<
  Parameters<typeof run<typeof config, unknown, { sevre: unknown }>>[1],
  { sevre: unknown }
>;
exactly<"There is no command 'sevre'">()(wanted.sevre);

const apart = { serve: nothing, sevre: nothing };
// @ts-expect-error -- a slip is found in handlers that are written apart, too
await run(config, apart);

// A function that knows nothing of the definition can pass handlers on.
export const withMap = <C extends Config>(any: C, handlers: Handlers<C>) => run(any, handlers);
export const withOne = <C extends Config>(any: C, handler: Handler<C>) => run(any, handler);
