import { defineConfig, opt } from 'varve';

export default defineConfig({
  name: 'shop',
  options: {
    logLevel: opt.enum(['debug', 'info', 'warn'], { default: 'info' }),
    database: { maxConns: opt.int({ default: 10, min: 1 }) },
  },
});
