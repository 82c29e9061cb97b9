// What one set of readings means for the snapshot in use.
import type { Fault, Lookup, Reading } from '../../sources/contract/source.js';
import type { Phrase } from '../../sources/text/phrase.js';
import type { Readings } from '../load/further.js';
import { resolvePlan, type Outcome } from '../load/outcome.js';
import type { Plan } from '../load/plan.js';
import { writeDebugReport } from '../load/report.js';
import { snapshotOf } from '../load/snapshot.js';
import { concludeStart } from '../load/start.js';
import { say } from '../messages/live.js';
import type { ConfigError } from '../report/problems.js';
import { isSameValue } from '../resolve/decode/seal.js';
import type { Acceptor } from './accept.js';
import { changesBetween } from './changes.js';
import type { Change, LiveSnapshot } from './live.js';
import { mapReadings } from './outages.js';

/** A good snapshot, with what it was made from. */
export interface Accepted {
  readonly snapshot: LiveSnapshot;
  readonly outcome: Outcome;
  readonly readings: Readings;
}

export interface Rejection {
  readonly error: ConfigError;
  /** The same readings may do later, and no source will say when. */
  readonly mayPass?: boolean;
}

function accepted(readings: Readings, outcome: Outcome, revision: number, changes: readonly Change[]): Accepted {
  const needsRestart = Object.freeze([...outcome.resolution.needsRestart]);
  const snapshot = snapshotOf(outcome, { revision, changes: Object.freeze(changes), needsRestart });
  return { snapshot, outcome, readings };
}

/** Adds a fault for each file that is empty, and was not in the snapshot in use. */
function refuseEmptied(reading: Reading, inUse: readonly Lookup[]): Reading {
  if (!reading.lookups.some(({ empty }) => empty)) return reading;
  const hadContent = (name: string): boolean => inUse.some((old) => old.name === name && old.found && !old.empty);
  const [says, hint] = [say('live.emptied'), say('live.emptied-hint')];
  const faults = reading.lookups
    .filter(({ empty, name }) => empty && hadContent(name))
    .map(({ kind, name }) => ({ code: 'unreadable', says, hint, origin: { kind, name } }) as const);
  return { ...reading, faults: [...reading.faults, ...faults] };
}

/** `before` is what the program runs on, if anything. */
function resolveOver(plan: Plan, readings: Readings, before?: Outcome): Outcome {
  const checked = mapReadings(readings, (reading) => refuseEmptied(reading, before?.lookups ?? []));
  return resolvePlan(plan, checked, before?.resolution);
}

/** An `opt.path` whose file is not there, or may not be used. No source follows that file. */
const isAboutDisk = ({ says }: Fault): boolean =>
  /^type\.path-(?:file|directory|readable|writable)$/.test((says.fillers?.expected as Phrase | undefined)?.id ?? '');

/** Revision 1. It fails as `load` would. `loaded` is the outcome that the watch goes on from, if there is one. */
export function firstRevision(plan: Plan, readings: Readings, loaded?: Outcome): Accepted {
  const outcome = resolveOver(plan, readings, loaded);
  if (!loaded) {
    writeDebugReport(outcome);
    concludeStart(outcome);
  }
  if (outcome.error) throw outcome.error;
  return accepted(readings, outcome, 1, []);
}

/** Readings that change no value give the same revision again, with their own origins and warnings. */
export async function nextRevision(
  inUse: Accepted,
  readings: Readings,
  ask: Acceptor['ask'],
): Promise<Accepted | Rejection> {
  const { snapshot: previous, outcome: before } = inUse;
  const outcome = resolveOver(before.plan, readings, before);
  const { root, needsRestart, problems } = outcome.resolution;
  if (outcome.error) return { error: outcome.error, mayPass: problems.some(isAboutDisk) };

  const changes = changesBetween(before.resolution.root, root);
  if (changes.length === 0 && isSameValue(previous.needsRestart.toSorted(), needsRestart.toSorted()))
    return accepted(readings, outcome, previous.revision, previous.changes);
  const next = accepted(readings, outcome, previous.revision + 1, changes);
  return (await ask(next, inUse)) ?? next;
}
