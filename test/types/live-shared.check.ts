// A function that takes a `Live` of shared groups accepts that of any program or command which has them.
import type { Observable } from 'rxjs';
import { command, defineConfig, group, loadSync, opt, type Snapshot } from 'varve';
import { watch, type Live } from 'varve/live';
import { exactly } from './exactly.js';

const database = group({ url: opt.string({ required: true }), max: opt.int({ default: 1 }) });
const groups = { database, log: { level: opt.enum(['debug', 'info'], { default: 'info' }) } };
export const shared = defineConfig({ name: 'shared', options: groups });
const api = defineConfig({ name: 'api', options: { ...groups, port: opt.port() } });
const worker = defineConfig({
  name: 'worker',
  options: { ...groups, jobs: opt.int() },
  commands: { serve: command({ options: { port: opt.port() } }) },
});

function byGroups(live: Live<typeof groups>): void {
  exactly<Observable<number>>()(live.select('database.max'));
  exactly<string>()(live.current.values.database.url);
  // @ts-expect-error it is not shared
  live.select('port');
}
function byDefinition(live: Live<typeof shared>): Snapshot<typeof shared> {
  exactly<Observable<'debug' | 'info'>>()(live.select(({ log }) => log.level));
  return live.current;
}

const [ofApi, ofWorker, ofServe] = [await watch(api), await watch(worker), await watch(worker, { command: 'serve' })];
for (const take of [byGroups, byDefinition]) [ofApi, ofWorker, ofServe].forEach((live) => take(live));
byGroups(ofServe);
byDefinition(ofServe);
ofServe satisfies Live<typeof worker>;
ofServe satisfies Live;

const lacking = await watch(defineConfig({ name: 'lacking', options: { database } }));
// @ts-expect-error it has no `log`
byGroups(lacking);
// @ts-expect-error it has no `log`
byDefinition(lacking);

exactly<Live<typeof api>>()(await watch(loadSync(api)));
exactly<Live<typeof worker, 'serve'>>()(await watch(loadSync(worker, { command: 'serve' })));
