// A throwaway PostgreSQL on loopback, in a temporary folder.
import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import pg from 'pg';
import { freePorts } from '../fleet/cluster.js';
import { whenReady } from './vault.js';

const DEBIAN = '/usr/lib/postgresql';

/** The folder of the server's programs, which Debian keeps off the PATH. */
export function findPostgres() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  const folders = [...process.env.PATH.split(delimiter), ...versions.map((version) => join(DEBIAN, version, 'bin'))];
  return folders.find((folder) => ['initdb', 'postgres'].every((name) => existsSync(join(folder, name))));
}

/** PostgreSQL refuses to run as root. */
function ordinaryUser() {
  const idOf = (flag) => Number(execFileSync('id', [flag, 'nobody']));
  return process.getuid() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : {};
}

/** It ends with this process at the latest. `query(sql)` gives rows, as the superuser. */
export async function startPostgres() {
  const programs = findPostgres();
  if (!programs) throw new Error('initdb and postgres were not found');
  const [port] = await freePorts(1);
  const admin = { host: '127.0.0.1', port, database: 'postgres', user: 'admin', password: randomUUID() };
  const [folder, user] = [mkdtempSync(join(tmpdir(), 'varve-postgres-')), ordinaryUser()];
  let child;
  process.once('exit', () => {
    child?.kill('SIGQUIT');
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });

  writeFileSync(join(folder, 'password'), admin.password, { mode: 0o600 });
  if (user.uid) for (const path of [folder, join(folder, 'password')]) chownSync(path, user.uid, user.gid);
  const options = { ...user, cwd: folder, env: { LC_ALL: 'C' } };
  const setUp = ['--pgdata=data', '--username=admin', '--pwfile=password', '--auth=scram-sha-256', '--no-sync'];
  execFileSync(join(programs, 'initdb'), setUp, options);
  const settings = ['--listen_addresses=127.0.0.1', `--port=${port}`, '--unix_socket_directories=', '--fsync=off'];
  child = spawn(join(programs, 'postgres'), ['-D', 'data', ...settings], { ...options, stdio: 'ignore' });

  async function query(sql) {
    const client = new pg.Client(admin);
    await client.connect();
    return (await client.query(sql).finally(() => client.end())).rows;
  }

  await whenReady(child, () => query('select 1'));
  return { ...admin, query, stop: () => child.kill('SIGINT') && once(child, 'exit') };
}
