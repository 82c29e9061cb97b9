// Says where each value came from. Try: SHOP_LOG_LEVEL=info node examples/attribution/main.js --log-level debug
import { defineConfig, loadSync, opt } from 'varve';

const config = defineConfig({
  name: 'shop',
  inputs: { cwd: import.meta.dirname, files: ['shop.yaml'] },
  options: {
    logLevel: opt.enum(['debug', 'info', 'warn'], { default: 'info' }),
    apiToken: opt.string({ secret: true }),
  },
});

const snapshot = loadSync(config);
console.log(snapshot.report());
console.log(snapshot.explain('apiToken').origin);
