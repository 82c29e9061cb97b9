import { expect } from 'chai';
import { BUILTIN_NAMES } from '../../src/generate/model/builtin-names.js';
import { OUTPUT_NAMES } from '../../src/generate/generate.js';
import { project, SHOP } from './varve.js';

describe('varve generate', () => {
  it('writes each output that varve/generate has', () => {
    const here = project({ 'def.mjs': SHOP });
    const texts = OUTPUT_NAMES.map((name) => here.varve(['generate', name, '--schema', 'def.mjs']).stdout);
    for (const text of texts) expect(text).to.match(/log.?level|_shop_complete/i);
    expect(new Set(texts).size).to.equal(OUTPUT_NAMES.length);
  });

  it('goes by the name of the output file', () => {
    const here = project({ 'def.mjs': SHOP });
    for (const name of ['SKILL.md', 'shop.1', 'example.toml', '_shop', 'shop.fish'])
      here.varve(['generate', '--schema', 'def.mjs', '-o', name]);
    expect(here.read('SKILL.md')).to.match(/^---\nname: /);
    expect(here.read('_shop')).to.match(/^#compdef shop/);
    expect(here.read('shop.fish')).to.include("complete --command 'shop'");
    expect(here.read('shop.1')).to.include('.TH');
    expect(here.read('example.toml')).to.include('logLevel = "info"');
    expect(here.refused('generate --schema def.mjs -o out.json', 10)).to.include('config-schema');
  });

  it('takes the section of a man page from --section, else from the name of the file', () => {
    const here = project({ 'def.mjs': SHOP });
    here.varve('generate --schema def.mjs -o shop.8');
    expect(here.read('shop.8')).to.match(/^\.TH "SHOP" 8 /);
    expect(here.varve('generate man --schema def.mjs --section 5').stdout).to.match(/^\.TH "SHOP" 5 /);
  });

  it('hands its flags on', () => {
    const here = project({
      'def.mjs': SHOP,
      'names.mjs': 'export default (doc) => doc.commands.map((c) => c.path).join()',
    });
    const commands = (flag) => here.varve(`generate --schema def.mjs --template names.mjs ${flag}`).stdout;
    expect(here.json('generate jsonschema --schema def.mjs --command serve').properties).to.have.property('port');
    expect(commands('--builtins=docs')).to.equal(',serve,docs');
    const listed = ['generate', '--schema', 'def.mjs', '--template', 'names.mjs', `--builtins=${BUILTIN_NAMES}`];
    expect(here.varve(listed).stdout).to.equal(commands('--builtins'));
    expect(here.varve('generate help --schema def.mjs --command serve').stdout).to.include('Usage: shop serve');
    expect(here.varve('generate completion --schema def.mjs --shell zsh').stdout).to.match(/^#compdef shop/);
  });

  it('fails with --check while the file is missing or stale, and does not write it', () => {
    const here = project({ 'def.mjs': SHOP });
    const args = 'generate --schema def.mjs -o doc.md';
    here.refused(`${args} --check`, 1);
    here.varve(args);
    const committed = here.read('doc.md').replaceAll('\n', '\r\n');
    here.write({ 'doc.md': committed });
    expect(here.varve(`${args} --check`)).to.deep.equal({ status: 0, stdout: '', stderr: '' });
    here.write({ 'def.mjs': SHOP.replace('3000', '3001') });
    expect(here.refused(`${args} --check`, 1)).to.include('doc.md');
    expect(here.read('doc.md')).to.equal(committed);
  });

  it('does not write over its definition', () => {
    const here = project({ 'def.mjs': SHOP });
    expect(here.refused('generate markdown --schema def.mjs -o ./def.mjs', 11)).to.include('also read');
    expect(here.read('def.mjs')).to.equal(SHOP);
  });
});
