// The state of a watch after its first snapshot: turns are taken one at a time, and each is put to use or refused.
import { retries } from '../../sources/watch/retries.js';
import { say } from '../messages/live.js';
import type { ConfigError } from '../report/problems.js';
import { acceptor } from './accept.js';
import { joined, programError, withoutSecrets, type Rejection } from './errors.js';
import type { WatchOptions } from './live.js';
import { outageLog } from './outages.js';
import { recentSecrets, type RecentSecrets } from './recent-secrets.js';
import { openResources, type Resources } from './resources.js';
import { acknowledge, holdsMoreBack, isAboutDisk, nextRevision, type Accepted } from './revise.js';
import type { Session } from './session.js';
import type { Turn } from './turns.js';

export interface State {
  inUse: Accepted;
  error: ConfigError | undefined;
  readonly secrets: RecentSecrets;
  readonly resources: Resources;
}

/** Each is called once the state shows what it tells of. */
export interface Listener {
  /** `before` has been replaced, if only by the same revision with other origins and warnings. */
  onUse(before: Accepted): void;
  onRejection(error: ConfigError): void;
  /** `error` may have changed. */
  onError(): void;
  /** A turn is over, in which every source had answered `round`. */
  onAnswered(round: number): void;
  /** The program's own code failed, and no change is refused for that. */
  onFailure(error: ConfigError): void;
}

export function keepCurrent(first: Accepted, session: Session, options: WatchOptions, listener: Listener): State {
  const { turns, held } = session;
  const secrets = recentSecrets(first.outcome.resolution);
  const resources = openResources({
    inUse: () => state.inUse,
    secrets: secrets.all,
    hold: ({ readings }) => session.hold(readings),
    report: listener.onFailure,
  });
  const state: State = { inUse: first, error: undefined, secrets, resources };
  const outages = outageLog(secrets.all);
  const retry = retries(turns.repeat);
  const accept = acceptor(options, secrets.all, (stall) => {
    state.error = joined(stall, outages.error);
    listener.onError();
  });
  let releaseInUse = session.hold(first.readings);
  const releasesOfKept = new Map<string, () => void>();
  held.add(accept.close);
  held.add(retry.reset);
  session.closeWith(resources.close);

  /** The waits grow for as long as the same readings are tried. */
  function planRetry(isRepeat: boolean, mayPass = false): void {
    if (!isRepeat || !mayPass) retry.reset();
    if (mayPass) retry.later();
  }

  /** A value that waits for a restart, or an entry that is held back, still has the leases of the revision that gave it. */
  function holdForKept(before: Accepted, { outcome }: Accepted): void {
    const kept = new Set([...outcome.resolution.needsRestart, ...(outcome.heldBack?.entries ?? [])]);
    for (const id of kept) if (!releasesOfKept.has(id)) releasesOfKept.set(id, session.hold(before.readings));
    for (const [id, release] of releasesOfKept) if (!kept.has(id) && releasesOfKept.delete(id)) release();
  }

  function use(next: Accepted, turn: Turn, round: number): void {
    const [before, releaseBefore] = [state.inUse, releaseInUse];
    state.inUse = next;
    releaseInUse = session.hold(next.readings);
    holdForKept(before, next);
    releaseBefore();
    secrets.use(next.outcome.resolution);
    const isNewOutage = outages.note(turn.outages, round, next);
    const { heldBack } = next.outcome;
    state.error = joined(heldBack && withoutSecrets(heldBack.error, secrets.redact), outages.error);
    planRetry(turn.isRepeat, heldBack?.faults.some(isAboutDisk));
    acknowledge(next);
    listener.onUse(before);
    if (isNewOutage || holdsMoreBack(before, next)) listener.onRejection(state.error!);
  }

  /** A repeat that fails as the turn before it did is not told again. */
  function refuse(rejection: Rejection, isRepeat: boolean): void {
    const error = joined(withoutSecrets(rejection.error, secrets.redact), outages.error)!;
    planRetry(isRepeat, rejection.mayPass);
    if (isRepeat && error.message === state.error?.message) return;
    state.error = error;
    listener.onRejection(error);
  }

  /** A change must pass its checks, then `accept`, and then open its resources. */
  async function tryToUse(turn: Turn, round: number): Promise<Rejection | void> {
    const next = nextRevision(state.inUse, turn);
    if ('error' in next) return next;
    const hasNobodyToAsk = !options.accept && resources.isEmpty();
    if (hasNobodyToAsk || next.snapshot.revision === state.inUse.snapshot.revision) return use(next, turn, round);
    secrets.offer(next.outcome.resolution);
    const release = session.hold(next.readings);
    // The change that mends a wrong address must not wait for one more try of that address to time out.
    const interruption = turn.isRepeat ? turns.news() : undefined;
    try {
      const refusal = await accept.ask(next, state.inUse);
      const rejection = refusal ?? (await resources.switchTo(next, () => use(next, turn, round), interruption));
      return rejection && { ...rejection, error: joined(rejection.error, next.outcome.heldBack?.error)! };
    } finally {
      release();
    }
  }

  async function takeTurn(): Promise<void> {
    let round = turns.round();
    try {
      const { outcome, readings } = state.inUse;
      const turn = turns.take({ outcome, readings, secrets: secrets.all });
      if (!turn) return;
      round = turns.round();
      const rejection = await tryToUse(turn, round);
      if (rejection && !held.closed) {
        outages.note(turn.outages, round, state.inUse);
        refuse(rejection, turn.isRepeat);
      }
    } catch (thrown) {
      const faultOf = (reason: string) => ({ code: 'check-failed', says: say('live.failed', { reason }) }) as const;
      refuse({ error: programError(state.inUse.outcome.plan, thrown, secrets.all(), faultOf) }, false);
    }
    listener.onError();
    listener.onAnswered(round);
    // Not sooner: a source that a half-read or a refused turn lacks may hold a lease that the program still needs.
    turns.keepOnly(state.inUse.readings);
  }

  async function takeTurns(): Promise<void> {
    while (!held.closed) {
      await turns.news();
      if (!held.closed) await takeTurn();
    }
  }
  void takeTurns();
  return state;
}
