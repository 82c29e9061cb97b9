import type { Observable, Subscription } from 'rxjs';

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
