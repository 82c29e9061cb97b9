import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { catalog, generate, help, jsonSchema } from '../../src/generate/index.js';
import { command, defineConfig, loadSync, opt } from '../../src/index.js';
import { makeFolder, ROOT } from '../support/folder.js';

describe('the English catalog', () => {
  it('holds the words of every folder but the tool, and no id twice', async () => {
    const files = ['sources', 'src']
      .flatMap((top) => readdirSync(join(ROOT, top), { recursive: true }).map((name) => join(top, name)))
      .filter((name) => /messages\b.*\.ts$/.test(name) && !name.startsWith(join('src', 'tool')))
      // Only the tool runs a preflight.
      .filter((name) => name !== join('src', 'messages', 'preflight.ts'));
    const owners = {};
    for (const file of files) {
      for (const [id, english] of Object.entries((await import(join(ROOT, file))).messages)) {
        expect(owners[id], `${id} of ${file} is taken`).to.equal(undefined);
        expect(catalog[id], `${id} of ${file} in src/generate/catalog.ts`).to.equal(english);
        owners[id] = file;
      }
    }
    expect(catalog).to.have.keys(Object.keys(owners));
  });
});

describe('languages', () => {
  const config = defineConfig({
    name: 'shop',
    description: 'Sells {things}',
    options: { port: opt.port({ description: 'Where to listen', group: 'Network' }) },
    commands: { constructor: command({ description: 'constructor' }) },
    catalogs: {
      de: {
        'help.usage': 'Aufruf',
        'builtin.docs': 'Gibt das Handbuch aus',
        'value.wrong': '{path} muss {expected} sein, nicht {found}',
        'type.port': 'ein Port',
        'Where to listen': 'Wo gelauscht wird',
        Network: 'Netz',
      },
      de_AT: { Network: 'Netzwerk' },
      fr: { Network: 'Réseau' },
    },
  });
  const groupIn = (options) => /^(\S+):\n {2}--port/m.exec(help(config, options))[1];

  it("translate varve's words by id and the program's by their text, with English for the rest", () => {
    const text = help(config, { locale: 'de', env: {}, builtins: true });
    expect(text).to.include('Aufruf: shop').and.include('Wo gelauscht wird').and.include('Gibt das Handbuch aus');
    expect(text).to.include('Sells {things}').and.include('Show this help').and.not.include('native code');
  });

  it('are chosen by locale, else LC_ALL, LC_MESSAGES or LANG', () => {
    const chosen = [
      { locale: 'fr', env: { LC_ALL: 'de' } },
      { env: { LC_ALL: 'fr_FR', LC_MESSAGES: 'de', LANG: 'de' } },
      { env: { LC_ALL: '', LC_MESSAGES: 'de_DE.UTF-8', LANG: 'fr' } },
      { env: { LANG: 'de_AT.UTF-8@euro' } },
      { env: { LANG: 'C.UTF-8' } },
      { locale: 'ja', env: { LANG: 'de' } },
    ].map(groupIn);
    expect(chosen).to.eql(['Réseau', 'Réseau', 'Netz', 'Netzwerk', 'Network', 'Network']);
  });

  it('reach docs, schemas and example files', () => {
    expect(generate(config, 'html', { locale: 'de-AT' }))
      .to.include('<html lang="de-AT">')
      .and.include('Netzwerk');
    expect(generate(config, 'html', { locale: 'ja' })).to.include('<html lang="en">');
    expect(generate(config, 'example', { locale: 'de' })).to.include('ein Port');
    expect(jsonSchema(config, { env: { LANG: 'de' } }).properties.port.description).to.equal('Wo gelauscht wird');
  });

  it("change a problem's words, and not its code", () => {
    expect(() => loadSync(config, makeFolder().inputs({ argv: ['--port', 'x'], env: { LANG: 'de_DE' } })))
      .to.throw('port muss ein Port sein, nicht "x"')
      .with.nested.property('problems[0].code', 'bad-argument');
  });

  it("leave none of varve's words in help or docs outside the catalog", () => {
    const blanked = Object.entries(catalog).map(([id, text]) => [id, `§${text.match(/\{\w+\}/g)?.join(' ') ?? ''}`]);
    const options = { x: opt.int({ required: true, min: 1, deprecated: 'X' }) };
    const plain = defineConfig({ name: 'X', author: 'X', options, catalogs: { xx: Object.fromEntries(blanked) } });
    const english = (text) => text.replace(/`.*?`|```[^]*?```|--?\S+|<\S+>|X\w*/g, '').match(/[a-z]{3,}/gi);
    expect(english(help(plain, { locale: 'xx', env: {} }))).to.equal(null);
    for (const output of ['markdown', 'agents']) {
      expect(english(generate(plain, output, { locale: 'xx' }).replace(/```[^]*?```/g, ''))).to.equal(null);
    }
  });
});
