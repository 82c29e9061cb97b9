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
  hasTimes = false,
  quiet = 20,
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
  const lastChange = () => ({ age: hasTimes ? now - writes.findLast((time) => time <= now) : Infinity, quiet });
  function read() {
    reads.push(now);
    now += readTakes;
    return { readings: [{ lookups: [{ found: true, paths: ['a'] }] }], after: survey() };
  }
  const files = { isHeard: () => isHeard(now), survey, lastChange, read, holdFor: () => holdFor(now) };
  while (phase.is !== 'idle' || coming.length > 0) {
    const isHint = coming[0] <= Math.max(now, dueAt(phase));
    now = Math.max(now + Number(!isHint && dueAt(phase) <= now), isHint ? coming.shift() : dueAt(phase));
    const { phase: next, emits: emit } = isHint
      ? { phase: hinted(phase, now, quiet, isSilent ? survey() : undefined) }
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

  it('is, with events in batches, once the stamps are as old as the quiet time', () => {
    expect(run({ writes: every(10, 90), hints: [50, 100], hasTimes: true }).reads).to.deep.equal([120]);
  });

  it('is after a longer quiet time if one is set, or after ten of them', () => {
    expect(run({ writes: [0, 400, 800], quiet: 1000 }).reads).to.deep.equal([1800]);
    expect(run({ writes: every(300, 1800), quiet: 1000 }).reads).to.deep.equal([2800]);
    expect(run({ writes: every(300, 12_000), quiet: 1000 }).reads).to.deep.equal([10_000, 13_000]);
  });

  it('is not all the time during a long write that is held back', () => {
    const { reads, emits } = run({ writes: every(10, 3000), holdFor: (now) => (now <= 3000 ? 1000 : 0) });
    expect([reads.length < 400, emits]).to.deep.equal([true, [3020]]);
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
