// Run `node examples/watch/main.js`, then edit app.yaml beside it.
import { defineConfig, opt } from 'varve';
import { watch } from 'varve/live';

const config = defineConfig({
  name: 'app',
  options: { logLevel: opt.enum(['debug', 'info', 'warn'], { default: 'info' }) },
});

const live = await watch(config, { cwd: import.meta.dirname });
live.select('logLevel').subscribe((level) => console.log(`logLevel is ${level}`));
live.rejections$.subscribe((error) => console.error(error.message));
