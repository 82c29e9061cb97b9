import { rmSync, symlinkSync } from 'node:fs';
import { expect } from 'chai';
import { isWhole } from '../../../sources/watch/is-whole.js';
import { survey } from '../../../sources/watch/survey.js';
import { relink } from '../../live/watching.js';
import { makeFolder } from '../../support/folder.js';

describe('a reading of files that never rest', () => {
  function verdict(change, { found = true, known = 2 } = {}) {
    const folder = makeFolder({ 'v1/a': '1', 'v1/b': '1', 'v2/a': '2', 'v2/b': '2' });
    symlinkSync('v1', folder.path('now'));
    const paths = [folder.path('now/a'), folder.path('now/b')];
    const before = survey(paths.slice(0, known));
    change(folder);
    return isWhole(before, survey(paths), [{ lookups: paths.map((path) => ({ found, paths: [path] })) }]);
  }
  const rewrite = ({ write }) => write({ 'v1/a': 'longer', 'v1/b': 'longer' });

  it('is taken if they were only written to', () => expect(verdict(rewrite)).to.equal(true));

  it('is not taken if it missed one', () => expect(verdict(rewrite, { found: false })).to.equal(false));

  it('is not taken if one has gone', () => expect(verdict(({ path }) => rmSync(path('v1/a')))).to.equal(false));

  it('is not taken if their link moved', () =>
    expect(verdict(({ path }) => relink(path('now'), 'v2'))).to.equal(false));

  it('is not taken if it led to a new path', () => expect(verdict(rewrite, { known: 1 })).to.equal(false));
});
