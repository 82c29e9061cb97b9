import { expect } from 'chai';
import fc from 'fast-check';
import { DEFAULT_LIMITS } from '../../../sources/contract/limits.js';
import { keysAfter, keysOf } from '../../../sources/remote/etcd/keys.js';

const newLayout = () => ({
  prefix: '/p/',
  limits: { ...DEFAULT_LIMITS, depth: 3 },
  name: 'etcd /p',
  latest: [],
});

/** Keys that are kept current. In a transaction, `null` deletes one. */
function mirror() {
  const [entries, layout] = [new Map(), newLayout()];
  let keys = keysOf([], layout);
  function commit(values) {
    const changes = Object.entries(values).flatMap(([name, value]) => {
      const entry = { key: `/p/${name}`, value: value ?? '' };
      if (value === null) return entries.delete(name) ? [{ entry, isDeleted: true }] : [];
      entries.set(name, entry);
      return [{ entry, isDeleted: false }];
    });
    return (keys = keysAfter(keys, changes, entries, layout));
  }
  return { entries, layout, commit };
}

const partsOf = ({ reading }) => reading.layers[0].tree.entries.map(({ value }) => value);

describe("etcd's keys", () => {
  it('are after any transactions what a fresh read gives, and what their cache does', () => {
    const usual = fc.constantFrom('a', 'a-b', 'a0', 'b/a', 'b/a-b', 'b/c/a', 'b/c/b', 'b-/a', 'b0/a');
    const odd = fc.constantFrom('b', 'a/a', 'b/', 'b//a', 'b/c/d/e', '$extends');
    const name = fc.oneof({ arbitrary: usual, weight: 12 }, odd);
    const transaction = fc.dictionary(name, fc.constantFrom('', '1', '2', null, null), { maxKeys: 3 });
    const property = fc.property(fc.array(transaction, { maxLength: 25, size: 'max' }), (transactions) => {
      const { entries, commit } = mirror();
      for (const values of transactions) {
        const keys = commit(values);
        expect(keys.reading).to.eql(keysOf(entries.values(), newLayout()).reading);
        if (keys.reading.faults.length > 0) continue;
        expect(keysOf(JSON.parse(JSON.stringify(keys)), newLayout()).reading.layers).to.eql(keys.reading.layers);
      }
    });
    fc.assert(property, { seed: 23, numRuns: 200 });
  });

  it('keep what has not changed as the very same objects, after a fresh read too', () => {
    const { entries, layout, commit } = mirror();
    const first = commit({ 'a/x': '1', 'b/x': '1' });
    const second = commit({ 'b/x': '2' });
    expect(partsOf(second).map((part, index) => part === partsOf(first)[index])).to.eql([true, false]);
    expect(keysOf(entries.values(), layout).reading.layers[0]).to.equal(second.reading.layers[0]);
  });
});
