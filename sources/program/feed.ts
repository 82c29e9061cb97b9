// A source whose readings are the items of a program's own observable.
import { observable } from '../contract/observable.js';
import { failedReading, provide } from '../contract/provider.js';
import type { Reading, Source, SourceContext } from '../contract/source.js';

/** Any observable, of RxJS or not. */
export interface Subscribable<Item> {
  subscribe(observer: {
    next(item: Item): void;
    error(error: unknown): void;
    complete(): void;
  }): { unsubscribe(): void } | (() => void);
}

type Identity = Pick<Source, 'kind' | 'name'>;

export function feed(identity: Identity, values: Subscribable<object>, toReading: (item: unknown) => Reading): Source {
  /** The latest reading of each load or watch. A subject does not say it again on a reload. */
  const latest = new WeakMap<object, Reading>();
  /** Those whose stream has ended. A new subscription may start it afresh, and is waited for. */
  const ended = new WeakSet<object>();

  function readingOf(item: unknown): Reading {
    try {
      return toReading(item);
    } catch (error) {
      return failedReading(identity, error);
    }
  }

  /** Subscribes, and gives the function that unsubscribes. There is a reading before `end`, if only a failure. */
  function follow({ pipes: load }: SourceContext, next: (reading: Reading) => void, end?: () => void): () => void {
    let hasGiven = false;
    function give(reading: Reading): void {
      hasGiven = true;
      latest.set(load, reading);
      ended.delete(load);
      next(reading);
    }
    function finish(last?: Reading): void {
      if (last) give(last);
      ended.add(load);
      end?.();
    }
    const subscription = values.subscribe({
      next: (item) => give(readingOf(item)),
      error: (cause) => finish(failedReading(identity, cause)),
      complete: () =>
        finish(hasGiven ? undefined : (latest.get(load) ?? failedReading(identity, 'it ended with no value'))),
    });
    if (!hasGiven && latest.has(load) && !ended.has(load)) give(latest.get(load)!);
    return () => (typeof subscription === 'function' ? subscription() : subscription.unsubscribe());
  }

  return provide({
    ...identity,
    read(context): Reading | Promise<Reading> {
      let first: Reading | undefined;
      let onReading = (reading: Reading): unknown => (first ??= reading);
      const stop = follow(context, (reading) => onReading(reading));
      if (!first) return new Promise<Reading>((done) => (onReading = done)).finally(stop);
      stop();
      return first;
    },
    observe: (context) =>
      observable<Reading>((subscriber) =>
        follow(
          context,
          (reading) => subscriber.next(reading),
          () => subscriber.complete(),
        ),
      ),
  });
}
