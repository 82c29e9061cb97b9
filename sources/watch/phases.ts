// When to read the files, and when to hand the readings on: a state machine with no clock and no disk of its own.
//
//   idle ──hint──▶ settling ──▶ look ──▶ idle, and the readings are handed on
//                  ▲  ▲          │ │
//                  │  └──────────┘ │ something still moves
//                  └── holding ◀───┘ the readings look like half a save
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

/** The phase after `phase`, and whether the latest readings are to be handed on. */
export function step(phase: Phase, clock: () => number, files: Files): [Phase, 'emit'?] {
  const now = clock();
  if (now < dueAt(phase)) return [phase];
  if (phase.is !== 'settling') return [hinted(phase, now, 0)];
  const [isCalm, isOverdue] = [now >= phase.last + phase.quiet, now >= overdueAt(phase)];
  const goOn = (quiet: number, seen?: Survey): [Phase] => [
    { ...(quiet ? hinted(phase, clock(), quiet) : phase), seen },
  ];

  if (!files.isHeard() && !isOverdue) return goOn(READY_WAIT, phase.seen);
  const before = files.survey();
  const seen = phase.seen && movedPaths(phase.seen, before).length > 0 ? before : undefined;
  if (seen && !isOverdue) return goOn(SETTLE, seen);
  // Silence is not enough: macOS gives its events in batches, 50 ms apart.
  const { age, quiet } = files.lastChange(before);
  if (age < quiet && !isOverdue) return [hinted(phase, now - age, quiet)];

  const { readings, after } = files.read(before);
  const hasRested = isAtRest(before, after) && files.isHeard();
  if (isOverdue ? !isWhole(before, after, readings) : !hasRested)
    return goOn(before.isRecent || after.isRecent ? SETTLE : 0, after);
  const wait = files.holdFor(readings, after);
  const anew = hinted(IDLE, clock(), Math.max(SETTLE, phase.quiet), seen);
  // Under constant writes the next moment may show the file whole. If a few do not, it is one long write.
  if (wait > 0 && (seen || !isCalm)) return now < overdueAt(phase) + SETTLE ? goOn(0, seen) : [anew];
  if (wait > 0) return [{ is: 'holding', until: clock() + wait, spent: phase.last - phase.first }];
  return [seen || !hasRested || age < quiet ? anew : IDLE, 'emit'];
}
