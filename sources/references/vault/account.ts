// One token for all the paths that are read, kept alive for as long as any of them is followed.
import { waitFor, type Session } from '../../remote/session.js';
import { call, hasStatus, type Caller } from './api.js';
import type { Server } from './settings.js';
import type { Token } from './sign-in.js';
import { isDue, renewed } from './term.js';

export interface Account {
  readonly server: Server;
  signIn(caller: Caller): Promise<Token>;
  token?: Token;
  /** The sign-in or renewal that is under way. */
  refreshing?: Promise<void>;
  /** Why the token, which still serves, could be neither renewed nor replaced. */
  failure?: unknown;
}

/** A token with less than this left is not worth a request, in milliseconds. */
const LAST_MOMENT = 500;

async function refresh(account: Account): Promise<void> {
  const { server, token } = account;
  // It serves all readers and may spend a secret ID, so it goes on when the reader that began it stops.
  const caller = { server, session: { signal: new AbortController().signal, holdsProcess: false }, token: '' };
  const renew = async ({ text }: Token) => (await call({ ...caller, token: text }, 'auth/token/renew-self', {})).auth;
  try {
    const term = token && (await renewed(token.term, () => renew(token)));
    account.token = term ? { ...token, term } : await account.signIn(caller);
    account.failure = undefined;
  } catch (error) {
    const left = token ? token.term.endsAt - Date.now() : 0;
    if (!token || left < LAST_MOMENT) throw error;
    // The old token still serves, and its leases need it.
    account.failure = error;
    account.token = { ...token, term: { ...token.term, dueAt: Date.now() + left / 4 } };
  }
}

async function currentToken(account: Account, session: Session): Promise<Token> {
  if (account.token && !isDue(account.token.term)) return account.token;
  account.refreshing ??= refresh(account).finally(() => (account.refreshing = undefined));
  await waitFor(account.refreshing, Infinity, session);
  return account.token ?? currentToken(account, session);
}

/** Vault answers 403 both to a token that has ended and to one that may not, and only newer releases say which. */
async function hasEnded(token: Token, error: unknown, caller: Caller): Promise<boolean> {
  if (!hasStatus(error, 403)) return false;
  if (error.reason.includes('invalid token')) return true;
  return (
    token.mayLookUp &&
    call(caller, 'auth/token/lookup-self').then(
      () => false,
      (next) => hasStatus(next, 403),
    )
  );
}

/** Does `work` with a token that is not due. If the token turns out to have ended, it signs in and tries once more. */
export async function withToken<Result>(
  account: Account,
  session: Session,
  work: (caller: Caller) => Promise<Result>,
): Promise<Result> {
  const callerOf = ({ text }: Token): Caller => ({ server: account.server, session, token: text });
  const token = await currentToken(account, session);
  try {
    return await work(callerOf(token));
  } catch (error) {
    if (!(await hasEnded(token, error, callerOf(token)))) throw error;
    if (account.token?.text === token.text) account.token = undefined;
    const next = await currentToken(account, session);
    if (next.text === token.text) throw error;
    return work(callerOf(next));
  }
}
