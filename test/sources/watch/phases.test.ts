// The hub's state machine, with a made-up clock and disk.
import { expect } from 'chai';
import { dueAt, hinted, IDLE, step } from '../../../sources/watch/phases.js';

/**
 * Runs the machine for one file until it is idle. The file changes at the times in `writes`, and `hints` are the times
 * of events. Gives the times at which it was read and at which readings were handed on.
 */
function run({
  writes = [0],
  hints = writes,
  isSilent = false,
  isHeard = () => true,
  holdFor = () => 0,
  readTakes = 0,
}) {
  let [now, phase] = [0, IDLE];
  const [reads, emits, coming] = [[], [], [...hints]];
  function survey() {
    const version = `${writes.findLast((time) => time <= now)}`;
    return { stamps: new Map([['a', { route: '', version, isFile: true }]]), isRecent: false };
  }
  function read() {
    reads.push(now);
    now += readTakes;
    return { readings: [{ lookups: [{ found: true, paths: ['a'] }] }], after: survey() };
  }
  const files = { isHeard: () => isHeard(now), survey, read, holdFor: () => holdFor(now) };
  while (phase.is !== 'idle' || coming.length > 0) {
    const isHint = coming[0] <= dueAt(phase);
    now = Math.max(now + Number(!isHint && dueAt(phase) <= now), isHint ? coming.shift() : dueAt(phase));
    const [next, emit] = isHint
      ? [hinted(phase, now, 20, isSilent ? survey() : undefined)]
      : step(phase, () => now, files);
    if (emit) emits.push(now);
    phase = next;
  }
  return { reads, emits };
}

const every = (gap, until) => Array.from({ length: until / gap + 1 }, (_, index) => index * gap);

describe('when the hub reads', () => {
  it('is once, when a burst of events has been over for the quiet time', () => {
    expect(run({ writes: [0, 10, 25] })).to.deep.equal({ reads: [45], emits: [45] });
  });

  it('is four times a second under constant writes, and after the last', () => {
    expect(run({ writes: every(10, 600) }).emits).to.deep.equal([251, 511, 620]);
  });

  it('is not before the watchers have started', () => {
    expect(run({ isHeard: (now) => now >= 50 }).reads).to.deep.equal([60]);
  });

  it('is not put off for ever by a watcher that never starts', () => {
    expect(run({ isHeard: (now) => now > 300 }).emits[0]).to.equal(250);
  });

  it('is, with no events, once the stamps have stood still', () => {
    expect(run({ writes: [0, 15, 30], hints: [0], isSilent: true }).reads).to.deep.equal([60]);
  });

  it('is again, if the file moved while it was read', () => {
    expect(run({ writes: [0, 22], hints: [0], readTakes: 5 })).to.deep.equal({ reads: [20, 26], emits: [31] });
  });

  it('is again when a hold is over, and only then are readings handed on', () => {
    expect(run({ holdFor: (now) => 120 - now })).to.deep.equal({ reads: [20, 121], emits: [121] });
  });

  it('is before the hold is over, if another event comes', () => {
    expect(run({ writes: [0, 50], holdFor: (now) => (now < 50 ? 750 : 0) }).emits).to.deep.equal([70]);
  });
});
