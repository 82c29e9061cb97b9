// Seeded random runs of changes, failures, time-outs, uses and closes, held against what resources promise.
import { mock } from 'node:test';
import { expect } from 'chai';
import fc from 'fast-check';
import { memory } from '../../sources/index.js';
import { watch } from '../../src/live/index.js';
import { shop } from './watching.js';

const [TIMEOUT, DRAIN] = [300, 700];
const key = fc.constantFrom('n', 'm');
const index = fc.nat(5);
/** How many microtasks pass after a step. With `Infinity` all of them do. */
const gap = fc.constantFrom(0, 1, 2, 3, 5, 8, Infinity, Infinity, Infinity);
const weighted = (weight, name, ...given) => ({ weight, arbitrary: fc.tuple(gap, fc.constant(name), ...given) });
const step = fc.oneof(
  weighted(8, 'change', key, fc.nat(3)),
  weighted(3, 'add', key, fc.boolean()),
  weighted(12, 'succeed', index),
  weighted(3, 'fail', index),
  weighted(4, 'wait', fc.constantFrom(100, TIMEOUT, DRAIN)),
  weighted(5, 'use', index),
  weighted(4, 'finish', index),
  weighted(1, 'letGo', index),
);

async function pass(microtasks = Infinity) {
  if (microtasks === Infinity) await new Promise(setImmediate);
  else for (let count = 0; count < microtasks; count++) await undefined;
}
const takeFrom = (list, at) => list.splice(at % Math.max(list.length, 1), 1)[0];

async function newWorld() {
  const values = { n: 0, m: 0 };
  const source = memory(values);
  const live = await watch(shop, { sources: [source] });
  const [things, opening, working, resources, broken] = [[], [], [], [], []];
  let [now, isClosing] = [0, false];
  const promise = (holds, what) => void (holds || broken.push(what));

  function checkInStep() {
    for (const { key, resource } of resources) {
      promise(resource.current.value === live.current.values[key], 'a resource goes with the snapshot');
      promise(isClosing || resource.current.closes === 0, 'the one in use is open');
    }
  }
  live.snapshots$.subscribe(checkInStep);

  const made = (value) => things[things.push({ value, closes: 0, users: new Set() }) - 1];
  const openLater = (value) => new Promise((done, fail) => opening.push({ succeed: () => done(made(value)), fail }));
  function close(thing) {
    thing.closes += 1;
    for (const { since } of thing.users) promise(now - since >= DRAIN, 'a user has until the drain is over');
  }

  const steps = {
    change: (key, value) => source.set(Object.assign(values, { [key]: value })),
    add(key, isSync) {
      const options = { open: isSync ? made : openLater, close, timeout: TIMEOUT, drain: DRAIN };
      live.resource(key, options).then(
        (resource) => resources.push({ key, resource }),
        () => undefined,
      );
    },
    succeed: (at) => takeFrom(opening, at)?.succeed(),
    fail: (at) => takeFrom(opening, at)?.fail(new Error('refused')),
    wait: (time) => ((now += time), mock.timers.tick(time)),
    use(at) {
      const work = (thing) => {
        const user = { since: now };
        promise(thing.closes === 0, 'a user gets an open one');
        thing.users.add(user);
        return new Promise((done) => working.push(() => done(thing.users.delete(user))));
      };
      resources[at % resources.length]?.resource.use(work).catch(() => promise(isClosing, 'no use fails'));
    },
    finish: (at) => takeFrom(working, at)?.(),
    letGo: (at) => void takeFrom(resources, at)?.resource.close(),
    close: () => ((isClosing = true), live.close()),
  };

  /** Every open succeeds, every user ends, and the longest wait before another try goes by. */
  async function calm() {
    for (let round = 0; round < 2; round++) {
      do {
        opening.splice(0).forEach(({ succeed }) => succeed());
        working.splice(0).forEach((finish) => finish());
        await pass();
      } while (opening.length > 0);
      if (round === 0) steps.wait(5000);
    }
  }
  return { live, values, things, resources, broken, steps, checkInStep, calm };
}

describe('resources, in any order of events', () => {
  before(() => mock.timers.enable({ apis: ['setTimeout'] }));
  after(() => mock.timers.reset());

  it('go with the snapshot, converge, and are each closed exactly once', async () => {
    let opened = 0;
    async function run(script, closeAt) {
      const { live, values, things, resources, broken, steps, checkInStep, calm } = await newWorld();
      let closed;
      try {
        for (const [at, [microtasks, name, ...given]] of [[0, 'add', 'n', false], ...script].entries()) {
          if (at === closeAt) closed = steps.close();
          steps[name](...given);
          await pass(microtasks);
          checkInStep();
        }
        await calm();
        checkInStep();
        if (!closed) {
          expect([live.current.values.n, live.current.values.m, live.error]).to.eql([values.n, values.m, undefined]);
          expect(things.filter(({ closes }) => closes === 0)).to.have.members(
            resources.map((one) => one.resource.current),
          );
        }
      } finally {
        await Promise.all([steps.close(), calm()]);
      }
      expect([broken, things.filter(({ closes }) => closes !== 1)]).to.deep.equal([[], []]);
      opened += things.length;
    }
    const script = fc.array(step, { minLength: 10, maxLength: 60, size: 'max' });
    await fc.assert(fc.asyncProperty(script, fc.integer({ min: 0, max: 120 }), run), {
      seed: 26,
      numRuns: Number(process.env.RUNS ?? 300),
    });
    expect(opened).to.be.above(1000);
  });
});
