// What many programs do as they start. All the code that this uses goes into the package's first file.
import { command, defineConfig, load, loadSync, opt, rule } from 'varve';
import { run } from 'varve/cli';
import '../small/main.js';

const config = defineConfig({
  name: 'app',
  version: '1.0.0',
  options: {
    title: opt.string({ required: true, min: 1, pattern: /\S/, description: 'A title' }),
    note: opt.string({ env: 'NOTE', transform: (text) => text.trim(), validate: (text) => text !== '' }),
    logLevel: opt.enum(['info', 'warn'], { default: 'info', short: 'l', aliases: ['log'] }),
    verbose: opt.count({ short: 'v' }),
    color: opt.boolean({ default: true }),
    ratio: opt.number({ default: 0.5, min: 0, max: 1 }),
    offset: opt.int({ default: -1 }),
    timeout: opt.duration({ default: '1s', max: '1h' }),
    delay: opt.duration({ default: 100 }),
    body: opt.size({ default: '1MB' }),
    data: opt.path({ default: './data' }),
    host: opt.hostname(),
    bind: opt.ip({ default: '0.0.0.0' }),
    admin: opt.email(),
    tags: opt.list(opt.string(), { default: [] }),
    zones: opt.list(opt.string(), { default: ['a'] }),
    peers: opt.list(opt.object({ host: opt.string(), port: opt.port({ default: 80 }) })),
    quotas: opt.map(opt.int(), { default: {} }),
    home: opt.url({ default: 'https://example.com' }),
    database: { url: opt.url({ required: true, secret: true }), password: opt.string({ secret: true }) },
  },
  rules: [rule.oneRequired('host', 'bind')],
  commands: {
    serve: command({
      options: { port: opt.port({ default: 3000 }), roots: opt.list(opt.path(), { positional: true }) },
    }),
    user: command({ commands: { add: command() } }),
  },
});

const inputs = {
  cwd: import.meta.dirname,
  envFiles: ['app.env'],
  env: { APP_TAGS: 'x,y', APP_QUOTAS: 'bob=2', APP_SERVE_PORT: '81', APP_VERSION: '2', NOTE: 'n', LANG: 'en_US.UTF-8' },
};

const snapshot = loadSync(config, { ...inputs, argv: [], files: ['app.yaml'] });
snapshot.explain('database.url');
await load(config, { ...inputs, argv: ['user', 'add', '--config', 'app.yaml'], overrides: { offset: 1 } });
await run(config, () => {}, { ...inputs, argv: ['-vv', 'serve', '--no-color', '--log=warn', '--zones', 'b', 'www'] });

// A service may fail long after its folder was replaced, and its error must still be told.
const stderr = { write: () => true };
await run(config, () => Promise.reject(new Error('down')), { ...inputs, argv: ['serve'], stderr });
