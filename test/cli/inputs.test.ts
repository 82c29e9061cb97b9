import { expect } from 'chai';
import { nconf } from '../../src/compat/index.js';
import { command, defineConfig, opt } from '../../src/index.js';
import { printValues, runIn } from './running.js';

const config = defineConfig({
  name: 'shop',
  version: '1.2.3',
  versionShort: 'V',
  options: { password: opt.string({ secret: true }), old: opt.int({ deprecated: 'go without' }), note: opt.string() },
  commands: { serve: command({ options: { port: opt.port() } }), fail: command() },
});
const files = { 'shop.yaml': 'password: ${store:pw}\nserve:\n  port: ${store:port}\n' };
const storeOf = (values) => ({ store: async (key) => values[key] });

describe('run with the inputs of a load', () => {
  const references = storeOf({ pw: 'hunter2hunter2', port: '81' });

  it('waits for references', async () => {
    const { stdout } = await runIn(config, printValues, 'serve', { files, references });
    expect(JSON.parse(stdout).values).to.eql({ password: 'hunter2hunter2', port: 81 });
  });

  it('masks what a reference gave in an error of the handler', async () => {
    const fail = ({ values }) => Promise.reject(new Error(`refused ${values.password}`));
    expect((await runIn(config, fail, 'fail', { files, references })).stderr).to.equal('shop: refused ***\n');
  });

  it("reads no reference for help, and every command's for config check", async () => {
    const unasked = { store: () => expect.fail('a reference was read') };
    expect((await runIn(config, printValues, 'serve -h', { files, references: unasked })).exitCode).to.equal(0);
    const inputs = { files, builtins: true, references: storeOf({ pw: 'a', port: 'none' }) };
    expect((await runIn(config, printValues, 'config check', inputs)).exitCode).to.equal(22);
  });

  it('gives warnings to onWarning in place of stderr, also when the load fails', async () => {
    const codes = [];
    const inputs = { onWarning: ({ code }) => codes.push(code) };
    expect(await runIn(config, printValues, 'serve --old 1', inputs)).to.include({ exitCode: 0, stderr: '' });
    const { stderr } = await runIn(config, printValues, 'serve --old 1 --port x --error-format json', inputs);
    expect(JSON.parse(stderr)).to.not.have.property('warnings');
    expect(codes).to.eql(['deprecated', 'deprecated']);
  });

  it("takes another library's layout, and its help names no variable that is not read", async () => {
    const inputs = { ...nconf({ files: ['app.json'] }), files: { 'app.json': '{ "note": "hi" }' } };
    const { stdout } = await runIn(config, printValues, 'serve --port 81', inputs);
    expect(JSON.parse(stdout).values).to.eql({ note: 'hi', port: 81 });
    for (const argv of ['serve --help', 'docs', 'env-vars', '--jsonschema=tree']) {
      const shown = await runIn(config, printValues, argv, { ...inputs, builtins: true });
      expect(shown.exitCode).to.equal(0);
      expect(shown.stdout).to.not.match(/SHOP_(NOTE|SERVE|CONFIG)|\.shop\//);
    }
  });

  it('answers the short form of --version, and lists it', async () => {
    expect((await runIn(config, printValues, '-V')).stdout).to.equal('1.2.3\n');
    expect((await runIn(config, printValues, '-h')).stdout).to.include('-V, --version');
  });
});

describe("run, with the definition's own inputs", () => {
  const inputs = { files: ['conf.toml'], references: { team: (key) => `of ${key}` }, overrides: { b: 2 } };
  const options = { a: opt.string(), b: opt.int() };
  const own = defineConfig({ name: 'shop', inputs, profiles: ['prod', 'eu'], options });
  const given = { files: { 'conf.toml': 'a = "${team:x}"\n' }, builtins: true };

  it('gives them to the handler and to the built-in commands', async () => {
    expect(JSON.parse((await runIn(own, printValues, '', given)).stdout).values).to.eql({ a: 'of x', b: 2 });
    expect((await runIn(own, printValues, 'config explain', given)).stdout).to.include('conf.toml:1');
    expect(await runIn(own, printValues, 'docs', given)).to.include({ exitCode: 0, stderr: '' });
  });

  it('finds a built-in command in their words', async () => {
    const typed = defineConfig({ name: 'shop', inputs: { argv: ['env-vars'] }, options });
    expect((await runIn(typed, printValues, undefined, { builtins: true, argv: undefined })).stdout).to.include(
      'SHOP_A',
    );
  });
});
