import { command, defineConfig, loadSync, opt } from 'varve';
import { asConvict, asNconf, asNodeConfig, combine, cosmiconfig, dotenv, fromConvict, nodeConfig } from 'varve/compat';
import { watch } from 'varve/live';
import { exactly } from './exactly.js';

const typed = defineConfig({ name: 'shop', options: { port: opt.port({ default: 1 }) } });
loadSync(typed, nodeConfig()).values.port satisfies number;
void watch(typed, { ...cosmiconfig(), cwd: '.' });

const options = fromConvict({
  port: { format: 'port', default: 1, env: 'PORT' },
  db: {
    stage: { format: ['a', 'b'], default: 'a' },
    name: { format: String, default: null, nullable: true },
    user: { format: String, default: undefined },
    tags: { format: Array, default: ['x'] },
  },
  debug: false,
});
const { values } = loadSync(defineConfig({ name: 'shop', options }));
values satisfies {
  port: number;
  debug: boolean;
  db: { stage: 'a' | 'b'; name: string | null; user?: string; tags: readonly string[] };
};
// @ts-expect-error It may be null.
values.db.name satisfies string;
// @ts-expect-error Its default does not narrow it.
values.debug satisfies false;
// @ts-expect-error There is no such setting.
void values.db.host;

const shop = defineConfig({
  name: 'shop',
  options: {
    db: { host: opt.string({ default: 'h' }), port: opt.port({ default: 1 }), user: opt.string() },
    tags: opt.list(opt.string(), { default: [] }),
  },
});

const old = asNodeConfig(loadSync(shop, combine(dotenv(), nodeConfig())));
exactly<number>()(old.get('db.port'));
exactly<string>()(old.get('db.user'));
exactly<string>()(old.get('db').get('host'));
exactly<string>()(old.db.host);
exactly<Date>()(old.get<Date>('any.path'));
exactly<number>()(old.util.toObject().db.port);
old.has('any.path') satisfies boolean;
// @ts-expect-error There is no such setting.
old.get('db.prot');
// @ts-expect-error What takes the result does not make a path right.
export const slip: number = old.get('db.prot');
// @ts-expect-error It is a number.
export const wrong: string = old.get('db.port');

const open = loadSync(defineConfig({ name: 'shop' }));
export const inferred: number = asNodeConfig(open).get('any.path');
exactly<string>()(asNodeConfig(open).get<string>('any.path'));
exactly<unknown>()(asNconf(open).get('any:key'));
asNconf(open).set('any:key', 1);

const convict = asConvict(await watch(shop));
exactly<string | undefined>()(convict.get('db.user'));
exactly<string[]>()(convict.set('db.port', 2).get('tags'));
exactly<number>()(convict.default('db.port'));
exactly<number>()(convict.getProperties().db.port);
exactly<Date>()(convict.get<Date>('any.path'));
// @ts-expect-error It is a number.
convict.set('db.port', true);
// @ts-expect-error There is no such setting.
convict.get('db.prot');

const store = asNconf(loadSync(shop));
exactly<number>()(store.get('db:port'));
exactly<string | null>()(store.any('db:user', 'db:host'));
store.get('db:port', (_, port) => exactly<number>()(port));
store.set('db:port', 2);
// @ts-expect-error nconf parts keys by colons.
store.get('db.port');
// @ts-expect-error It is a number.
store.set('db:port', true);
// @ts-expect-error A promise is no snapshot.
asNconf(watch(shop));

const commands = defineConfig({
  name: 'shop',
  options: { level: opt.int({ default: 1 }) },
  commands: {
    serve: command({ options: { port: opt.port({ default: 1 }) } }),
    seed: command({ options: { file: opt.string() } }),
  },
});
exactly<number>()(asNodeConfig(loadSync(commands)).get('level'));
exactly<number>()(asConvict(await watch(commands)).get('level'));
exactly<number>()(asNconf(loadSync(commands, { command: 'serve' })).get('port'));
exactly<unknown>()(asNodeConfig(loadSync(commands)).get(String(Math.random())));
