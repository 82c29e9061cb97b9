// What nearly every program does as it starts. V8 is told to compile the functions that this calls at once.
import { defineConfig, loadSync, opt } from 'varve';

const config = defineConfig({
  name: 'app',
  options: {
    port: opt.port({ default: 3000 }),
    debug: opt.boolean({ default: false }),
    database: { host: opt.string({ required: true }), maxConns: opt.int({ default: 10 }) },
  },
});

loadSync(config, {
  cwd: import.meta.dirname,
  argv: ['--port', '80'],
  env: { HOME: import.meta.dirname, APP_DATABASE_HOST: 'db', APP_DATABASE_MAX_CONNS: '5' },
});
