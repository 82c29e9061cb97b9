import { rxjs } from '../contract/packages.cjs';
import { failedReading, provide, streamOf } from '../contract/provider.js';
import type { Reading, Source } from '../contract/source.js';
import { objectReading } from './object-reading.js';

/** Any observable, of RxJS or not. Each item means "read again". */
export interface Changes {
  subscribe(observer: { next(): void; error(error: unknown): void }): { unsubscribe(): void } | (() => void);
}

export interface SourceDefinition {
  /** The name in origins and problems. */
  readonly name: string;
  /** Gives a plain object, with keys as in a file. If it throws, the load fails with exit code 23. */
  read(context: {
    readonly cwd: string;
    readonly env: Readonly<Record<string, string | undefined>>;
  }): object | PromiseLike<object>;
  readonly changes?: Changes;
  /** Expands placeholders in its strings, which lets it read this machine's variables. */
  readonly expand?: boolean;
}

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as { then?: unknown } | null | undefined)?.then === 'function';

/** Makes a source from a function. Its origins have the kind `remote`. */
export function defineSource(definition: SourceDefinition): Source {
  const identity = { kind: 'remote', name: definition.name } as const;
  const toReading = (object: unknown): Reading => objectReading(identity, object, definition.expand);
  return provide({
    ...identity,
    read({ cwd, env }) {
      const result = definition.read({ cwd, env });
      return isThenable(result) ? Promise.resolve(result).then(toReading) : toReading(result);
    },
    observe: (_context, read) =>
      new (rxjs().Observable)<Reading>((subscriber) => {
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
        subscriber.add(definition.changes?.subscribe({ next, error }));
        if (started === 0) next();
      }),
  });
}
