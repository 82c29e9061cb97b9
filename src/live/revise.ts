// What one set of readings means for the snapshot in use.
import { messageOf } from '../../sources/provider.js';
import type { Lookup, ProblemCode, Reading } from '../../sources/source.js';
import type { Plan } from '../load/plan.js';
import { settle, writeDebugReport, type Settled } from '../load/settle.js';
import { snapshotOf, type Outcome } from '../load/snapshot.js';
import { scrub } from '../report/mask.js';
import { configError, type ConfigError } from '../report/problems.js';
import { isSameValue } from '../resolve/seal.js';
import { secretTexts } from '../resolve/secrets.js';
import { changesBetween } from './changes.js';
import type { Change, LiveSnapshot, WatchOptions } from './live.js';
import type { Turn } from './turns.js';
import { say, type words } from './words.js';

/** A good snapshot, with what it was made from. */
export interface Good {
  readonly snapshot: LiveSnapshot;
  readonly settled: Settled;
}

export type Verdict = Good | { readonly error: ConfigError };

function good(settled: Settled, revision: number, changes: readonly Change[]): Good {
  const needsRestart = Object.freeze([...settled.result.needsRestart]);
  return { settled, snapshot: snapshotOf(settled, { revision, changes: Object.freeze(changes), needsRestart }) };
}

/**
 * What the program's own code threw, as an error that holds none of the secrets of `outcomes`. The thrown value is
 * dropped, since its fields may hold them too. Its stack is the `cause`.
 */
export function failure(
  code: ProblemCode,
  id: keyof typeof words,
  thrown: unknown,
  outcomes: readonly [Outcome, ...Outcome[]],
): ConfigError {
  const { model, catalog } = outcomes[0].plan;
  const secrets = outcomes.flatMap(({ result }) => [...secretTexts(result, result.root)]);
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
function settleTurn(plan: Plan, { own, ofGroups }: Turn, before?: Outcome): Settled {
  const checked = (reading: Reading): Reading => refuseEmptied(reading, before?.lookups ?? []);
  return settle(plan, own.map(checked), ofGroups.map(checked), before?.result);
}

/** Revision 1. It throws as `load` would. `loaded` is the outcome that the watch goes on from, if there is one. */
export function firstRevision(plan: Plan, turn: Turn, loaded?: Outcome): Good {
  const settled = settleTurn(plan, turn, loaded);
  if (!loaded) writeDebugReport(settled);
  if (settled.error) throw settled.error;
  return good(settled, 1, []);
}

/** Readings that change no value give the same revision again, with their own origins and warnings. */
export async function nextRevision(inUse: Good, turn: Turn, accept: WatchOptions['accept']): Promise<Verdict> {
  const { snapshot: previous, settled: before } = inUse;
  const settled = settleTurn(before.plan, turn, before);
  if (settled.error) return { error: settled.error };

  const changes = changesBetween(before.result.root, settled.result.root);
  if (changes.length === 0 && isSameValue(previous.needsRestart.toSorted(), settled.result.needsRestart.toSorted()))
    return good(settled, previous.revision, previous.changes);
  const next = good(settled, previous.revision + 1, changes);
  try {
    await accept?.(next.snapshot, previous);
    return next;
  } catch (thrown) {
    return { error: failure('check-failed', 'live.refused', thrown, [settled, before]) };
  }
}
