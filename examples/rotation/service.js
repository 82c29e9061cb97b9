// An HTTP service whose database credentials come from Vault, and change while it runs.
import { createServer } from 'node:http';
import pg from 'pg';
import { defineConfig, opt } from 'varve';
import { watch } from 'varve/live';
import { fromVault } from 'varve/references';

const config = defineConfig({
  name: 'shop',
  options: {
    database: {
      host: opt.string({ default: '127.0.0.1' }),
      port: opt.port({ default: 5432 }),
      database: opt.string({ default: 'postgres' }),
      user: opt.string({ required: true }),
      password: opt.string({ required: true, secret: true }),
    },
  },
});

const live = await watch(config, { references: { vault: fromVault() } });
live.rejections$.subscribe((error) => console.error(error.message));

// The user and the password change in one snapshot, while the old pair still works.
let pool;
live.select('database').subscribe(({ host, port, database, user, password }) => {
  const old = pool;
  pool = new pg.Pool({ host, port, database, user, password });
  pool.on('error', (error) => console.error(live.redact(error.message)));
  // A pool that has ended would never serve the queries that still wait for a connection.
  const retire = () => (old.waitingCount > 0 ? setTimeout(retire, 10) : old.end());
  if (old) retire();
});

const server = createServer(async (request, response) => {
  try {
    const { rows } = await pool.query('select current_user, pg_sleep(0.01)');
    response.end(rows[0].current_user);
  } catch (error) {
    response.writeHead(500).end(live.redact(error.message));
  }
});
server.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
