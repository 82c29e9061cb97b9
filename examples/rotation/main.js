// Starts Vault, PostgreSQL and the service, and keeps the service busy while its credentials change twice.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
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
const role = await vault.addAppRole('shop', ['database/creds/shop'], { token_ttl: '6s', token_max_ttl: '12s' });
console.log('Vault and PostgreSQL are up. A database user lasts 8 s at most, and a token 12 s.');

const env = {
  VAULT_ADDR: vault.address,
  VAULT_ROLE_ID: role.roleId,
  VAULT_SECRET_ID: role.secretId,
  SHOP_DATABASE_PORT: postgres.port,
};
const stdio = ['ignore', 'pipe', 'inherit'];
const service = spawn(process.execPath, ['service.js'], { cwd: import.meta.dirname, env, stdio });
service.once('exit', () => giveUp('The service has ended.'));
process.once('exit', () => service.kill());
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

async function followDrops() {
  for (let dropped = 0; dropped < USERS - 1; await new Promise((done) => setTimeout(done, 200))) {
    const user = users[dropped];
    const roles = await postgres.query('select rolname from pg_roles');
    if (user && !roles.some(({ rolname }) => rolname === user)) tell(`Vault has dropped user ${++dropped}`);
  }
  isDone = true;
}

await Promise.all([followDrops(), ...Array.from({ length: CLIENTS }, keepAsking)]);
console.log(`${queries} queries as ${users.length} users, ${failures} failed`);
service.removeAllListeners('exit').kill();
await postgres.stop();
process.exit(failures > 0 ? 1 : 0);
