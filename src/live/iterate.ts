import type { Observable } from 'rxjs';

/** Each item of a stream that never errors, in order. Those still waiting when it ends are dropped. */
export async function* iterate<Item>(items$: Observable<Item>): AsyncGenerator<Item, void> {
  const waiting: Item[] = [];
  let wake = (): void => undefined;
  const subscription = items$.subscribe((item) => {
    waiting.push(item);
    wake();
  });
  subscription.add(() => wake());
  try {
    while (!subscription.closed) {
      if (waiting.length > 0) yield waiting.shift()!;
      else await new Promise<void>((done) => (wake = done));
    }
  } finally {
    subscription.unsubscribe();
  }
}
