// One token for all the paths that are read, kept alive for as long as any of them is followed.
import { endless, waitFor, type Session } from '../../remote/session.js';
import { call, hasStatus, NoUseError, type Caller } from './api.js';
import type { Server } from './settings.js';
import { lookUp, type Token } from './sign-in.js';
import { ENDED, isDue, leftToProxy, putOff, renewed } from './term.js';

export interface Account {
  readonly server: Server;
  signIn(): Promise<Token>;
  token?: Token;
  /** The sign-in or renewal that is under way. */
  refreshing?: Promise<void>;
  /** Why the token, which still serves, could be neither renewed nor replaced. */
  failure?: unknown;
  /** The end of the latest work with a token whose uses are counted. */
  lastWork?: Promise<unknown>;
}

type Work<Result> = (caller: Caller<Token>) => Promise<Result>;

/** A token with less than this left is not worth a request, in milliseconds. */
const LAST_MOMENT = 500;

const isEnding = ({ term }: Token): boolean => term.endsAt - Date.now() < LAST_MOMENT;

/** For a call that serves all readers, and so goes on when the reader that began it stops. */
const sharedCaller = ({ server }: Account, token: Token): Caller<Token> => ({ server, session: endless(false), token });

/** A token that was given comes back the same, and so does one from a caching proxy. Its leases then stay. */
async function replace(account: Account): Promise<void> {
  const { token } = account;
  const next = await account.signIn();
  if (next.text !== token?.text) account.token = next;
  else if (next.known) token.term = leftToProxy(next.term);
  // To look it up again would spend a use.
  else if (token.usesLeft < Infinity && !isEnding(token)) token.term = putOff(token.term);
  else Object.assign(token, { term: next.term, known: undefined });
}

async function refresh(account: Account, token: Token): Promise<void> {
  async function renew() {
    const { auth, age } = await call(sharedCaller(account, token), 'auth/token/renew-self', {});
    return { ...auth, age };
  }
  try {
    const hasUses = token.usesLeft > 1;
    token.term = (hasUses && (await renewed(token.term, renew))) || token.term;
    if (isDue(token.term)) await replace(account);
    account.failure = account.token === token && !hasUses ? new NoUseError(token) : undefined;
  } catch (error) {
    if (isEnding(token)) throw error;
    // The old token still serves, and its leases need it.
    account.failure = error;
    token.term = putOff(token.term);
  }
}

function changeToken(account: Account, session: Session, change: () => Promise<void>): Promise<void> {
  account.refreshing ??= change().finally(() => (account.refreshing = undefined));
  return waitFor(account.refreshing, Infinity, session);
}

async function currentToken(account: Account, session: Session, mustKnow: boolean): Promise<Token> {
  const { token: old } = account;
  if (!old || isDue(old.term))
    await changeToken(account, session, () => (old ? refresh(account, old) : replace(account)));
  const token = account.token!;
  if (!mustKnow) return token;
  token.known ??= lookUp(sharedCaller(account, token)).catch((error: unknown) => {
    token.known = undefined;
    throw error;
  });
  await waitFor(token.known, Infinity, session);
  return token;
}

/** Vault answers 403 both to a token that has ended and to one that may not, and only newer releases say which. */
async function hasEnded(error: unknown, caller: Caller<Token>): Promise<boolean> {
  const { mayLookUp, usesLeft } = caller.token;
  if (usesLeft === 0) return true;
  if (!hasStatus(error, 403)) return false;
  if (error.reason.includes('invalid token')) return true;
  if (!mayLookUp || usesLeft < Infinity) return false;
  return call(caller, 'auth/token/lookup-self').then(
    () => false,
    (next) => hasStatus(next, 403),
  );
}

/**
 * Does `work` with a token that is not due. If the token turns out to have ended, or to have no use to spare, it signs
 * in and tries once more. Without `mustKnow`, a token that was given is not looked up, since that spends one of its uses.
 */
export async function withToken<Result>(
  account: Account,
  session: Session,
  mustKnow: boolean,
  work: Work<Result>,
): Promise<Result> {
  const callerNow = async (): Promise<Caller<Token>> => ({
    server: account.server,
    session,
    token: await currentToken(account, session, mustKnow),
  });

  async function attempt(caller: Caller<Token>): Promise<Result> {
    try {
      return await work(caller);
    } catch (error) {
      const isOver = await hasEnded(error, caller);
      if (!isOver && !(error instanceof NoUseError)) throw error;
      if (account.token === caller.token) await changeToken(account, session, () => replace(account));
      if (account.token === caller.token) throw error;
      if (isOver) caller.token.term = ENDED;
      return work(await callerNow());
    }
  }

  const caller = await callerNow();
  if (caller.token.usesLeft === Infinity) return attempt(caller);
  // One at a time, or the last use might go while another call is still making a lease.
  const result = Promise.allSettled([account.lastWork]).then(callerNow).then(attempt);
  account.lastWork = result;
  return waitFor(result, Infinity, session).then(() => result);
}
