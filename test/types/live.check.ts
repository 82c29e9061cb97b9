import type { Observable } from 'rxjs';
import { command, defineConfig, loadSync, opt, type ConfigError } from 'varve';
import { run } from 'varve/cli';
import { watch, type Change, type Live, type LiveSnapshot, type Resource } from 'varve/live';
import { exactly } from './exactly.js';

const config = defineConfig({
  name: 'shop',
  options: {
    level: opt.enum(['debug', 'info'], { default: 'info' }),
    database: { url: opt.string(), maxConns: opt.int({ default: 10 }) },
    hosts: opt.list(opt.string(), { default: [] }),
  },
  commands: { serve: command({ options: { port: opt.port({ default: 80 }) } }) },
});

await using live = await watch(config, {
  reloadOn: 'SIGHUP',
  signal: new AbortController().signal,
  accept(next, previous) {
    exactly<number>()(next.values.database.maxConns - previous.values.database.maxConns);
    exactly<readonly Change[]>()(next.changes);
  },
});

exactly<Live<typeof config>>()(live);
exactly<Observable<'debug' | 'info'>>()(live.select('level'));
exactly<Observable<string | undefined>>()(live.select('database.url'));
exactly<Observable<number>>()(live.select(['database', 'maxConns']));
exactly<Observable<string | undefined>>()(live.select('hosts.0'));
exactly<Observable<number | undefined>>()(live.select('port'));
exactly<ConfigError | undefined>()(live.error);
exactly<LiveSnapshot<typeof config>>()((await live.reload()).current);
// @ts-expect-error there is no such option
live.select('database.host');
// @ts-expect-error it is read-only
live.error = undefined;
// @ts-expect-error it is no signal
await watch(config, { reloadOn: 'HUP' });

for await (const snapshot of live) {
  exactly<number>()(snapshot.revision);
  if (snapshot.command === 'serve') exactly<number>()(snapshot.values.port);
}

exactly<Observable<number>>()((await watch(config, { command: 'serve' })).select('port'));
exactly<Observable<unknown>>()((await watch(defineConfig({ name: 'any' }))).select('a.b'));

// From a snapshot, the command is known, and the inputs are not to be given again.
exactly<Live<typeof config>>()(await watch(loadSync(config)));
await run(config, {
  async serve(snapshot) {
    const own = await watch(snapshot, { accept: (next) => exactly<number>()(next.values.port) });
    exactly<Observable<number>>()(own.select('port'));
    // @ts-expect-error the snapshot has its own files
    await watch(snapshot, { files: ['a.yaml'] });
  },
});

exactly<Observable<string>>()(live.select(({ level, database }) => `${level} ${database.maxConns}`));

await using pool = await live.resource('database', {
  async open({ maxConns }, { signal }) {
    exactly<AbortSignal>()(signal);
    return { size: maxConns, end: () => undefined };
  },
  close: (opened) => opened.end(),
});
exactly<number>()(pool.current.size);
exactly<Promise<number>>()(pool.use(async ({ size }) => size));
exactly<Promise<number>>()(pool.use(({ size }) => size));
exactly<Resource<string[]>>()(await live.resource(({ hosts }) => hosts.join(), { open: (hosts) => hosts.split(',') }));
// @ts-expect-error there is no such option
await live.resource('databse', { open: () => 1 });
// @ts-expect-error it needs `open`
await live.resource('database', {});
