// One instance of the fleet: node instance.js CACHE ENDPOINT…
import { watch } from 'varve/live';
import { etcd } from 'varve/sources';
import config from './shop.config.js';

const [cache, ...endpoints] = process.argv.slice(2);

const live = await watch(config, {
  sources: ({ defaults, env }) => [defaults, etcd({ endpoints, prefix: '/shop', cache }), env],
});

live.snapshots$.subscribe(({ values, warnings }) => {
  for (const { message } of warnings) console.log(`warning: ${message}`);
  console.log(`logLevel=${values.logLevel} maxConns=${values.database.maxConns}`);
});

live.rejections$.subscribe(({ problems }) => console.log(`keeps its values: ${problems[0].message}`));
