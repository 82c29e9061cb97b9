// Loads layered settings. Try: SHOP_DATABASE_MAX_CONNS=50 node examples/layers/main.js --profile prod --port 9000
import { defineConfig, loadSync, opt } from 'varve';

const config = defineConfig({
  name: 'shop',
  options: {
    port: opt.port({ default: 3000 }),
    timeout: opt.duration({ default: '30s' }),
    database: { host: opt.hostname({ required: true }), maxConns: opt.int({ default: 10, min: 1 }) },
  },
});

console.log(loadSync(config, { cwd: import.meta.dirname }).values);
