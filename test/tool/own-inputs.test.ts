import { expect } from 'chai';
import { readdirSync } from 'node:fs';
import module from 'node:module';
import { definition, project } from './varve.js';

const shop = (inputs) =>
  `import { file } from 'varve/sources'; ${definition(`inputs: ${inputs}, options: { a: opt.string(), b: opt.string() }`)}`;

describe("the command and the definition's inputs", () => {
  it('reads its stack of sources, and lays named files over its own', () => {
    const sources = `{ sources: ({ defaults, env }) => [defaults, file('own.yaml'), env] }`;
    const folder = project({
      'd.mjs': shop(sources),
      'own.yaml': 'a: x\nb: x',
      'shop.yaml': 'a: no',
      'more.yaml': 'b: y',
    });
    expect(folder.json('render --schema d.mjs')).to.eql({ a: 'x', b: 'x' });
    expect(folder.json('render --schema d.mjs more.yaml')).to.eql({ a: 'x', b: 'y' });
  });

  it('adds its flags to the references and the expansion of the definition', () => {
    const inputs = `{ references: { team: (key) => key }, expand: { bare: true } }`;
    const folder = project({
      'd.mjs': shop(inputs),
      'shop.yaml': 'a: ${team:k} $V\nb: ${file:b.txt}${W:?}',
      'b.txt': 't',
    });
    const { stdout } = folder.varve('render --schema d.mjs --references file --disable-required-errors', {
      env: { V: 'v' },
    });
    expect(JSON.parse(stdout)).to.eql({ a: 'k v', b: 't' });
  });

  it('sets a value in a file as the definition mounts it', () => {
    const inputs = `{ sources: [directory('t', { mount: ['tenants'], byName: true })] }`;
    const parts = `inputs: ${inputs}, options: { tenants: opt.map({ seats: opt.int() }) }`;
    const folder = project({
      'd.mjs': `import { directory } from 'varve/sources'; ${definition(parts)}`,
      't/acme.yaml': 'seats: 3\n',
    });
    const statuses = ['seats 5', 'seats many', 'tenants.acme.seats 6'].map(
      (words) => folder.varve(`set --schema d.mjs t/acme.yaml ${words}`).status,
    );
    expect([statuses, folder.json('render --schema d.mjs')]).to.eql([[0, 22, 21], { tenants: { acme: { seats: 5 } } }]);
  });

  it('prints and exits by itself, whatever the definition asks for', () => {
    const folder = project({ 'd.mjs': shop(`{ exitOnError: true, strict: true }`), 'shop.yaml': 'c: 1' });
    expect(JSON.parse(folder.varve('check --schema d.mjs --json').stdout).ok).to.equal(false);
    expect(folder.varve('render --schema d.mjs --no-strict').stderr.match(/not a known setting/g)).to.have.length(1);
  });

  it('takes a damaged value under --strict, and refuses it under --strict=all', () => {
    const folder = project({ 'd.mjs': shop('{}') });
    const statusOf = (flag) => folder.varve(`check --schema d.mjs ${flag}`, { env: { SHOP_A: '<no value>' } }).status;
    expect(['--strict', '--strict=false', '--strict=all'].map(statusOf)).to.eql([0, 0, 25]);
  });

  it('stacks the profiles of a named file, and names one that matches nothing', () => {
    const folder = project({ 'a.yaml': 'a: 0', 'a.prod.yaml': 'a: 1\nb: 1', 'a.eu.toml': 'b = 2' });
    expect(folder.json('a.yaml --profile prod,eu')).to.eql({ a: 1, b: 2 });
    expect(folder.varve('a.yaml --profile prod,ue').stderr).to.include('"ue"');
  });

  it("fills Node's compile cache, where Node has one", function () {
    if (!module.enableCompileCache) this.skip();
    const folder = project({ 'a.yaml': 'a: 1', 'tmp/.keep': '' });
    folder.json('a.yaml', { env: { TMPDIR: folder.path('tmp') } });
    expect(readdirSync(folder.path('tmp/node-compile-cache'), { recursive: true }).length).to.be.above(3);
  });
});
