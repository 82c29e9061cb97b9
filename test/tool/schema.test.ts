import { expect } from 'chai';
import { cpSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/folder.js';
import { definition, project, SHOP } from './varve.js';

const BODY = `defineConfig({ name: 'shop', options: { port: opt.port({ default: 80 }) } })`;
const MODULES = {
  'def.mjs': `import { defineConfig, opt } from 'varve'; import 'varve/cli'; export default ${BODY};`,
  'def.cjs': `const { defineConfig, opt } = require('varve'); module.exports = ${BODY};`,
  'compiled.cjs': `const { defineConfig, opt } = require('varve'); exports.__esModule = true; exports.default = ${BODY};`,
  'def.ts': `import { defineConfig, opt, type Config } from 'varve'; enum E { a } export default ${BODY} satisfies Config;`,
  'outer.mts': `export { default } from './def.js';`,
};

describe('varve --schema', () => {
  it('gives what the program would get: the search, .env, the environment and its own argv', () => {
    const here = project({ 'def.mjs': SHOP, 'shop.yaml': 'tags: [a]\n', '.env': 'SHOP_TOKEN=t\n' });
    expect(here.json('--schema def.mjs -- serve -p 9', { env: { SHOP_LOG_LEVEL: 'debug' } })).to.deep.equal({
      logLevel: 'debug',
      token: 't',
      tags: ['a'],
      database: {},
      port: 9,
    });
  });

  it("lets its own flags beat the program's variables", () => {
    const here = project({
      'def.mjs': SHOP,
      'a.yaml': 'token: a\n',
      'b.yaml': 'token: b\n',
      'shop.prod.yaml': 'token: p\n',
    });
    expect(here.json('a.yaml --schema def.mjs', { env: { SHOP_CONFIG: 'b.yaml' } }).token).to.equal('a');
    expect(here.json('--profile prod --schema def.mjs', { env: { SHOP_PROFILE: 'dev' } }).token).to.equal('p');
    expect(here.json('--env-prefix APP --schema def.mjs', { env: { APP_TOKEN: 'x', SHOP_TOKEN: 'y' } }).token).to.equal(
      'x',
    );
  });

  it("takes --set as the option's own flag, typed last", () => {
    const here = project({ 'def.mjs': SHOP, 'shop.yaml': 'tags: [file]\n' });
    expect(here.json('--schema def.mjs --set tags=a,b --set port=1 -- serve -p 2')).to.deep.include({
      tags: ['a', 'b'],
      port: 1,
    });
    expect(here.refused('--schema def.mjs --set database.maxConns=0', 11)).to.include('--set');
    expect(here.varve('--schema def.mjs --set logLevle=info').stderr).to.include('logLevel');
  });

  const places = {
    'beside the module': () => {},
    'only globally': (here) => rmSync(here.path('node_modules'), { recursive: true }),
    'beside the module as another copy'(here) {
      rmSync(here.path('node_modules/varve'));
      for (const name of ['dist', 'package.json'])
        cpSync(join(ROOT, name), here.path(`node_modules/varve/${name}`), { recursive: true });
      symlinkSync(join(ROOT, 'node_modules'), here.path('node_modules/varve/node_modules'));
    },
  };
  for (const [place, arrange] of Object.entries(places)) {
    it(`loads each kind of module when varve is installed ${place}`, () => {
      const here = project({ ...MODULES, 'tmp/.keep': '' });
      arrange(here);
      for (const name of Object.keys(MODULES)) {
        expect(here.json(['--schema', name], { env: { TMPDIR: here.path('tmp') } }), name).to.deep.equal({ port: 80 });
      }
      here.refused('--schema def.ts -- --port x', 11);
      const names = readdirSync(here.dir, { recursive: false }).concat(readdirSync(here.path('tmp')));
      expect(names.filter((name) => /jiti/.test(name))).to.deep.equal([]);
    });
  }

  for (const [name, code, says] of [
    ['gone.mjs', undefined, 'there is no such file'],
    ['throws.mjs', 'throw new Error("not today")', 'cannot be loaded: not today'],
    ['faulty.mjs', definition('options: { port: opt.port({ default: "x" }) }'), /cannot be loaded: .*port/],
    ['broken.ts', 'const password = "hunter2" oops', /cannot be loaded: .*broken\.ts:1/],
    ['plain.mjs', 'export default { name: "shop" }', 'export default defineConfig'],
    ['named.mjs', SHOP.replace('export default', 'export const shop ='), 'Add `export default shop`'],
  ]) {
    it(`says what is wrong with ${name}`, () => {
      const stderr = project(code ? { [name]: code } : {}).refused(['--schema', name], 23);
      expect(stderr).to.include(`${name}  `).and.not.include('hunter2');
      expect(stderr)[typeof says === 'string' ? 'include' : 'match'](says);
    });
  }
});
