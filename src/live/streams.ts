// The streams that a program gets: a subscriber that fails harms no other, and `for await` can read them.
import { Observable, type Observer, type Operator, type Subscription } from 'rxjs';

type Consumer<Item> = Partial<Observer<Item>> | ((item: Item) => void) | null;

/** `handler`, with what it throws or its promise rejects with handed to `report`. */
export function guard<Given extends unknown[]>(
  handler: (...given: Given) => unknown,
  report: (error: unknown) => void,
): (...given: Given) => void {
  return (...given) => {
    try {
      const result = handler(...given);
      if (result instanceof Promise) result.catch(report);
    } catch (failure) {
      report(failure);
    }
  };
}

/**
 * An observable that hands its subscribers' failures to `report`, where RxJS would throw them as uncaught exceptions.
 * So does every observable that is piped from it.
 */
export class Guarded<Item> extends Observable<Item> {
  readonly #report: (error: unknown) => void;

  constructor(source: Observable<Item>, report: (error: unknown) => void) {
    super((subscriber) => source.subscribe(subscriber));
    this.#report = report;
  }

  override lift<Result>(operator?: Operator<Item, Result>): Observable<Result> {
    return new Guarded(super.lift(operator), this.#report);
  }

  override subscribe(
    consumer?: Consumer<Item>,
    error?: ((error: unknown) => void) | null,
    complete?: (() => void) | null,
  ): Subscription {
    // An operator's subscriber, from any copy of RxJS, catches for itself and must stay linked to its subscription.
    if (consumer && 'add' in consumer && 'unsubscribe' in consumer) return super.subscribe(consumer);
    const observer = typeof consumer === 'object' && consumer ? consumer : { next: consumer, error, complete };
    const guarded = <Given extends unknown[]>(handler?: ((...given: Given) => unknown) | null) =>
      guard((...given: Given) => handler?.apply(observer, given), this.#report);
    return super.subscribe({
      next: guarded(observer.next),
      error: guarded(observer.error ?? this.#report),
      complete: guarded(observer.complete),
    });
  }
}

/** Each item of a stream that never errors, in order. Those still waiting when it ends are dropped. */
export function iterate<Item>(items$: Observable<Item>): AsyncIterableIterator<Item> {
  let subscription: Subscription | undefined;

  async function* items(): AsyncGenerator<Item, void> {
    const waiting: Item[] = [];
    let wake = (): void => undefined;
    subscription = items$.subscribe((item) => {
      waiting.push(item);
      wake();
    });
    subscription.add(() => wake());
    while (!subscription.closed) {
      if (waiting.length > 0) yield waiting.shift()!;
      else await new Promise<void>((done) => (wake = done));
    }
  }

  const generator = items();
  return {
    next: () => generator.next(),
    // A generator's own `return` would queue behind a `next` that is still waiting.
    return: () => (subscription?.unsubscribe(), generator.return()),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
