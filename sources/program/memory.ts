import { observable } from '../contract/observable.js';
import { provide } from '../contract/provider.js';
import type { Source } from '../contract/source.js';
import { objectReader } from './object-reading.js';

/** A source whose values the program sets. */
export interface MemorySource extends Source {
  /** Replaces all its values. A `watch` that has this source reloads. */
  set(values: object): void;
}

export interface MemoryOptions {
  /** The name in origins. Default: `'memory'`. */
  readonly name?: string;
  /** Expands placeholders in its strings. */
  readonly expand?: boolean;
}

/** Values from an object, with keys as in a file. Their origins have the kind `override`. */
export function memory(initial: object = {}, options: MemoryOptions = {}): MemorySource {
  const identity = { kind: 'override', name: options.name ?? 'memory' } as const;
  const listeners = new Set<() => void>();
  const readingOf = objectReader(identity, options.expand);
  let reading = readingOf(initial);
  const source = provide({
    ...identity,
    read: () => reading,
    observe: () =>
      observable((subscriber) => {
        const emit = (): void => subscriber.next(reading);
        listeners.add(emit);
        emit();
        return () => listeners.delete(emit);
      }),
  });
  return {
    ...source,
    set(values) {
      reading = readingOf(values);
      for (const emit of [...listeners]) emit();
    },
  };
}
