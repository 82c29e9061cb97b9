import { isThenable, provide } from '../contract/provider.js';
import type { Reference, Store } from '../contract/reference.js';
import type { Reading, Source, TreeLayer } from '../contract/source.js';
import { untyped, type Scalar } from '../contract/tree.js';
import { say } from '../text/messages.js';

/** The one value of a reading that holds no more. */
export const soleValue = ({ layers }: Reading): Scalar => (layers[0] as TreeLayer).tree as Scalar;

function sourceOf(name: string, ask: () => unknown): Source {
  const origin = { kind: 'remote', name } as const;
  function readingOf(text: unknown): Reading {
    const found = typeof text === 'string';
    return {
      layers: found ? [{ ...origin, form: 'tree', tree: untyped(text), secret: true }] : [],
      faults: found ? [] : [{ code: 'unreadable', says: say('source.not-text'), origin }],
      lookups: [{ ...origin, found }],
    };
  }
  return provide({
    ...origin,
    read() {
      const answer = ask();
      return isThenable(answer) ? Promise.resolve(answer).then(readingOf) : readingOf(answer);
    },
  });
}

/** A store as it is, or the store that asks a function once for each key. */
export function storeOf(scheme: string, reference: Reference): Store {
  if (typeof reference !== 'function') return reference;
  return {
    kind: 'store',
    locate: (key) => ({
      id: key,
      source: sourceOf(`${scheme}:${key}`, () => reference(key)),
      textIn: (reading) => soleValue(reading).text,
    }),
  };
}
