// What one set of readings means for the snapshot in use.
import { messageOf } from '../../sources/contract/provider.js';
import type { Lookup, ProblemCode, Reading } from '../../sources/contract/source.js';
import { resolvePlan, type Outcome } from '../load/outcome.js';
import type { Plan } from '../load/plan.js';
import { writeDebugReport } from '../load/report.js';
import { snapshotOf } from '../load/snapshot.js';
import { say, type messages } from '../messages/live.js';
import { configError, type ConfigError } from '../report/problems.js';
import { isSameValue } from '../resolve/decode/seal.js';
import { secretTexts } from '../resolve/state/secret-flow.js';
import { scrub } from '../secrets/mask.js';
import { changesBetween } from './changes.js';
import type { Change, LiveSnapshot, WatchOptions } from './live.js';
import type { Turn } from './turns.js';

/** A good snapshot, with what it was made from. */
export interface Accepted {
  readonly snapshot: LiveSnapshot;
  readonly outcome: Outcome;
}

function accepted(outcome: Outcome, revision: number, changes: readonly Change[]): Accepted {
  const needsRestart = Object.freeze([...outcome.resolution.needsRestart]);
  return { outcome, snapshot: snapshotOf(outcome, { revision, changes: Object.freeze(changes), needsRestart }) };
}

/**
 * What the program's own code threw, as an error that holds none of the secrets of `outcomes`. The thrown value is
 * dropped, since its fields may hold them too. Its stack is the `cause`.
 */
export function programError(
  code: ProblemCode,
  id: keyof typeof messages,
  thrown: unknown,
  outcomes: readonly [Outcome, ...Outcome[]],
): ConfigError {
  const { model, catalog } = outcomes[0].plan;
  const secrets = outcomes.flatMap(({ resolution }) => [...secretTexts(resolution, resolution.root)]);
  const says = say(id, { reason: scrub(messageOf(thrown), secrets) });
  const error = configError([{ code, says }], model.definition.name, catalog);
  if (thrown instanceof Error && thrown.stack) error.cause = scrub(thrown.stack, secrets);
  return error;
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
function resolveTurn(plan: Plan, { own, further }: Turn, before?: Outcome): Outcome {
  const checked = (reading: Reading): Reading => refuseEmptied(reading, before?.lookups ?? []);
  return resolvePlan(
    plan,
    { own: own.map(checked), further: new Map([...further].map(([id, one]) => [id, checked(one)])) },
    before?.resolution,
  );
}

/** Revision 1. It throws as `load` would. `loaded` is the outcome that the watch goes on from, if there is one. */
export function firstRevision(plan: Plan, turn: Turn, loaded?: Outcome): Accepted {
  const outcome = resolveTurn(plan, turn, loaded);
  if (!loaded) writeDebugReport(outcome);
  if (outcome.error) throw outcome.error;
  return accepted(outcome, 1, []);
}

/** Readings that change no value give the same revision again, with their own origins and warnings. */
export async function nextRevision(
  inUse: Accepted,
  turn: Turn,
  accept: WatchOptions['accept'],
): Promise<Accepted | ConfigError> {
  const { snapshot: previous, outcome: before } = inUse;
  const outcome = resolveTurn(before.plan, turn, before);
  if (outcome.error) return outcome.error;

  const changes = changesBetween(before.resolution.root, outcome.resolution.root);
  if (changes.length === 0 && isSameValue(previous.needsRestart.toSorted(), outcome.resolution.needsRestart.toSorted()))
    return accepted(outcome, previous.revision, previous.changes);
  const next = accepted(outcome, previous.revision + 1, changes);
  try {
    await accept?.(next.snapshot, previous);
    return next;
  } catch (thrown) {
    return programError('check-failed', 'live.refused', thrown, [outcome, before]);
  }
}
