// What one turn means for the snapshot in use.
import type { Fault } from '../../sources/contract/source.js';
import type { Phrase } from '../../sources/text/phrase.js';
import type { Readings } from '../load/further.js';
import type { Outcome } from '../load/outcome.js';
import { writeDebugReport } from '../load/report.js';
import { snapshotOf } from '../load/snapshot.js';
import { concludeStart } from '../start/start.js';
import { isSameValue } from '../resolve/decode/seal.js';
import { changesBetween } from './changes.js';
import type { Rejection } from './errors.js';
import type { Change, LiveSnapshot } from './live.js';
import type { Turn } from './turns.js';

/** A good snapshot, with what it was made from. */
export interface Accepted {
  readonly snapshot: LiveSnapshot;
  readonly outcome: Outcome;
  readonly readings: Readings;
}

function accepted({ readings, outcome }: Turn, revision: number, changes: readonly Change[]): Accepted {
  const needsRestart = Object.freeze([...outcome.resolution.needsRestart]);
  const snapshot = snapshotOf(outcome, { revision, changes: Object.freeze(changes), needsRestart });
  return { snapshot, outcome, readings };
}

/** An `opt.path` whose file is not there, or may not be used. No source follows that file. */
export const isAboutDisk = ({ says }: Fault): boolean =>
  /^type\.path-(?:file|directory|readable|writable)$/.test((says.fillers?.expected as Phrase | undefined)?.id ?? '');

/** Tells the sources that their readings are in use. A remote must not cache one that a start would refuse. */
export function acknowledge({ outcome, readings }: Accepted): void {
  if (!outcome.heldBack) return outcome.accept();
  for (const { layers, onAccepted } of [...readings.own, ...readings.further.values()])
    if (layers.every(({ kind }) => kind !== 'remote')) onAccepted?.();
}

/** Whether `next` holds an entry back for a problem that `before` did not have. */
export function holdsMoreBack(before: Accepted, next: Accepted): boolean {
  const known = new Set(before.outcome.heldBack?.error.problems.map(({ message }) => message));
  return next.outcome.heldBack?.error.problems.some(({ message }) => !known.has(message)) ?? false;
}

/** Revision 1. It fails as `load` would. A watch that goes on from a load has told its warnings already. */
export function firstRevision(turn: Turn, isAfterLoad: boolean): Accepted {
  const { outcome } = turn;
  if (!isAfterLoad) {
    writeDebugReport(outcome);
    concludeStart(outcome);
  }
  if (outcome.error) throw outcome.error;
  return accepted(turn, 1, []);
}

/** A turn that changes no value gives the same revision again, with its own origins and warnings. */
export function nextRevision({ snapshot: previous, outcome: before }: Accepted, turn: Turn): Accepted | Rejection {
  const { error, resolution } = turn.outcome;
  if (error) return { error, mayPass: resolution.problems.some(isAboutDisk) };
  const sideOf = ({ root }: Outcome['resolution']) => ({ value: root.value, shown: root.shown, slot: root });
  const changes = changesBetween(sideOf(before.resolution), sideOf(resolution));
  if (changes.length === 0 && isSameValue(previous.needsRestart.toSorted(), resolution.needsRestart.toSorted()))
    return accepted(turn, previous.revision, previous.changes);
  return accepted(turn, previous.revision + 1, changes);
}
