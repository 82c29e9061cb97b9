// Loading and watching a program whose file holds references, and what the tests of stores share.
import { inspect } from 'node:util';
import { startVault } from '../../../examples/rotation/vault.js';
import { defineConfig, load, opt } from '../../../src/index.js';
import { watch } from '../../../src/live/index.js';
import { makeFolder } from '../../support/folder.js';
import { isInstalled, startNode } from '../../support/process.js';
import { later, recorder } from '../remote/servers.js';

const config = defineConfig({
  name: 'shop',
  options: { a: opt.string(), b: opt.string(), n: opt.int(), many: opt.map(opt.string()) },
});

const home = makeFolder();

/** `keys` has the key of the reference for each option. The scheme is `store`. */
const fileOf = (keys) => ({
  'shop.yaml': Object.entries(keys)
    .map(([option, key]) => `${option}: \${store:${key}}\n`)
    .join(''),
});

const inputsFor = (store, keys, env, folder = makeFolder(fileOf(keys))) =>
  home.inputs({ env, files: [folder.path('shop.yaml')], references: { store } });

export const loadWith = (store, keys, env?) => load(config, inputsFor(store, keys, env));

export const valueOf = async (store, key, env?) => (await loadWith(store, { a: key }, env)).values.a;

export const errorWith = (store, key, env?) =>
  valueOf(store, key, env).then(
    (value) => Promise.reject(new Error(`it loaded ${value}`)),
    (error) => error,
  );

export const everythingIn = (...things) => inspect(things, { depth: null, maxStringLength: null, showHidden: true });

export async function watchWith(store, keys, env?) {
  const folder = makeFolder(fileOf(keys));
  const live = await watch(config, inputsFor(store, keys, env, folder));
  const edit = (other) => (folder.write(fileOf(other)), live.reload());
  later(live.close);
  const [snapshots, rejections] = [recorder(), recorder()];
  live.snapshots$.subscribe(({ values }) => snapshots.add(values));
  live.rejections$.subscribe(rejections.add);
  return { live, edit, snapshots, rejections, reach: (wanted) => snapshots.until(({ a }) => a === wanted) };
}

/** Loads, then watches without persisting, in a process of the built package. Gives its status and output. */
export async function runToEnd(maker, key, env) {
  const code = `import { defineConfig, load } from 'varve';
    import { watch } from 'varve/live';
    import { ${maker} } from 'varve/references';
    const [config, inputs] = [defineConfig({ name: 'shop' }), { references: { store: ${maker}({ timeout: 600_000 }) } }];
    console.log((await load(config, inputs)).values.a);
    console.log((await watch(config, { ...inputs, persistent: false })).current.values.a);`;
  const folder = makeFolder({ 'main.mjs': code, 'shop.yaml': `a: \${store:${key}}` });
  const { child, ended, output } = startNode(folder, ['--no-warnings', 'main.mjs'], { env });
  later(() => child.kill());
  return [(await ended).status, output()];
}

/** A real Vault for the suite, which is skipped without one. At `leased/` it has an engine that gives leases. */
export function useVault() {
  const vault = {};
  before(async function () {
    if (!isInstalled('vault')) this.skip();
    Object.assign(vault, await startVault());
    vault.env = { VAULT_ADDR: vault.address, VAULT_TOKEN: vault.token };
    vault.put = (name, data) => vault.call(`secret/data/${name}`, { data });
    await vault.call('sys/mounts/leased', { type: 'generic', options: { leased_passthrough: 'true' } });
  });
  after(() => vault.stop?.());
  return vault;
}
