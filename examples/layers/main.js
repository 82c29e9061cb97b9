// Loads layered settings. Try: SHOP_DATABASE_MAX_CONNS=50 node examples/layers/main.js --profile prod --port 9000
import { defineConfig, loadSync, opt } from 'varve';

const config = defineConfig({
  name: 'shop',
  options: {
    port: opt.port({ default: 3000 }),
    debug: opt.boolean({ default: false }),
    database: { host: opt.string({ required: true }), maxConns: opt.int({ default: 10, min: 1 }) },
  },
});

console.log(loadSync(config, { cwd: import.meta.dirname }).values);
