import { defineConfig, opt } from 'varve';
import { generate, help, jsonSchema, type Template } from 'varve/generate';

const config = defineConfig({ name: 'shop', options: { port: opt.port() } });

const names: Template = ({ commands }) =>
  commands.flatMap(({ options }) => options.flatMap(({ flags }) => flags)).join();

generate(config, names, {
  builtins: ['help', 'config check'],
  sources: ({ env, argv }) => [env, argv],
}) satisfies string;
help(config, {
  stream: { isTTY: true, columns: 100 },
  env: { NO_COLOR: undefined },
  colors: { term: (text) => text.toUpperCase() },
}) satisfies string;
jsonSchema(config, { tree: true }) satisfies object;

// @ts-expect-error: there is no such output
generate(config, 'pdf');
// @ts-expect-error: there is no such format
generate(config, 'example', { to: 'xml' });
// @ts-expect-error: there is no such built-in command
help(config, { builtins: ['hlep'] });
