// When to read the files, and when to hand the readings on: a state machine with no clock and no disk of its own.
//
//   idle ──hint──▶ settling ──▶ look ──▶ idle, and the readings are handed on
//                  ▲  ▲          │ │
//                  │  └──────────┘ │ something still moves
//                  └── holding ◀───┘ the readings look like half a save
//
// A look wants files that are at rest. Under constant writes they never are, so once it is overdue it asks for less.
import type { Reading } from '../contract/source.js';
import { isAtRest, isWhole } from './is-whole.js';
import { movedPaths, type Survey } from './survey.js';

/** The milliseconds without an event after which a write in place, or a change of several files, counts as over. */
export const SETTLE = 20;
/** The longest that constant writes put off a look, unless ten quiet times are longer. */
const MAX_WAIT = 250;
/** How long a look is put off, time and again, while a folder's watcher is starting. */
const READY_WAIT = 2;

/** A burst of hints from `first` to `last`, which is over after `quiet` milliseconds without one. */
interface Settling {
  readonly is: 'settling';
  readonly first: number;
  readonly last: number;
  readonly quiet: number;
  /** The disk as last seen, if it moved with no event. Only its stamps can then tell that a write goes on. */
  readonly seen?: Survey;
}

/** A hint that comes while holding carries on the burst before, which ran for `spent` milliseconds. */
export type Phase = { readonly is: 'idle' } | Settling | { readonly is: 'holding'; until: number; spent: number };

export interface Files {
  /** Every folder's watcher has started. */
  isHeard(): boolean;
  survey(): Survey;
  /** How long ago the stamps say that a file changed, of those that moved since they were read, and its quiet time. */
  lastChange(now: Survey): { age: number; quiet: number };
  /** Reads them all, and surveys what that looked at. */
  read(before: Survey): { readings: readonly Reading[]; after: Survey };
  /** The milliseconds for which `readings` should still be held back. */
  holdFor(readings: readonly Reading[], after: Survey): number;
}

export const IDLE: Phase = { is: 'idle' };

export function hinted(phase: Phase, now: number, quiet: number, seen?: Survey): Settling {
  if (phase.is === 'settling') return { ...phase, last: now, quiet: Math.max(quiet, phase.quiet) };
  return { is: 'settling', first: now - (phase.is === 'holding' ? phase.spent : 0), last: now, quiet, seen };
}

const overdueAt = ({ first, quiet }: Settling): number => first + Math.max(MAX_WAIT, 10 * quiet);

/** The time of the next `step`. */
export function dueAt(phase: Phase): number {
  if (phase.is === 'settling') return Math.min(phase.last + phase.quiet, overdueAt(phase));
  return phase.is === 'holding' ? phase.until : Infinity;
}

export interface Step {
  readonly phase: Phase;
  /** The latest readings are to be handed on. */
  readonly emits?: boolean;
}

type Clock = () => number;

/** The same burst, with its next look `quiet` milliseconds from now. With 0, that is as soon as can be. */
function putOff(burst: Settling, clock: Clock, quiet: number, seen: Survey | undefined): Step {
  return { phase: { ...(quiet > 0 ? hinted(burst, clock(), quiet) : burst), seen } };
}

/** The files moved while they were read. If their times are too fresh to show a second change, that takes a pause. */
function readAgain(burst: Settling, clock: Clock, before: Survey, after: Survey): Step {
  return putOff(burst, clock, before.isRecent || after.isRecent ? SETTLE : 0, after);
}

function hold(burst: Settling, clock: Clock, time: number): Step {
  return { phase: { is: 'holding', until: clock() + time, spent: burst.last - burst.first } };
}

/** Whether a write goes on that gives no events. */
const movesUnheard = ({ seen }: Settling, now: Survey): boolean => !!seen && movedPaths(seen, now).length > 0;

/** The events have stopped. The files are read once their stamps agree, and count if nothing moved meanwhile. */
function lookAtRest(burst: Settling, now: number, clock: Clock, files: Files): Step {
  if (!files.isHeard()) return putOff(burst, clock, READY_WAIT, burst.seen);
  const before = files.survey();
  if (movesUnheard(burst, before)) return putOff(burst, clock, SETTLE, before);
  // Silence is not enough: macOS gives its events in batches, 50 ms apart.
  const { age, quiet } = files.lastChange(before);
  if (age < quiet) return { phase: hinted(burst, now - age, quiet) };

  const { readings, after } = files.read(before);
  if (!isAtRest(before, after) || !files.isHeard()) return readAgain(burst, clock, before, after);
  const time = files.holdFor(readings, after);
  return time > 0 ? hold(burst, clock, time) : { phase: IDLE, emits: true };
}

/** The writes have gone on for too long. Readings count if they are whole, and a new burst follows the writes further. */
function lookOverdue(burst: Settling, now: number, clock: Clock, files: Files): Step {
  const before = files.survey();
  const seen = movesUnheard(burst, before) ? before : undefined;
  const { age, quiet } = files.lastChange(before);

  const { readings, after } = files.read(before);
  if (!isWhole(before, after, readings)) return readAgain(burst, clock, before, after);
  const time = files.holdFor(readings, after);
  const nextBurst = hinted(IDLE, clock(), Math.max(SETTLE, burst.quiet), seen);
  if (time <= 0) {
    const hasEnded = !seen && age >= quiet && isAtRest(before, after) && files.isHeard();
    return { phase: hasEnded ? IDLE : nextBurst, emits: true };
  }
  if (!seen && now >= burst.last + burst.quiet) return hold(burst, clock, time);
  // The next moment may show the file whole. If a few do not, it is one long write.
  return now < overdueAt(burst) + SETTLE ? putOff(burst, clock, 0, seen) : { phase: nextBurst };
}

/** What follows `phase`, now that its time has come. */
export function step(phase: Phase, clock: Clock, files: Files): Step {
  const now = clock();
  if (now < dueAt(phase)) return { phase };
  if (phase.is !== 'settling') return { phase: hinted(phase, now, 0) };
  return now < overdueAt(phase) ? lookAtRest(phase, now, clock, files) : lookOverdue(phase, now, clock, files);
}
