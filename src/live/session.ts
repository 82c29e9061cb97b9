// All that a watch holds open, from before its first snapshot until it is closed.
import { fromEvent, share, Subscription, type Observable } from 'rxjs';
import { hasFileSystem } from '../../sources/contract/host.js';
import { openHub } from '../../sources/watch/hub.js';
import { keepAlive } from '../../sources/watch/keep-alive.js';
import type { Plan } from '../load/plan.js';
import type { WatchOptions } from './live.js';
import { openTurns, type Turns } from './turns.js';

export interface Session {
  readonly turns: Turns;
  /** All that is to be released on `close`. */
  readonly held: Subscription;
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

export function openSession(plan: Plan, { poll, settle, persistent, signal }: WatchOptions): Session {
  const hub = hasFileSystem() ? openHub({ poll, settle }) : undefined;
  const turns = openTurns(plan, { ...plan.context, watcher: hub });
  const held = new Subscription(turns.close);
  async function close(): Promise<void> {
    const closing = hub?.close();
    try {
      held.unsubscribe();
    } finally {
      await closing;
    }
  }
  if (persistent !== false) held.add(keepAlive());
  if (signal) held.add(eventsOf(signal, 'abort').subscribe(() => void close()));
  // A source may abort while it is first asked.
  if (signal?.aborted) void close();
  return { turns, held, close };
}
