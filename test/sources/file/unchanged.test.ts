import { expect } from 'chai';
import fc from 'fast-check';
import { rmSync } from 'node:fs';
import { basename } from 'node:path';
import { completeContext } from '../../../sources/contract/provider.ts';
import { treeOf } from '../../../sources/contract/tree.ts';
import { onDisk, parseOnce } from '../../../sources/file/on-disk.ts';
import { REAL_FILES } from '../../../sources/file/real-files.ts';
import { dataOf, directory, dotenv, env, file, memory, secrets } from '../../../sources/index.ts';
import { makeFolder } from '../../support/folder.ts';
import { forAll } from '../formats/reading.ts';

/** Reads `source` as one watch would, and says each time which of its layers are the very ones of the reading before. */
function follow(source, folder) {
  const context = completeContext(folder.inputs());
  let last = source.read(context).layers;
  return () => {
    const [before, { layers }] = [last, source.read(context)];
    last = layers;
    return layers.map((layer) => before.includes(layer));
  };
}

describe('a source that is read again', () => {
  it('gives the very same layer for each file whose bytes are the same', () => {
    const folder = makeFolder({
      'd/a.yaml': '$extends: ../base.toml\na: 1\n---\na: 2',
      'd/b.yaml': 'b: 1',
      'base.toml': 'c = 1',
    });
    for (const byName of [false, true]) {
      const kept = follow(directory('d', { byName }), folder);
      folder.write({ 'd/b.yaml': `b: ${byName}` });
      expect(kept()).to.eql([true, true, true, false]);
      folder.write({ 'base.toml': `c = ${byName}`, 'd/b.yaml': `b: ${byName}` });
      expect(kept()).to.eql([false, true, true, true]);
    }
  });

  it('does so for variables and secrets too', () => {
    const folder = makeFolder({ '.env': 'A=1', 'run/a': '1', 'run/b': '1' });
    const all = [dotenv(), env(), secrets('run')].map((source) => follow(source, folder));
    expect(all.map((kept) => kept())).to.eql([[true], [true], [true, true]]);
    folder.write({ '.env': 'A=2', 'run/b': '2' });
    expect(all.map((kept) => kept())).to.eql([[false], [true], [true, false]]);
  });

  it('gives a new layer when only a comment has moved the lines', () => {
    const folder = makeFolder({ 'a.yaml': '# \na: 1' });
    const kept = follow(file('a.yaml'), folder);
    folder.write({ 'a.yaml': '#\n\na: 1' });
    expect(kept()).to.eql([false]);
  });

  it('parses only other bytes, and remembers only its last reading in one load', () => {
    let [text, parses] = ['a', 0];
    const source = onDisk('file', 'f', (_, draft) => text && parseOnce(draft, 'f', Buffer.from(text), () => parses++));
    const context = completeContext({ argv: [] });
    const counts = ['a', 'a', 'b', 'a', '', 'a'].map((next) => ((text = next), source.read(context), parses));
    expect(counts).to.eql([1, 1, 2, 3, 3, 4]);
    source.read({ argv: [] });
    expect(parses).to.equal(5);
  });

  it('follows a base that comes and goes behind an unchanged file', () => {
    const folder = makeFolder({ 'a.yaml': '$extends: b.yaml', 'b.yaml': 'b: 1' });
    const kept = follow(file('a.yaml'), folder);
    rmSync(folder.path('b.yaml'));
    expect(kept()).to.eql([true]);
    folder.write({ 'b.yaml': 'b: 1' });
    expect(kept()).to.eql([false, true]);
  });
});

describe('memory.set', () => {
  const treeIn = (source) => source.read().layers[0].tree;

  it('shares each part that is equal, wherever its key has moved', () => {
    const source = memory({ a: { x: [1, { y: 2n }] }, b: 1 });
    const before = treeIn(source);
    source.set({ c: 1, a: { x: [1, { y: 2n }] }, b: '1' });
    expect(treeIn(source).entries.map((entry) => before.entries.includes(entry))).to.eql([false, true, false]);
  });

  it('takes an object that was changed in place for a new value', () => {
    const set = new Set();
    const source = memory({ set });
    const before = treeIn(source);
    source.set({ set: set.add(1) });
    expect(treeIn(source)).not.to.equal(before);
  });

  it('holds what a new source would', () => {
    const data = fc.object({
      key: fc.constantFrom('a', 'b', 'c'),
      values: [fc.constantFrom(0, -0, 1, '1', null, NaN)],
      maxKeys: 3,
      maxDepth: 3,
    });
    forAll(data, data, (first, second) => {
      const source = memory(first);
      source.set(second);
      expect(treeIn(source)).to.eql(treeOf(second));
    });
  });
});

describe('a folder of entries under a watcher', () => {
  it('reads only the files whose version is new, or not promised', () => {
    const folder = makeFolder({
      't/a.yaml': 'n: 1',
      't/b.yaml': '$extends: ../base.yaml',
      't/c.yaml': 'n: 1',
      'base.yaml': 'n: 1',
    });
    const [versions, read] = [{ 'a.yaml': '1', 'b.yaml': '1', 'base.yaml': '1' }, []];
    const fs = { ...REAL_FILES, read: (path, within) => (read.push(basename(path)), REAL_FILES.read(path, within)) };
    const context = completeContext({
      ...folder.inputs(),
      fs,
      watcher: { versionOf: (path) => versions[basename(path)] },
    });
    const source = directory('t', { byName: true });
    const again = () => [dataOf(source.read(context)), read.splice(0)];
    again();
    expect(again()).to.eql([{ a: { n: 1 }, b: { n: 1 }, c: { n: 1 } }, ['c.yaml']]);
    folder.write({ 'base.yaml': 'n: 2' });
    versions['base.yaml'] = '2';
    rmSync(folder.path('t/c.yaml'));
    expect(again()).to.eql([{ a: { n: 1 }, b: { n: 2 } }, ['b.yaml', 'base.yaml']]);
    folder.write({ 't/a.json': '{}' });
    expect(again).to.throw('only one of them');
  });
});
