// Follows the files of several sources as one: all are read in one tick, and their readings are handed on together.
import { Observable } from 'rxjs';
import type { Fault, FileWatcher, Reading } from '../contract/source.js';
import { folderEvents, type Hint } from './folder-events.js';
import { halfSaves } from './half-saves.js';
import { say } from './messages.js';
import { dueAt, hinted, IDLE, SETTLE, step, type Files } from './phases.js';
import { movedPaths, seemsUnchanged, survey, type Survey } from './survey.js';

/** The quiet time, in milliseconds, for the one file there is, when it was replaced whole. */
const SETTLE_RENAME = 3;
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
  const saves = halfSaves();
  const events = folderEvents(onHint, fallBack);
  let usesEvents = poll === undefined;
  let checks = setInterval(check, poll ?? CHECK_INTERVAL).unref();
  let warning: Fault | undefined;
  /** The disk as it was at the last look. */
  let known = survey([]);
  let phase = IDLE;
  let timer: NodeJS.Timeout | undefined;
  let isClosed = false;

  const files: Files = {
    isHeard: events.isReady,
    survey: () => survey(known.stamps.keys()),
    read,
    holdFor: saves.waitFor,
  };

  function schedule(): void {
    clearTimeout(timer);
    if (isClosed || phase.is === 'idle') return;
    // Timers run before I/O. The immediate lets events in that came while the process was busy.
    timer = setTimeout(() => setImmediate(advance), Math.max(1, Math.ceil(dueAt(phase) - performance.now()))).unref();
  }

  function advance(): void {
    if (isClosed) return;
    const [next, emits] = step(phase, () => performance.now(), files);
    phase = next;
    schedule();
    if (emits) emitAll();
  }

  function hint(quiet: number, seen?: Survey): void {
    const wasSettling = phase.is === 'settling';
    phase = hinted(phase, performance.now(), quiet, seen);
    if (!wasSettling) schedule();
  }

  function onHint(event: Hint): void {
    const isAlone = (): boolean => [...known.stamps.values()].filter(({ isFile }) => isFile).length === 1;
    hint(event === 'ready' ? 0 : event === 'renamed' && isAlone() ? SETTLE_RENAME : SETTLE);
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
    hint(0);
  }

  function check(): void {
    if (phase.is === 'settling' || (usesEvents && !known.isRecent && seemsUnchanged(known))) return;
    const now = survey(known.stamps.keys());
    const hasMoved = movedPaths(known, now).length > 0;
    if (hasMoved) events.distrust();
    if (!hasMoved && !known.isRecent) return void (known = { ...known, witnesses: now.witnesses });
    hint(SETTLE, now);
  }

  function read(before: Survey): ReturnType<Files['read']> {
    const readings = Array.from(followers, (follower) => {
      if (!follower.reading || pathsOf(follower.reading).length > 0) follower.reading = follower.read();
      return follower.reading;
    });
    const after = survey(readings.flatMap(pathsOf));
    known = { ...after, isRecent: before.isRecent || after.isRecent };
    [before, after].forEach(saves.notice);
    if (usesEvents) events.listenTo(after.folders);
    return { readings, after };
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
      new Observable<Reading>((subscriber) => {
        const emit = (reading: Reading): void => subscriber.next(reading);
        const follower: Follower = { read, emit, emitted: first && contentOf(first) };
        followers.add(follower);
        hint(0);
        return () => followers.delete(follower);
      }),
    close() {
      [isClosed, usesEvents] = [true, false];
      clearInterval(checks);
      clearTimeout(timer);
      return events.close();
    },
  };
}
