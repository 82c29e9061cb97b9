import { expect } from 'chai';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { z } from 'zod';
import { defineConfig } from '../../../src/index.ts';
import { printValues, runIn } from '../../cli/running.ts';
import { closeAll, replace, start } from '../../live/watching.ts';
import { ROOT } from '../../support/folder.ts';
import { project } from '../../tool/varve.ts';

const config = defineConfig({
  name: 'shop',
  schema: z.object({
    n: z.int().min(0).default(0).describe('How many'),
    level: z.enum(['debug', 'info']).default('info'),
    db: z.object({
      hosts: z
        .string()
        .default('a,b')
        .transform((text) => text.split(',')),
      link: z
        .string()
        .default('pg://db')
        .transform((text) => new URL(text)),
      pin: z.string().default('plum-orchard').meta({ secret: true }),
    }),
  }),
});

describe('a definition made of a schema', () => {
  afterEach(closeAll);

  it('has help and a JSON Schema, without its secrets', async () => {
    const { stdout } = await runIn(config, printValues, '--help');
    for (const text of ['How many', 'SHOP_DB_HOSTS', '--level', 'debug', 'a,b']) expect(stdout).to.include(text);
    const schema = (await runIn(config, printValues, '--jsonschema')).stdout;
    expect(JSON.parse(schema).properties.n).to.include({ type: 'integer', minimum: 0, default: 0 });
    expect(stdout + schema).not.to.include('plum-orchard');
  });

  it('gives its output to a handler', async () => {
    const { stdout } = await runIn(config, printValues, '--n 2 --db-hosts c');
    expect(JSON.parse(stdout).values).to.deep.nested.include({ n: 2, 'db.hosts': ['c'] });
  });

  it('hands on its input under `varve exec`, for the program to read again', () => {
    const { varve } = project({
      '.env': 'HOSTS=a,b\n',
      'shop.mjs': `import { defineConfig } from 'varve';
        import { z } from '${pathToFileURL(join(ROOT, 'node_modules/zod/index.js'))}';
        const env = z.object({ HOSTS: z.string().transform((text) => text.split(',')) });
        export default defineConfig({ name: 'shop', schema: env.transform(({ HOSTS }) => ({ hosts: HOSTS })) });`,
    });
    const { stdout } = varve(['exec', '--schema', 'shop.mjs', '--', process.execPath, '-p', 'process.env.HOSTS']);
    expect(stdout).to.equal('a,b\n');
  });

  it('checks each reload, and keeps what has not changed', async () => {
    const shop = await start({ 'shop.yaml': 'n: 1\n' }, {}, config);
    const file = `${shop.given.cwd}/shop.yaml`;
    const rejected = shop.rejected();
    replace(file, 'n: -1\n');
    expect((await rejected).message).to.include('shop.yaml:1:4');
    replace(file, 'n: 2\n');
    await shop.reach(2);
    const [first, last] = [shop.snapshots[0], shop.snapshots.at(-1)];
    expect(last.values.db).to.equal(first.values.db);
    expect(last.changes.map(({ path }) => path)).to.eql(['n']);
  });
});
