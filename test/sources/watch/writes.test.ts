import { renameSync, utimesSync } from 'node:fs';
import { expect } from 'chai';
import { dotenv, file, secrets } from '../../../sources/index.js';
import { survey } from '../../../sources/watch/survey.js';
import { writes } from '../../../sources/watch/writes.js';
import { replace } from '../../live/watching.js';
import { makeFolder } from '../../support/folder.js';

/** Whether the change of a file from `old` to `text` is held back. `event` is the last one that was heard for it. */
function isHeld(name, old, text, { save = ({ write }) => write({ [name]: text }), event } = {}) {
  const folder = makeFolder({ [name]: old, 'base.yaml': 'b: 1\n' });
  const source = { '.env': dotenv(name), 'run/key': secrets('run') }[name] ?? file(name);
  const held = writes(() => event);
  function look() {
    const reading = source.read({ cwd: folder.dir });
    held.notice(survey(reading.lookups.flatMap(({ paths = [] }) => paths)));
    return reading;
  }
  held.use(look());
  held.forget();
  save(folder);
  return held.waitFor([look()]) > 0;
}

describe('a write in place', () => {
  for (const [what, ...change] of [
    ['has lost a key', 'a.yaml', 'a: 1\nb: {c: 1, d: 1}\n', 'a: 22\nb: {c: 1}\n'],
    ['has lost its final newline', 'a.yaml', 'a: 1\n', 'a: 5432'],
    ['has lost the end of a list', 'a.yaml', 'a:\n- 1\n- 2\n', 'a:\n- 3\n'],
    ['has lost lines of a text', 'a.yaml', 'a: |\n  1\n  2\n', 'a: |\n  3\n'],
    ['has lost lines of a folded text', 'a.yaml', 'a: >-\n  1\n  2\n', 'a: >-\n  3\n'],
    ['has lost the one line of a text', 'a.yaml', 'a: 1\nb: |-\n  1\n', 'a: 2\nb: |-\n'],
    ['ends in a key that has lost its value', 'a.yaml', 'a: 1\nb: x,y\n', 'a: 2\nb:\n'],
    ['has lost a continued line', 'a.properties', 'a=1,\\\n  2\n', 'a=3,\\\n'],
    ['has lost the lines beneath a key', 'a.ini', 'a=1\nb=\n  x\n', 'a=2\nb=\n'],
    ['has lost the second use of a variable', '.env', 'A=1\nA=2\n', 'A=3\n'],
    ['has lost a document', 'a.yaml', 'a: 1\n---\nb: 1\n', 'a: 2\n'],
    ['has lost its $extends', 'a.yaml', 'a: 1\n$extends: base.yaml\n', 'a: 2\n'],
    ['has lost a variable', '.env', 'A=1\nB=1\n', 'A=2\n'],
    ['is the start of what it was', 'a.yaml', 'a: 5432', 'a: 54'],
    ['no longer parses', 'a.json', '{"a": 1}', '{"a": 22, "b'],
    ['is a secret that has become shorter', 'run/key', 'hunter22', 'falc'],
  ])
    it(`is held back if it ${what}`, () => expect(isHeld(...change)).to.equal(true));

  for (const [what, ...change] of [
    ['changes values and adds keys', 'a.yaml', 'a: 1000\nb: 1\n', 'b: 2\nc: 1\na: 1\n'],
    ['empties a text', 'a.yaml', 'a: x\n', 'a: ""\n'],
    ['shortens or blanks values before the last', 'a.yaml', 'a: |\n  1\n  2\nb: 1\nc: 1\n', 'a: 1\nb:\nc: 1\n'],
    ['drops a comment', 'a.yaml', '# why\na: 1\n', 'a: 2\n'],
    ['never had a final newline', 'a.toml', 'a = 100', 'a = 2'],
    ['is JSON that parses', 'a.json', '{"a": 1, "b": 1}\n', '{"a": 2}'],
    ['is a secret of no less length', 'run/key', 'hunter22', 'falcon333'],
  ])
    it(`is not held back if it ${what}`, () => expect(isHeld(...change)).to.equal(false));
});

describe('a file that looks cut', () => {
  const change = ['a.yaml', 'a: 1\nb: 1\n', 'a: 2'];
  const save = ({ path }) => replace(path('a.yaml'), 'a: 2');

  it('is not held back after a rename', () => expect(isHeld(...change, { save, event: 'renamed' })).to.equal(false));

  it('is not held back with no events, if its times show a rename', () => {
    function moveIn({ path, write }) {
      write({ next: 'a: 2' });
      utimesSync(path('next'), 1000, 1000);
      renameSync(path('next'), path('a.yaml'));
    }
    expect(isHeld(...change, { save: moveIn })).to.equal(false);
  });

  for (const event of ['written', undefined]) {
    it(`is held back if it was made anew and written to, with the event ${event}`, () => {
      const recreate = ({ path, write }) => (renameSync(path('a.yaml'), path('a.yaml~')), write({ 'a.yaml': 'a: 2' }));
      expect(isHeld(...change, { save: recreate, event })).to.equal(true);
    });
  }

  it('is held back if it is the same file, though the event says rename, as on macOS', () =>
    expect(isHeld(...change, { event: 'renamed' })).to.equal(true));
});
