// Follows the files of several sources as one: all are read in one tick, and their readings are handed on together.
import type { Fault, FileWatcher } from '../contract/source.js';
import { folderEvents, type Hint } from './folder-events.js';
import { followers, type Followers } from './followers.js';
import { halfSaves } from './half-saves.js';
import { say } from './messages.js';
import { dueAt, hinted, IDLE, SETTLE, step, type Files } from './phases.js';
import { retries } from './retries.js';
import { movedPaths, seemsUnchanged, survey, type Survey } from './survey.js';
import { surveyor } from './surveyor.js';
import { hasRealTimers } from './timers.js';
import { writes } from './writes.js';

/** The quiet time, in milliseconds, for the one file there is, when it was replaced whole. */
const SETTLE_RENAME = 3;
/** How often every path is checked, for the changes that give no event. */
const CHECK_INTERVAL = 1000;
const FALLBACK_INTERVAL = 250;

export interface Hub extends FileWatcher {
  readonly follow: Followers['follow'];
  close(): Promise<void>;
}

export interface HubOptions {
  /** The paths are checked at this interval, and no events are used. */
  readonly poll?: number;
  /** The quiet time after every change. */
  readonly settle?: number;
}

/** A hub never keeps the process alive. */
export function openHub({ poll, settle }: HubOptions = {}): Hub {
  const events = folderEvents(onEvent, fallBack);
  const [saves, inPlace] = [halfSaves(), writes(events.lastAt)];
  const sources = followers(onJoin, inPlace.use);
  // No event says that a descriptor is free again, or that a mount answers.
  const retry = retries(() => hint(0));
  let usesEvents = poll === undefined;
  let checks = checkEvery(poll ?? CHECK_INTERVAL);
  let warning: Fault | undefined;
  const disk = surveyor(events.isQuiet);
  let phase = IDLE;
  let timer: NodeJS.Timeout | undefined;
  let joining: Promise<void> | undefined;
  let isClosed = false;

  function quietAfter(isRename: boolean): number {
    const isAlone = (): boolean => [...disk.known.stamps.values()].filter(({ isFile }) => isFile).length === 1;
    return settle ?? (isRename && isAlone() ? SETTLE_RENAME : SETTLE);
  }

  const files: Files = {
    isHeard: events.isReady,
    survey: disk.look,
    lastChange(now) {
      const { known } = disk;
      const moved = movedPaths(known, now);
      const ages = moved.map((path) => Date.now() - (now.stamps.get(path)!.changedAt ?? 0));
      const isRename = moved.every((path) => now.stamps.get(path)!.inode !== known.stamps.get(path)!.inode);
      // A time in the future is that of another machine's clock, and says nothing.
      return { age: Math.min(...ages.filter((age) => age >= 0)), quiet: quietAfter(isRename) };
    },
    read(before) {
      const { readings, after } = disk.read(before, sources.readAll);
      [before, after].forEach(saves.notice);
      inPlace.notice(after);
      if (usesEvents) events.listenTo(after.folders);
      return { readings, after };
    },
    holdFor: (readings, after) => Math.max(saves.waitFor(readings, after), inPlace.waitFor(readings)),
  };

  function schedule(): void {
    clearTimeout(timer);
    if (isClosed || phase.is === 'idle') return;
    // Timers run before I/O. The immediate lets events in that came while the process was busy.
    timer = setTimeout(() => setImmediate(advance), Math.max(1, Math.ceil(dueAt(phase) - performance.now())));
    timer.unref?.();
  }

  function advance(): void {
    if (isClosed) return;
    const next = step(phase, () => performance.now(), files);
    phase = next.phase;
    schedule();
    if (next.emits) emit();
  }

  function emit(): void {
    events.forget();
    inPlace.forget();
    if (sources.haveFailed()) retry.later();
    else retry.reset();
    sources.emitAll(warning);
  }

  /** Under fake timers no wait would end, so a start or a reload reads at once, as a load does. */
  function onJoin(): void {
    disk.forgetVersions();
    if (hasRealTimers()) return hint(0);
    joining ??= Promise.resolve().then(() => {
      joining = undefined;
      if (isClosed) return;
      files.read(files.survey());
      emit();
    });
  }

  function hint(quiet: number, seen?: Survey): void {
    const wasSettling = phase.is === 'settling';
    phase = hinted(phase, performance.now(), quiet, seen);
    if (!wasSettling) schedule();
  }

  function onEvent(event: Hint): void {
    hint(event === 'ready' ? 0 : quietAfter(event === 'renamed'));
  }

  function fallBack(error: unknown): void {
    if (!usesEvents) return;
    usesEvents = false;
    events.listenTo(new Map());
    clearInterval(checks);
    checks = checkEvery(FALLBACK_INTERVAL);
    const cause = (error as { code?: string } | null)?.code ?? String(error);
    const says = say('watch.polling', { cause, interval: FALLBACK_INTERVAL });
    warning = { code: 'polling', says, hint: say('watch.polling-hint') };
    hint(0);
  }

  function checkEvery(interval: number): NodeJS.Timeout {
    const repeating = setInterval(check, interval);
    repeating.unref?.();
    return repeating;
  }

  function check(): void {
    const { known } = disk;
    if (phase.is === 'settling' || (usesEvents && !known.isRecent && seemsUnchanged(known))) return;
    const now = survey(known.stamps.keys());
    const hasMoved = movedPaths(known, now).length > 0;
    if (hasMoved) events.distrust();
    if (!hasMoved && !known.isRecent) return void (disk.known = { ...known, witnesses: now.witnesses });
    hint(hasMoved ? quietAfter(false) : SETTLE, now);
  }

  return {
    follow: sources.follow,
    versionOf: disk.versionOf,
    close() {
      [isClosed, usesEvents] = [true, false];
      clearInterval(checks);
      clearTimeout(timer);
      retry.reset();
      return events.close();
    },
  };
}
