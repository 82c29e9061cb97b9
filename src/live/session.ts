// All that a watch holds open, from before its first snapshot until it is closed.
import { fromEvent, share, Subscription, type Observable } from 'rxjs';
import type { Hub } from '../../sources/watch/hub.js';
import type { Readings } from '../load/further.js';
import type { Plan } from '../load/plan.js';
import { openTurns, type Turns } from './turns.js';

export interface Session {
  readonly turns: Turns;
  /** What is released at once on `close`. */
  readonly held: Subscription;
  /** Keeps the leases behind `readings` alive, until the function that it gives is called, or to the end of `close`. */
  hold(readings: Readings): () => void;
  /** Has `close` call `closer` and wait for it. */
  closeWith(closer: () => Promise<void>): void;
  close(): Promise<void>;
}

const shared = new WeakMap<object, Map<string, Observable<unknown>>>();

/** The events of one name. All watches share a listener, since Node takes more than ten of them for a leak. */
export function eventsOf(target: NodeJS.Process | AbortSignal, name: string): Observable<unknown> {
  const streams = shared.get(target) ?? new Map<string, Observable<unknown>>();
  shared.set(target, streams);
  if (!streams.has(name)) streams.set(name, fromEvent(target as AbortSignal, name).pipe(share()));
  return streams.get(name)!;
}

/** With no `hub`, files are read and not followed. */
export function openSession(plan: Plan, hub?: Hub): Session {
  const turns = openTurns(plan, { ...plan.context, watcher: hub });
  const held = new Subscription(turns.close);
  const closers = hub ? [hub.close] : [];
  const holds = new Set<() => void>();
  /** The leases that are being given back. */
  const revoking = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;

  function hold({ further }: Readings): () => void {
    if (further.size === 0) return () => undefined;
    const leases = [...further.values()].flatMap((reading) => reading.hold?.() ?? []);
    function release(): void {
      if (!holds.delete(release)) return;
      for (const revocation of leases.flatMap((giveBack) => giveBack() ?? [])) {
        revoking.add(revocation);
        void revocation.finally(() => revoking.delete(revocation));
      }
    }
    holds.add(release);
    return release;
  }

  async function closeAll(): Promise<void> {
    await Promise.all(closers.splice(0).map((closer) => closer()));
    holds.forEach((release) => release());
    await Promise.all(revoking);
  }

  async function close(): Promise<void> {
    closing ??= closeAll();
    try {
      held.unsubscribe();
    } finally {
      await closing;
    }
  }
  return { turns, held, hold, closeWith: (closer) => void closers.push(closer), close };
}
