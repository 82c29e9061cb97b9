// The state of a watch after its first snapshot: turns are taken one at a time, and each is put to use or refused.
import { retries } from '../../sources/watch/retries.js';
import type { ConfigError } from '../report/problems.js';
import { acceptor } from './accept.js';
import { programError } from './errors.js';
import type { WatchOptions } from './live.js';
import { joined, outageError } from './outages.js';
import { recentSecrets, type RecentSecrets } from './recent-secrets.js';
import { nextRevision, type Accepted, type Rejection } from './revise.js';
import type { Session } from './session.js';
import type { Turn } from './turns.js';

export interface State {
  inUse: Accepted;
  error: ConfigError | undefined;
  readonly secrets: RecentSecrets;
}

/** Each is called once the state shows what it tells of. */
export interface Listener {
  /** `before` has been replaced, if only by the same revision with other origins and warnings. */
  onUse(before: Accepted): void;
  onRejection(error: ConfigError): void;
  /** A turn is over, in which every source had answered `round`. */
  onAnswered(round: number): void;
}

export function keepCurrent(first: Accepted, session: Session, options: WatchOptions, listener: Listener): State {
  const { turns, held } = session;
  const state: State = { inUse: first, error: undefined, secrets: recentSecrets(first.outcome.resolution) };
  const retry = retries(turns.repeat);
  /** The failed readings of the last turn, which have been told, and the error that they make. */
  let outage: { readonly of: Turn['outages']; readonly error?: ConfigError } = { of: new Map() };
  const { ask, close } = acceptor(options, (stall) => (state.error = joined(stall, outage.error)));
  held.add(close);
  held.add(retry.reset);

  /** Whether a source has gone down, or fails in another way than it did. */
  function noteOutages({ outages }: Turn): boolean {
    const told = new Set(outage.of.values());
    const isNew = [...outages.values()].some((failure) => !told.has(failure));
    if (isNew || outages.size !== outage.of.size)
      outage = { of: outages, error: outageError(outages, state.inUse.readings, state.inUse.outcome) };
    return isNew;
  }

  function use(next: Accepted, turn: Turn): void {
    const before = state.inUse;
    state.inUse = next;
    const isNewOutage = noteOutages(turn);
    state.error = outage.error;
    state.secrets.use(next.outcome.resolution);
    retry.reset();
    next.outcome.accept();
    listener.onUse(before);
    if (isNewOutage && outage.error) listener.onRejection(outage.error);
  }

  function refuse(rejection: Rejection, turn: Turn): void {
    noteOutages(turn);
    const error = joined(rejection.error, outage.error);
    if (!turn.isRepeat) retry.reset();
    if (rejection.mayPass) retry.later();
    if (!turn.isRepeat || error.message !== state.error?.message) listener.onRejection((state.error = error));
  }

  const failure = (thrown: unknown): Rejection => ({
    error: programError(first.outcome.plan, ['check-failed', 'live.failed'], thrown, state.secrets.all()),
  });

  async function takeTurns(): Promise<void> {
    for (let turn; (turn = await turns.next(state.inUse.readings)) && !held.closed;) {
      const next = await nextRevision(state.inUse, turn, ask).catch(failure);
      if (held.closed) return;
      if ('error' in next) refuse(next, turn);
      else use(next, turn);
      listener.onAnswered(turn.round);
    }
  }
  void takeTurns();
  return state;
}
