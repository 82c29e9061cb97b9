// Starts Vault, PostgreSQL and the service, and keeps the service busy through a bad edit and two changes of user.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startPostgres } from './postgres.js';
import { startVault } from './vault.js';

const [CLIENTS, USERS] = [4, 3];

for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

function giveUp(message) {
  console.error(message);
  process.exit(1);
}

const failedStart = (name) => (error) =>
  giveUp(`${name} did not start (${error.message}). See the README beside this.`);
const vault = await startVault().catch(failedStart('Vault'));
const postgres = await startPostgres().catch(failedStart('PostgreSQL'));

await vault.call('sys/mounts/database', { type: 'database' });
await vault.call('database/config/shop', {
  plugin_name: 'postgresql-database-plugin',
  connection_url: `postgresql://{{username}}:{{password}}@127.0.0.1:${postgres.port}/postgres?sslmode=disable`,
  username: postgres.user,
  password: postgres.password,
  allowed_roles: 'shop',
});
await vault.call('database/roles/shop', {
  db_name: 'shop',
  creation_statements: `create role "{{name}}" login password '{{password}}' valid until '{{expiration}}'`,
  // Open connections are cut too, so a service that kept old credentials would fail at once.
  revocation_statements: `select pg_terminate_backend(pid) from pg_stat_activity where usename = '{{name}}';
    drop role "{{name}}"`,
  default_ttl: '6s',
  max_ttl: '8s',
});
const paths = ['database/creds/shop', 'sys/leases/revoke/database/creds/shop/*'];
const role = await vault.addAppRole('shop', paths, { token_ttl: '6s', token_max_ttl: '12s' });
console.log('Vault and PostgreSQL are up. A database user lasts 8 s at most, and a token 12 s.');

const cwd = mkdtempSync(join(tmpdir(), 'varve-rotation-'));
const settings = readFileSync(join(import.meta.dirname, 'shop.yaml'), 'utf8');
const save = (text) => writeFileSync(join(cwd, 'shop.yaml'), text);
save(settings);

const env = {
  VAULT_ADDR: vault.address,
  VAULT_ROLE_ID: role.roleId,
  VAULT_SECRET_ID: role.secretId,
  PGPORT: postgres.port,
};
const service = spawn(process.execPath, [join(import.meta.dirname, 'service.js')], { cwd, env });
service.stderr.pipe(process.stderr);
service.once('exit', () => giveUp('The service has ended.'));
process.once('exit', () => (service.kill(), rmSync(cwd, { recursive: true, force: true, maxRetries: 5 })));
setTimeout(() => giveUp('The credentials did not change in time.'), 60_000);
const url = String(await once(service.stdout, 'data')).trim();

const users = [];
const start = Date.now();
let [queries, failures, isDone] = [0, 0, false];
const tell = (text) => console.log(`${((Date.now() - start) / 1000).toFixed(1).padStart(5)} s  ${text}`);

async function keepAsking() {
  while (!isDone) {
    const response = await fetch(url);
    const text = await response.text();
    queries++;
    if (!response.ok) tell(`failure ${++failures}: ${text}`);
    else if (!users.includes(text)) tell(`queries run as user ${users.push(text)}, ${text}`);
  }
}

async function editBadly() {
  const wrong = createServer((socket) => socket.resume().end()).listen(0, '127.0.0.1');
  await once(wrong, 'listening');
  tell('shop.yaml now names a wrong port');
  save(settings.replace('${PGPORT}', wrong.address().port));
  await once(service.stderr, 'data');
  await sleep(1000);
  tell('shop.yaml is mended');
  save(settings);
}

async function followDrops() {
  for (let dropped = 0; dropped < USERS - 1; await sleep(200)) {
    const user = users[dropped];
    const roles = await postgres.query('select rolname from pg_roles');
    if (user && !roles.some(({ rolname }) => rolname === user)) tell(`Vault has dropped user ${++dropped}`);
  }
  isDone = true;
}

await Promise.all([editBadly(), followDrops(), ...Array.from({ length: CLIENTS }, keepAsking)]);
console.log(`${queries} queries as ${users.length} users, ${failures} failed`);
service.removeAllListeners('exit').kill();
await postgres.stop();
process.exit(failures > 0 ? 1 : 0);
