import { defineConfig, loadSync, opt } from 'varve';
import { cosmiconfig, fromConvict, nodeConfig } from 'varve/compat';
import { watch } from 'varve/live';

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
