import { expect } from 'chai';
import { generate } from '../../src/generate/index.js';
import { command, defineConfig, loadSync, opt } from '../../src/index.js';
import { makeFolder } from '../support/folder.js';
import { definition, project } from '../tool/varve.js';
import { nasty } from './shop.js';

const config = defineConfig({
  name: 'shop',
  options: {
    port: opt.port({ default: 80, description: 'Where to listen' }),
    motto: opt.string({ default: "it's #1" }),
    cache: opt.string({ default: '${HOME}/a b' }),
    wait: opt.duration({ default: 1500 }),
    tags: opt.list(opt.string(), { default: ['a,b'] }),
    data: opt.json({ default: 'true' }),
    token: opt.string({ secret: true, default: 'FAKE123', env: 'TOKEN' }),
    database: opt.url({ default: 'pg://u:FAKE456@h/db' }),
    local: opt.int({ env: false }),
  },
  commands: { serve: command({ options: { workers: opt.int({ default: 2 }) } }) },
});

describe('the example of a .env file', () => {
  const text = generate(config, 'example', { to: 'env' });

  it('describes each variable, and shows no secret default', () => {
    expect(text).to.include('# Where to listen\n# Takes a port (0 to 65535)\n# Also set by --port\n# SHOP_PORT=80\n');
    expect(text).to.include('# TOKEN=\n').and.include('# SHOP_DATABASE=\n').and.include('# SHOP_SERVE_WORKERS=2\n');
    expect(text).not.to.match(/FAKE|LOCAL/);
  });

  it('is all comments, whatever the descriptions hold', () => {
    expect(text + generate(nasty, 'example', { to: 'env' })).not.to.match(/^[^#\n]/m);
  });

  it('gives the defaults once their lines are put in force', () => {
    const folder = makeFolder();
    const load = () => loadSync(config, folder.inputs({ argv: ['serve'], strict: true }));
    const { values } = load();
    folder.write({ '.env': text.replace(/^# (?=[A-Z_]+=.)/gm, '') });
    expect(load().values).to.eql(values);
    for (const path of ['motto', 'cache', 'data', 'workers'])
      expect(load().explain(path).origin.kind).to.equal('dotenv');
  });

  it('is written and kept current by varve generate', () => {
    const here = project({ 'def.mjs': definition('options: { a: opt.int() }') });
    here.varve('generate --schema def.mjs -o .env.example');
    expect(here.read('.env.example')).to.include('# SHOP_A=\n');
    here.write({ 'def.mjs': definition('options: { b: opt.int() }') });
    here.refused('generate --schema def.mjs -o .env.example --check', 1);
  });
});
