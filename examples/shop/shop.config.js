import { defineConfig, opt } from 'varve';

export default defineConfig({
  name: 'shop',
  options: {
    greeting: opt.string({ default: 'Hello', description: 'What visitors are told' }),
    discount: opt.int({ default: 0, min: 0, max: 90, description: 'Percent off every price' }),
    prices: opt.map(opt.number({ min: 0 }), { default: {}, description: 'The price of each item' }),
    port: opt.port({ default: 3000, short: 'p', reload: false, description: 'The port to listen on; 0 for any' }),
    database: {
      url: opt.url({ required: true, secret: true }),
      maxConns: opt.int({ default: 10, min: 1 }),
    },
    once: opt.boolean({ description: 'Print the settings and end' }),
  },
});
