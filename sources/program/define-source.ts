import { observable } from '../contract/observable.js';
import { isThenable, failedReading, provide, streamOf } from '../contract/provider.js';
import type { Reading, Source } from '../contract/source.js';
import { feed, type Subscribable } from './feed.js';
import { objectReader } from './object-reading.js';

/** Any observable, of RxJS or not. Each item means "read again". */
export interface Changes {
  subscribe(observer: { next(): void; error(error: unknown): void }): { unsubscribe(): void } | (() => void);
}

interface SourceSettings {
  /** The name in origins and problems. */
  readonly name: string;
  /** Expands placeholders in its strings, which lets it read this machine's variables. */
  readonly expand?: boolean;
  /** All its values are secrets, whichever options they are for. */
  readonly secret?: boolean;
}

export interface SourceDefinition extends SourceSettings {
  /** Gives a plain object, with keys as in a file. If it throws, the load fails with exit code 23. */
  read(context: {
    readonly cwd: string;
    readonly env: Readonly<Record<string, string | undefined>>;
  }): object | PromiseLike<object>;
  readonly changes?: Changes;
  readonly values?: never;
}

interface FeedDefinition extends SourceSettings {
  /** Any observable of plain objects, each of which replaces the one before. A load takes its first. */
  readonly values: Subscribable<object>;
  readonly read?: never;
  readonly changes?: never;
}

/** Makes a source from a function, or from an observable of objects. Its origins have the kind `remote`. */
export function defineSource(definition: SourceDefinition | FeedDefinition): Source {
  const identity = { kind: 'remote', name: definition.name } as const;
  const toReading = objectReader(identity, definition.expand, definition.secret);
  if (definition.values !== undefined) {
    if (typeof definition.values?.subscribe !== 'function' || definition.read || definition.changes)
      throw new TypeError('`values` must be an observable, and takes the place of `read` and `changes`');
    return feed(identity, definition.values, toReading);
  }
  const { changes } = definition;
  return provide({
    ...identity,
    read({ cwd, env }) {
      const result = definition.read({ cwd, env });
      return isThenable(result) ? Promise.resolve(result).then(toReading) : toReading(result);
    },
    observe: changes && ((_context, read) => readOnChange(identity, changes, read)),
  });
}

function readOnChange(
  identity: Pick<Source, 'kind' | 'name'>,
  changes: Changes,
  read: () => Reading | Promise<Reading>,
): ReturnType<Source['observe']> {
  return observable<Reading>((subscriber) => {
    // Readings may overlap. One that ends after a later one is dropped, so values never go back.
    let started = 0;
    let newest = 0;
    function next(): void {
      const turn = ++started;
      const reading = streamOf(read()).subscribe((result) => {
        if (turn < newest) return;
        newest = turn;
        subscriber.next(result);
      });
      subscriber.add(reading);
    }
    const error = (cause: unknown): void => subscriber.next(failedReading(identity, cause));
    subscriber.add(changes.subscribe({ next, error }));
    if (started === 0) next();
  });
}
