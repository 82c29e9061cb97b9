// The life of a lease: it is renewed for as long as something holds it, and may then be revoked.
import type { Reading } from '../../contract/source.js';
import { endless, pause, waitFor, type Session } from '../../remote/session.js';
import { withToken, type Account } from './account.js';
import { call, hasStatus, type Caller } from './api.js';
import type { Token } from './sign-in.js';
import { ENDED, isDue, putOff, renewed, type Term } from './term.js';

export interface Lease {
  readonly id: string;
  /** The token that made it. The lease ends with that at the latest. */
  readonly token: Token;
  term: Term;
  /** The renewal that is under way. */
  renewing?: Promise<void>;
  /** A load has handed it out, so nobody can tell when it is no longer used. */
  isLoose?: boolean;
  hold?: Reading['hold'];
}

/** When it is to be renewed or replaced. Only the token in use is kept alive. */
export const dueAtOf = ({ term, token }: Lease): number => Math.min(term.dueAt, token.term.dueAt);

const endsAtOf = ({ term, token }: Lease): number => Math.min(term.endsAt, token.term.endsAt);

/** Those who hold a lease share the request, so it goes on when one of them stops. */
function renew(caller: Caller, lease: Lease): Promise<void> {
  const body = { lease_id: lease.id, increment: lease.term.length / 1000 };
  const shared = { ...caller, session: endless(false) };
  lease.renewing ??= renewed(lease.term, () => call(shared, 'sys/leases/renew', body))
    .then((term) => void (term && lease.term !== ENDED && (lease.term = term)))
    .finally(() => (lease.renewing = undefined));
  return waitFor(lease.renewing, Infinity, caller.session);
}

/** Finds a lease that someone has revoked. A token that may not ask, or whose uses are counted, goes by the term alone. */
async function stands(caller: Caller, lease: Lease): Promise<boolean> {
  if (caller.token.usesLeft < Infinity) return Date.now() < lease.token.term.endsAt;
  try {
    await call(caller, 'sys/leases/lookup', { lease_id: lease.id });
  } catch (error) {
    if (hasStatus(error, 400) || (hasStatus(error, 403) && error.reason.includes('invalid token'))) return false;
    if (!hasStatus(error, 403, 404)) throw error;
  }
  return lease.term !== ENDED;
}

/** Renews a lease if it is due, and says whether it may go on serving. If not, it is to be replaced. */
export async function serves(caller: Caller, lease: Lease): Promise<boolean> {
  if (lease.token !== caller.token && isDue(lease.token.term)) return false;
  if (!isDue(lease.term)) return stands(caller, lease);
  await renew(caller, lease);
  return !isDue(lease.term);
}

/** Keeps a lease and its token alive for as long as Vault lets it. Failures are told by whoever follows its path. */
async function keepAlive(account: Account, lease: Lease, session: Session): Promise<void> {
  for (;;) {
    const dueAt =
      dueAtOf(lease) > Date.now() ? dueAtOf(lease) : putOff({ ...lease.term, endsAt: endsAtOf(lease) }).dueAt;
    await pause(dueAt - Date.now(), session);
    if (Date.now() >= endsAtOf(lease)) return;
    const work = async (caller: Caller): Promise<unknown> => isDue(lease.term) && renew(caller, lease);
    await withToken(account, session, true, work).catch(() => undefined);
  }
}

/** A lease that has gone with its token needs no request. */
export async function revoke(account: Account, lease: Lease): Promise<void> {
  const hasEnded = lease.term === ENDED || Date.now() >= lease.token.term.endsAt;
  lease.term = ENDED;
  const path = `sys/leases/revoke/${lease.id.split('/').map(encodeURIComponent).join('/')}`;
  if (!hasEnded) await withToken(account, endless(true), true, (caller) => call(caller, path, {}));
}

/** Makes the `hold` of a lease. `onUnused` is called when the last holder has let go, and must not reject. */
export function holding(account: Account, lease: Lease, onUnused: () => Promise<void>): Reading['hold'] {
  let holders = 0;
  let keeping: AbortController | undefined;
  let ending: Promise<void> | undefined;

  async function release(): Promise<void> {
    holders--;
    // A reload lets go and holds again in one tick.
    await undefined;
    if (holders > 0) return;
    if (keeping) ending = onUnused();
    keeping?.abort();
    keeping = undefined;
    await ending;
  }

  return () => {
    holders++;
    if (!keeping) {
      keeping = new AbortController();
      // It rejects when it is stopped.
      keepAlive(account, lease, { signal: keeping.signal, holdsProcess: false }).catch(() => undefined);
    }
    let released: Promise<void> | undefined;
    return () => (released ??= release());
  };
}
