// The latest events of a watch, within a bound in bytes. It keeps no snapshot, and so no secret and no file.
import type { Problem } from '../../sources/contract/source.js';
import { maskUrlPasswords } from '../../sources/text/url-password.js';
import type { Change, Live, LiveSnapshot } from '../live/live.js';
import { outcomeOf } from '../load/snapshot.js';
import type { ConfigError } from '../report/problems.js';
import { jsonText, valueText } from '../report/text.js';
import { isContainer } from '../secrets/mask.js';
import { served, servedProblems } from './disclose.js';
import { excerpt } from './excerpt.js';

/** How many events are kept, and how many changes or problems of each. */
const KEPT = 100;
/** The bytes of JSON that all events may take, and that one may. */
const [MOST_BYTES, MOST_EVENT_BYTES] = [512 * 1024, 64 * 1024];
/** The characters that are kept of one value or message. */
const LONGEST = 1000;

/** With `cut`, its sides are texts: the part of each value around their first difference. */
export type KeptChange = Change & { readonly cut?: true };

export type Event = {
  readonly time: string;
  /** How many more changes or problems there were. */
  readonly omitted?: number;
} & (
  | {
      readonly event: 'snapshot';
      readonly revision: number;
      readonly changes: readonly KeptChange[];
      /** It ended a rejection. */
      readonly recovered?: true;
    }
  | { readonly event: 'rejected'; readonly problems: readonly Problem[] }
  /** A rejection ended, and the values are those from before it. */
  | { readonly event: 'recovered'; readonly revision: number }
);

export interface History {
  /** Oldest first. It is a new list after each event. */
  readonly events: readonly Event[];
  readonly rejections: number;
  /** The watch has been closed. */
  readonly closed: boolean;
}

const bytesOf = (data: unknown): number => new TextEncoder().encode(jsonText(data, 2)).length;

/** A copy that shares nothing with `data`. A string that was sliced out of a file would keep all of the file alive. */
function detached<Data>(data: Data): Data {
  if (Array.isArray(data)) return data.map(detached) as Data;
  if (isContainer(data))
    return Object.fromEntries(Object.entries(data).map(([key, member]) => [key, detached(member)])) as Data;
  return typeof data === 'string' || Object(data) === data ? (JSON.parse(jsonText(data)) as Data) : data;
}

function keptChange(change: Change): KeptChange {
  const path = maskUrlPasswords(change.path);
  try {
    const [from, to] = [served(change.from), served(change.to)];
    const [old, now] = [from, to].map((side) => (side === undefined ? undefined : valueText(side)));
    if (Math.max(old?.length ?? 0, now?.length ?? 0) <= LONGEST) return { path, from, to };
    return { path, from: old && excerpt(old, LONGEST, now), to: now && excerpt(now, LONGEST, old), cut: true };
  } catch {
    // A value of the program's own may refuse to be written.
    return { path, from: '…', to: '…', cut: true };
  }
}

const keptProblem = ({ message, choices, expected, ...rest }: Problem): Problem =>
  message.length > LONGEST ? { ...rest, message: excerpt(message, LONGEST) } : { ...rest, message, choices, expected };

/** The first of `items` that fit in one event. */
function fitting<Item>(items: readonly Item[]): Item[] {
  let bytes = 0;
  return items.filter((item) => (bytes += bytesOf(item)) <= MOST_EVENT_BYTES);
}

const omitting = (count: number): Pick<Event, 'omitted'> => (count > 0 ? { omitted: count } : {});

/** Follows `live` from now until it is closed. */
export function historyOf(live: Live): History {
  const history = { events: [] as readonly Event[], rejections: 0, closed: false };
  const sizes: number[] = [];
  let isRejected = false;
  const now = (): string => new Date().toISOString();

  function add(event: Event): void {
    const events = [...history.events, detached(event)];
    sizes.push(bytesOf(event));
    while (sizes.length > KEPT || sizes.reduce((sum, size) => sum + size) > MOST_BYTES) {
      sizes.shift();
      events.shift();
    }
    history.events = events;
  }

  /** Whether a rejection has ended since the last event. */
  function hasRecovered(): boolean {
    const wasRejected = isRejected;
    isRejected &&= live.error !== undefined;
    return wasRejected && !isRejected;
  }

  function onSnapshot({ revision, changes: all }: LiveSnapshot): void {
    const changes = fitting(all.slice(0, KEPT).map(keptChange));
    const more = { ...omitting(all.length - changes.length), ...(hasRecovered() && ({ recovered: true } as const)) };
    add({ event: 'snapshot', time: now(), revision, changes, ...more });
  }

  function onRejection(error: ConfigError): void {
    history.rejections += 1;
    isRejected = true;
    const problems = fitting(servedProblems(error, outcomeOf(live.current)!, KEPT).map(keptProblem));
    add({ event: 'rejected', time: now(), problems, ...omitting(error.problems.length - problems.length) });
  }

  live.snapshots$.subscribe({ next: onSnapshot, complete: () => (history.closed = true) });
  if (live.error) onRejection(live.error);
  live.refusals$.subscribe(onRejection);
  live.errors$.subscribe(() => {
    if (hasRecovered()) add({ event: 'recovered', time: now(), revision: live.current.revision });
  });
  return history;
}
