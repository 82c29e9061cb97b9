// Follows the files of several sources as one: all are read in one tick, and their readings are handed on together.
import { rxjs } from '../contract/packages.cjs';
import type { Fault, FileWatcher, Reading } from '../contract/source.js';
import { bursts } from './bursts.js';
import { folderEvents, type Hint } from './folder-events.js';
import { halfSaves } from './half-saves.js';
import { isAtRest, isWhole } from './is-whole.js';
import { say } from './messages.js';
import { movedPaths, seemsUnchanged, survey, type Survey } from './survey.js';

/** The milliseconds without an event after which a write in place, or a change of several files, counts as over. */
const SETTLE = 20;
/** The same for the one file there is, when it was replaced whole. */
const SETTLE_RENAME = 3;
/** How long a look is put off, time and again, while a folder's watcher is starting. */
const READY_WAIT = 2;
/** How often every path is checked, for the changes that give no event. */
const CHECK_INTERVAL = 1000;
const FALLBACK_INTERVAL = 250;

export interface Hub extends FileWatcher {
  /** With `first`, a reading that the caller already has, only what differs from it is emitted. */
  follow(read: () => Reading, first?: Reading): ReturnType<FileWatcher['follow']>;
  close(): Promise<void>;
}

interface Follower {
  read(): Reading;
  emit(reading: Reading): void;
  /** Its latest reading, which may not have been emitted. */
  reading?: Reading;
  /** The content of the last one that was. */
  emitted?: string;
}

const pathsOf = (reading?: Reading): string[] => reading?.lookups.flatMap(({ paths = [] }) => paths) ?? [];

/** The same text for readings of the same bytes. A layer's tree follows from its text. */
const contentOf = ({ layers, faults, lookups }: Reading): string =>
  JSON.stringify([layers.map((layer) => layer.source?.text ?? layer), faults, lookups]);

/** With `poll`, the paths are checked at that interval and no events are used. A hub never keeps the process alive. */
export function openHub(poll?: number): Hub {
  const followers = new Set<Follower>();
  const timing = bursts(look);
  const saves = halfSaves();
  const events = folderEvents(onHint, fallBack);
  let usesEvents = poll === undefined;
  let checks = setInterval(check, poll ?? CHECK_INTERVAL).unref();
  let warning: Fault | undefined;
  /** The disk as it was at the last look. */
  let known = survey([]);
  /** The disk as it was when a change that gave no event was found, while that change settles. */
  let suspected: Survey | undefined;

  function onHint(hint: Hint): void {
    if (hint === 'ready') return timing.hint(0);
    const isAlone = (): boolean => [...known.stamps.values()].filter(({ isFile }) => isFile).length === 1;
    timing.hint(hint === 'renamed' && isAlone() ? SETTLE_RENAME : SETTLE);
  }

  function fallBack(error: unknown): void {
    if (!usesEvents) return;
    usesEvents = false;
    events.listenTo(new Map());
    clearInterval(checks);
    checks = setInterval(check, FALLBACK_INTERVAL).unref();
    const cause = (error as { code?: string } | null)?.code ?? String(error);
    const says = say('watch.polling', { cause, interval: FALLBACK_INTERVAL });
    warning = { code: 'polling', says, hint: say('watch.polling-hint') };
    timing.hint(0);
  }

  function check(): void {
    if (timing.isPending() || (usesEvents && !known.isRecent && seemsUnchanged(known))) return;
    const now = survey(known.stamps.keys());
    const hasMoved = movedPaths(known, now).length > 0;
    if (hasMoved) events.distrust();
    if (!hasMoved && !known.isRecent) return void (known = { ...known, witnesses: now.witnesses });
    suspected = now;
    timing.hint(SETTLE);
  }

  function readAll(): Reading[] {
    return Array.from(followers, (follower) => {
      if (!follower.reading || pathsOf(follower.reading).length > 0) follower.reading = follower.read();
      return follower.reading;
    });
  }

  function look({ isCalm, isOverdue }: { isCalm: boolean; isOverdue: boolean }): void {
    if (!events.isReady() && !isOverdue) return timing.resume(READY_WAIT);
    const before = survey(known.stamps.keys());
    // Where there are no events, only the stamps can tell that a write is still going on.
    const isMoving = suspected !== undefined && movedPaths(suspected, before).length > 0;
    suspected = isMoving ? before : undefined;
    if (isMoving && !isOverdue) return timing.resume(SETTLE);

    const readings = readAll();
    const after = survey(readings.flatMap(pathsOf));
    known = { ...after, isRecent: before.isRecent || after.isRecent };
    saves.notice(before);
    saves.notice(after);
    if (usesEvents) events.listenTo(after.folders);

    const hasRested = isAtRest(before, after) && events.isReady();
    if (isOverdue ? !isWhole(before, after, readings) : !hasRested) {
      suspected = after;
      return timing.resume(known.isRecent ? SETTLE : 0);
    }
    const wait = saves.waitFor(readings, after);
    if (wait > 0) return isCalm && !isMoving ? timing.later(wait) : timing.resume(0);
    if (isMoving || !hasRested) timing.hint(SETTLE);
    emitAll();
  }

  function emitAll(): void {
    const all = [...followers];
    const warned = warning && all.find(({ reading }) => pathsOf(reading).length > 0);
    for (const follower of all) {
      const own = follower.reading!;
      const reading = follower === warned ? { ...own, faults: [...own.faults, warning!] } : own;
      const content = contentOf(reading);
      if (content === follower.emitted) continue;
      follower.emitted = content;
      follower.emit(reading);
    }
  }

  return {
    follow: (read, first) =>
      new (rxjs().Observable)<Reading>((subscriber) => {
        const emit = (reading: Reading): void => subscriber.next(reading);
        const follower: Follower = { read, emit, emitted: first && contentOf(first) };
        followers.add(follower);
        timing.hint(0);
        return () => followers.delete(follower);
      }),
    close() {
      usesEvents = false;
      clearInterval(checks);
      timing.stop();
      return events.close();
    },
  };
}
