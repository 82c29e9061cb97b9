// A small HTTP service whose settings come from the files beside it, and change while it runs.
import { createServer } from 'node:http';
import { join, relative } from 'node:path';
import { run } from 'varve/cli';
import { inspector } from 'varve/inspect';
import { watch } from 'varve/live';
import config from './shop.config.js';

function offer({ greeting, discount, prices }) {
  const reduced = Object.entries(prices).map(([item, price]) => [item, Math.round(price * (100 - discount)) / 100]);
  return { greeting, discount, prices: Object.fromEntries(reduced) };
}

function answer(live, path) {
  if (path === '/') return [200, offer(live.current.values)];
  if (path === '/health') return live.error ? [503, { problems: live.error.problems }] : [200, { problems: [] }];
  return [404, { paths: ['/', '/health', '/inspect/'] }];
}

async function listen(live) {
  const inspect = inspector(live);
  const server = createServer((request, response) => {
    // The inspector has no sign-in, which is why this server listens on loopback only.
    if (/^\/inspect(?:[/?]|$)/.test(request.url)) return inspect(request, response);
    const [status, body] = answer(live, request.url);
    response.writeHead(status, { 'content-type': 'application/json' }).end(`${JSON.stringify(body, null, 2)}\n`);
  });
  await new Promise((done, fail) => server.once('error', fail).listen(live.current.values.port, '127.0.0.1', done));
  return server.address();
}

async function main(snapshot) {
  console.log(snapshot.report());
  if (snapshot.values.once) return;

  // The server keeps the process alive, so one that cannot listen ends it.
  const live = await watch(snapshot, { persistent: false });
  live.rejections$.subscribe((error) => console.error(`${error.message}\n\nThe last good settings stay in use.`));
  live.snapshots$.subscribe(({ changes, needsRestart }) => {
    for (const { path, from = 'unset', to = 'unset' } of changes) console.log(`${path}: ${from} -> ${to}`);
    if (needsRestart.length > 0) console.log(`Restart to apply: ${needsRestart.join(', ')}`);
  });

  const { address, port } = await listen(live);
  console.log(`\nListening on http://${address}:${port}`);
  console.log(`The inspector is at http://${address}:${port}/inspect/`);
  console.log(`Edit ${relative('.', join(import.meta.dirname, 'shop.yaml'))} and watch it follow. Ctrl-C ends it.`);
}

await run(config, main, { cwd: import.meta.dirname });
