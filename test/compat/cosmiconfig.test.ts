import { expect } from 'chai';
import fc from 'fast-check';
import { cosmiconfig } from '../../src/compat/index.js';
import { defineConfig, opt } from '../../src/index.js';
import { refuses } from '../support/load.js';
import { expectSame, loadLike, samples, someFiles, table, written } from './layouts.js';

const agrees = (...cases) =>
  expectSame(
    cases.map((one) => ({ options: { searchStrategy: 'global' }, ...one })),
    `library('cosmiconfig').cosmiconfigSync('shop', options).search()?.config ?? {}`,
    cosmiconfig,
  );

const PLACES = [
  '.shoprc',
  '.shoprc.json',
  '.shoprc.yml',
  '.shoprc.cjs',
  '.config/shoprc',
  '.config/shoprc.yaml',
  'shop.config.js',
];
const inEach = (names) => ['', 'a/', 'a/b/'].flatMap((folder) => names.map((name) => folder + name));

describe('cosmiconfig', () => {
  it('finds what cosmiconfig does in random trees', () => {
    const files = fc.tuple(
      someFiles(inEach(PLACES), 3),
      someFiles(inEach(['package.json']), 2, fc.record({ shop: table, name: fc.constant('x') }, { requiredKeys: [] })),
      fc.dictionary(fc.constantFrom(...inEach(['.shoprc', '.shoprc.json'])), fc.constantFrom('', ' \n'), {
        maxKeys: 2,
      }),
    );
    const layout = fc.record({
      files: files.map((each) => Object.assign({}, ...each)),
      from: fc.constantFrom('.', 'a', 'a/b'),
      options: fc.record({ searchStrategy: fc.constantFrom('none', 'global', 'global', 'project') }),
    });
    // Without a package.json at the top, a search by project would leave the test's folder.
    agrees(...samples(layout, 100).map((one) => ({ ...one, files: { 'package.json': '{}', ...one.files } })));
  });

  it('merges what $import names as cosmiconfig does', () => {
    const layout = fc.tuple(table, table, table, table, fc.boolean()).map(([a, b, c, own, mergeImportArrays]) => ({
      options: { searchStrategy: 'none', mergeImportArrays },
      files: {
        'a.yml': written('a.yml', a),
        'base/b.json': written('b.json', { $import: 'c.json', ...b }),
        'base/c.json': written('c.json', c),
        '.shoprc': written('.shoprc', { $import: ['a.yml', 'base/b.json'], ...own }),
      },
    }));
    agrees(...samples(layout, 60));
  });

  it("reads YAML as js-yaml does, the shared file, and the user's folder", () => {
    agrees(
      {
        files: {
          '.shoprc':
            'a: [2001-12-14, "2001-12-14", 2001-1-4 1:02:03.25 -5, 0b11, -0x1f, -.5, !!str 0b1]\nb: &b {x: 1}\nc: {<<: *b}',
        },
      },
      { files: { '.config/config.yml': 'shop: { a: 1 }', '.shoprc': 'a: 2' } },
      {
        files: {
          '.config/config.json': '{"cosmiconfig":{"searchPlaces":["etc/{name}.yml"]}}',
          'etc/shop.yml': 'a: 1',
          '.shoprc': 'a: 2',
        },
      },
      { files: { '.shoprc': '# nothing yet\n', '.shoprc.json': '{"a":1}' } },
      { files: { 'package.json': '{"tools":{"x":{"a":1}}}' }, options: { packageProp: 'tools.x' } },
    );
    expect(loadLike(cosmiconfig({ stopDir: '.' }), { 'home/.config/shop/config.yml': 'a: 1' }).values).to.deep.equal({
      a: 1,
    });
  });

  it('gives each value and each imported item its line, under a typed definition', () => {
    const config = defineConfig({ name: 'shop', options: { tags: opt.list(opt.string(), { default: ['d'] }) } });
    const files = { 'package.json': '{\n"shop": {"$import": "a.yml", "tags": ["y"]}}', 'a.yml': 'tags: [x]' };
    const snapshot = loadLike(cosmiconfig(), files, {}, config);
    expect(snapshot.values).to.deep.equal({ tags: ['x', 'y'] });
    expect(snapshot.explain('tags.0').origin).to.include({ name: 'a.yml', line: 1 });
    expect(snapshot.explain('tags.1').origin).to.include({ name: 'package.json', line: 2 });
  });

  it('stops at a broken file, a missing import, a ring, and an import out of a confined tree', () => {
    const load = (files, inputs?) => () => loadLike(cosmiconfig(), { '.shoprc.yml': 'a: 1', ...files }, inputs);
    refuses(load({ '.shoprc.json': '{' }), 20, '.shoprc.json:1');
    refuses(load({ '.shoprc': '$import: x.yml' }), 23, 'x.yml');
    refuses(load({ '.shoprc': '$import: x.yml', 'x.yml': '$import: .shoprc' }), 20, '.shoprc → x.yml → .shoprc');
    refuses(load({ '.shoprc': '$import: ../x.yml' }, { confine: true }), 23, 'confine');
  });

  it('passes over an ES module with no default export, as cosmiconfig does, and says so', () => {
    const files = { '.shoprc.mjs': 'export const a = 1;', 'shop.config.cjs': 'exports.b = 2;' };
    const { values, warnings } = loadLike(cosmiconfig({ searchStrategy: 'none' }), files);
    expect(values).to.deep.equal({ b: 2 });
    expect(warnings.map(({ message }) => message)).to.eql([
      '.shoprc.mjs  is passed over, since it has no default export',
    ]);
  });
});
