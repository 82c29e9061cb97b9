import { expect } from 'chai';
import fc from 'fast-check';
import { membersOf } from '../../../sources/references/json-members.js';

describe('the members of a JSON secret', () => {
  it('are those that JSON.parse finds, in any layout', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a"\\{}[],: \n') });
    const objects = fc.dictionary(text, fc.oneof(text, fc.jsonValue()));
    const property = fc.property(objects, fc.nat(2), (object, indent) => {
      const json = JSON.stringify(object, null, indent);
      const found = [...membersOf(json)].map(([key, written]) => [key, JSON.parse(written)]);
      expect(found).to.eql(Object.entries(JSON.parse(json)));
    });
    fc.assert(property, { seed: 7 });
  });

  it('are none for what is no object', () => {
    expect(['[1]', '"a"', '{"a":1', ''].map(membersOf)).to.eql(Array(4).fill(undefined));
  });
});
