// An HTTP service whose database credentials come from Vault, and change while it runs.
import { createServer } from 'node:http';
import pg from 'pg';
import { defineConfig, opt } from 'varve';
import { watch } from 'varve/live';
import { fromVault } from 'varve/references';

const database = {
  host: opt.string(),
  port: opt.port(),
  database: opt.string(),
  user: opt.string(),
  password: opt.string(),
};
const inputs = { references: { vault: fromVault({ revoke: true }) } };
const config = defineConfig({ name: 'shop', inputs, options: { database } });
const live = await watch(config, { exitOnError: true });

// A change takes effect only if the new pool works. The old one is closed after its last query.
const db = await live.resource('database', {
  async open(settings) {
    const pool = new pg.Pool(settings).on('error', (error) => console.error(live.redact(error.message)));
    try {
      await pool.query('select 1');
    } catch (error) {
      await pool.end();
      throw error;
    }
    return pool;
  },
  close: (pool) => pool.end(),
});

const server = createServer((request, response) =>
  db
    .use((pool) => pool.query('select current_user, pg_sleep(0.01)'))
    .then(({ rows }) => response.end(rows[0].current_user))
    .catch((error) => response.writeHead(500).end(live.redact(error.message))),
);
server.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
