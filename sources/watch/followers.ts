// The sources that a hub reads, and what each has been given.
import { Observable } from 'rxjs';
import type { Fault, Reading } from '../contract/source.js';
import { isSameList } from '../contract/unchanged.js';

interface Follower {
  read(): Reading;
  emit(reading: Reading): void;
  /** Its latest reading, which may not have been emitted. */
  reading?: Reading;
  /** The last one that was. */
  emitted?: Reading;
}

export interface Followers {
  /** With `first`, a reading that the caller already has, only what differs from it is emitted. */
  follow(read: () => Reading, first?: Reading): Observable<Reading>;
  readAll(): Reading[];
  /** Hands on each latest reading that is new. `warning` goes with the first that looked at a file. */
  emitAll(warning?: Fault): void;
  /** Whether the system refused one of the latest readings. */
  haveFailed(): boolean;
}

const isSameData = (a: object, b: object): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

/** A source gives the very same layer while all the files that went into it hold the same bytes. */
const isSameReading = (a: Reading, b: Reading): boolean =>
  isSameList(a.layers, b.layers) && isSameData(a.faults, b.faults) && isSameList(a.lookups, b.lookups, isSameData);

const hasPaths = (reading?: Reading): boolean => !!reading?.lookups.some(({ paths }) => paths?.length);

/** `onJoin` is told of each new follower, and `onUse` of each reading that has become part of a good snapshot. */
export function followers(onJoin: () => void, onUse: (reading: Reading) => void): Followers {
  const all = new Set<Follower>();

  function emitAll(warning?: Fault): void {
    const warned = warning && [...all].find(({ reading }) => hasPaths(reading));
    for (const follower of [...all]) {
      const own = follower.reading!;
      const reading = follower === warned ? { ...own, faults: [...own.faults, warning!] } : own;
      if (follower.emitted && isSameReading(follower.emitted, reading)) continue;
      follower.emitted = reading;
      follower.emit({ ...reading, onAccepted: () => (onUse(own), own.onAccepted?.()) });
    }
  }

  return {
    follow: (read, first) =>
      new Observable<Reading>((subscriber) => {
        const emit = (reading: Reading): void => subscriber.next(reading);
        const follower: Follower = { read, emit, emitted: first };
        all.add(follower);
        if (first) onUse(first);
        onJoin();
        return () => all.delete(follower);
      }),
    readAll: () =>
      Array.from(all, (follower) => {
        const { reading } = follower;
        const isFinal = reading && !reading.isOutage && !hasPaths(reading);
        return (follower.reading = isFinal ? reading : follower.read());
      }),
    emitAll,
    haveFailed: () => [...all].some(({ reading }) => reading?.faults.some(({ code }) => code === 'unreadable')),
  };
}
