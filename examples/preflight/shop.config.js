import { command, defineConfig, opt } from 'varve';

export default defineConfig({
  name: 'shop',
  profiles: ['staging', 'prod', 'eu'],
  // The command reads these too, so it checks what the program will load.
  inputs: { strict: true },
  options: {
    logLevel: opt.enum(['debug', 'info', 'warn'], { default: 'info' }),
    database: {
      url: opt.url({ required: true, secret: true }),
      maxConns: opt.int({ default: 10, min: 1, reload: false }),
    },
  },
  commands: {
    serve: command({ options: { port: opt.port({ default: 3000 }) } }),
    migrate: command({ options: { batch: opt.int({ default: 100, max: 1000 }) } }),
  },
});
