// Following secrets in Vault. Tokens and leases belong to the store, so a reload or a second load makes no new ones.
// None is revoked when its readers stop, since the program may still use what it read. They run out by themselves.
import type { SourceContext } from '../../contract/source.js';
import { DEFAULT_INTERVAL, eagerly, poll } from '../../remote/poll.js';
import { failureAt, type RemoteError } from '../../remote/remote-error.js';
import type { Session } from '../../remote/session.js';
import type { Open } from '../remote-store.js';
import { withToken, type Account } from './account.js';
import type { VaultOptions } from './options.js';
import { currentSecret, escapePath, type Secret } from './secret.js';
import { serverOf } from './settings.js';
import { credentialsOf, signIn } from './sign-in.js';

interface Standing {
  readonly account: Account;
  /** The latest, by path. */
  readonly secrets: Map<string, Secret>;
}

/** The wait for what fell due during the last request, in milliseconds. */
const SOON = 100;

function follow(
  { account, secrets }: Standing,
  path: string,
  interval: number,
  session: Session,
): AsyncIterable<string | RemoteError> {
  let hasFailed = false;
  let given: string | undefined;

  async function ask(): Promise<string> {
    hasFailed = true;
    const secret = await withToken(account, session, (caller) => currentSecret(caller, path, secrets.get(path))).catch(
      (error) => {
        throw failureAt(account.server.url.origin, error);
      },
    );
    hasFailed = false;
    secrets.set(path, secret);
    // It is told while there is still time to mend it, but holds back no new secret.
    if (account.failure && secret.json === given) throw failureAt(account.server.url.origin, account.failure);
    return (given = secret.json);
  }

  /** What stays overdue because it failed is not tried again at once: AppRole locks out a client that does that. */
  function pace(outages: number): number {
    const { lease, rotatesAt } = secrets.get(path) ?? {};
    const waits = [account.token?.term.dueAt, lease?.term.dueAt, rotatesAt]
      .map((time = Infinity) => time - Date.now())
      .map((wait) => (wait > 0 ? wait : hasFailed ? Infinity : SOON));
    // Another path may have signed in meanwhile, and this lease ends with the token before.
    const isOrphan = !hasFailed && lease && lease.token !== account.token?.text;
    return Math.min(eagerly(interval, outages), isOrphan ? SOON : Infinity, ...waits);
  }

  return poll(ask, pace, session);
}

export function opening(options: VaultOptions): Open {
  const standings = new Map<string, Standing>();

  /** Loads with other variables may come to another server, or sign in as someone else. */
  function standingIn(context: SourceContext): Standing {
    const server = serverOf(options, context);
    const credentials = credentialsOf(options, context);
    const variables = Object.entries(context.env).filter(([name]) => name.startsWith('VAULT_'));
    const id = JSON.stringify([variables, credentials, context.cwd, server.limit]);
    const account: Account = { server, signIn: (caller) => signIn(credentials, caller, context) };
    if (!standings.has(id)) standings.set(id, { account, secrets: new Map() });
    return standings.get(id)!;
  }

  return (path, context) => {
    const [standing, escaped] = [standingIn(context), escapePath(path)];
    return (session) => follow(standing, escaped, options.interval ?? DEFAULT_INTERVAL, session);
  };
}
