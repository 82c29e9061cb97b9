// A stand-in for Vault, in a thread of its own so that its memory and its time are not the service's. A message sets
// whether it is sealed. The lease of `db/creds` is found revoked at each check, so that each check rotates it.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { parentPort } from 'node:worker_threads';

let [isSealed, leases] = [false, 0];

function answer(url) {
  if (isSealed) return [503, { errors: ['Vault is sealed'] }];
  if (url === '/v1/sys/leases/lookup') return [400, { errors: ['invalid lease'] }];
  if (url !== '/v1/db/creds') return [200, { data: { value: `the secret of ${url}` } }];
  const data = { user: `user-number-${++leases}`, password: `password-number-${leases}` };
  return [200, { lease_id: `db/creds/${leases}`, lease_duration: 3600, renewable: true, data }];
}

const server = createServer((request, response) => {
  const [status, body] = answer(request.resume().url);
  response.writeHead(status).end(JSON.stringify(body));
});
await once(server.listen(0, '127.0.0.1'), 'listening');
parentPort.on('message', (sealed) => parentPort.postMessage((isSealed = sealed)));
parentPort.postMessage(`http://127.0.0.1:${server.address().port}`);
