import { readFileSync, renameSync, symlinkSync } from 'node:fs';
import { expect } from 'chai';
import { combineLatest, firstValueFrom } from 'rxjs';
import { openHub } from '../../../sources/watch/hub.js';
import { keepAlive } from '../../../sources/watch/timers.js';
import { seemsUnchanged, survey } from '../../../sources/watch/survey.js';
import { until } from '../../live/watching.js';
import { makeFolder } from '../../support/folder.js';

describe('the hub', () => {
  it('reads again when a link moved between the reads of two sources', async () => {
    const { path } = makeFolder({ 'v1/a': '1', 'v1/b': '1', 'v2/a': '2', 'v2/b': '2' });
    symlinkSync('v1', path('now'));
    symlinkSync('v2', path('next'));
    const readingOf = (name) => ({
      layers: [],
      faults: [],
      lookups: [{ kind: 'file', name: readFileSync(path(name), 'utf8'), found: true, paths: [path(name)] }],
    });
    // The first read only finds the paths. The second is the one that would be handed on.
    let reads = 0;
    const readAndSwap = () => [readingOf('now/a'), ++reads === 2 && renameSync(path('next'), path('now'))][0];
    const [hub, letEnd] = [openHub(), keepAlive()];
    const both = combineLatest([hub.follow(readAndSwap), hub.follow(() => readingOf('now/b'))]);
    const readings = await firstValueFrom(both).finally(hub.close).finally(letEnd);
    expect(readings.map(({ lookups }) => lookups[0].name)).to.deep.equal(['2', '2']);
  });
});

describe('a survey', () => {
  const foldersOf = ({ dir, path }, name) =>
    Array.from(survey([path(name)]).folders, ([real, { names, isListed }]) =>
      [real.replace(dir, '.'), ...names, ...(isListed ? ['*'] : [])].join(' '),
    );

  it('names the folder of each link on the way and of the file, and no other', () => {
    const folder = makeFolder({ 'releases/1/deep/keep': '', 'releases/1/real/A.yaml': '' });
    symlinkSync('releases/1/deep', folder.path('current'));
    symlinkSync('current/../real/', folder.path('conf'));
    expect(foldersOf(folder, 'conf/A.yaml')).to.deep.equal(['. conf current', './releases/1/real a.yaml']);
  });

  it('names the entry at which a missing path breaks off', () => {
    const folder = makeFolder({ 'a/file': '' });
    expect(foldersOf(folder, 'a/b/c/d.yaml')).to.deep.equal(['./a b']);
    expect(foldersOf(folder, 'a/file/d.yaml')).to.deep.equal(['./a file']);
  });

  for (const made of ['a/2.yaml', 'a/missing/3.yaml', 'elsewhere/target', 'a/1.yaml']) {
    it(`can tell from its witnesses that ${made} was written`, async () => {
      const { path, write } = makeFolder({ 'a/1.yaml': '', 'elsewhere/keep': '' });
      symlinkSync('../elsewhere/target', path('a/dangling'));
      const paths = ['1.yaml', '2.yaml', '2.json', '2.toml', 'missing/3.yaml', 'dangling'].map((to) => path(`a/${to}`));
      await until(() => survey(paths).witnesses.size === 4);
      const before = survey(paths);
      expect(seemsUnchanged(before)).to.equal(true);
      write({ [made]: 'x' });
      expect(seemsUnchanged(before)).to.equal(false);
    });
  }

  it('follows every name of a folder that is itself a path', () => {
    expect(foldersOf(makeFolder({ 'a/file': '' }), 'a')).to.deep.equal(['. a', './a *']);
  });
});
