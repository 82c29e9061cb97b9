// The latest revisions and rejections of a watch. It keeps no snapshot, and so no secret.
import type { Problem } from '../../sources/contract/source.js';
import { maskUrlPasswords } from '../../sources/text/url-password.js';
import type { Change, Live, LiveSnapshot } from '../live/live.js';
import type { ConfigError } from '../report/problems.js';
import { discloser, served } from './disclose.js';

/** How many events are kept, and how many changes or problems of each. */
const KEPT = 100;

export type Event = {
  readonly time: string;
  /** How many more changes or problems there were. */
  readonly omitted?: number;
} & (
  | { readonly event: 'snapshot'; readonly revision: number; readonly changes: readonly Change[] }
  | { readonly event: 'rejected'; readonly problems: readonly Problem[] }
);

export interface History {
  /** Oldest first. It is a new list after each event. */
  readonly events: readonly Event[];
  readonly rejections: number;
}

/** Follows `live` from now until it is closed. */
export function historyOf(live: Live): History {
  const history = { events: [] as readonly Event[], rejections: 0 };
  const now = (): string => new Date().toISOString();

  function add(event: Event, count: number): void {
    history.events = [...history.events.slice(1 - KEPT), count > KEPT ? { ...event, omitted: count - KEPT } : event];
  }

  function onSnapshot({ revision, changes: all }: LiveSnapshot): void {
    const changes = all
      .slice(0, KEPT)
      .map(({ path, from, to }) => ({ path: maskUrlPasswords(path), from: served(from), to: served(to) }));
    add({ event: 'snapshot', time: now(), revision, changes }, all.length);
  }

  function onRejection({ problems: all }: ConfigError): void {
    history.rejections += 1;
    const problems = all.slice(0, KEPT).map(discloser(live.current.explain()).problem);
    add({ event: 'rejected', time: now(), problems }, all.length);
  }

  live.snapshots$.subscribe(onSnapshot);
  if (live.error) onRejection(live.error);
  live.refusals$.subscribe(onRejection);
  return history;
}
