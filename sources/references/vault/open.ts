// Following secrets in Vault. Tokens and leases belong to the store, so a reload or a second load makes no new ones.
import { say } from '../../remote/messages.js';
import { failureAt, RemoteError, remoteErrorOf } from '../../remote/remote-error.js';
import { DEFAULT_INTERVAL, type Session } from '../../remote/session.js';
import { refusing, secretsOf, type Open, type Protocol, type Secret, type Secrets } from '../secrets.js';
import { withToken, type Account } from './account.js';
import { hasStatus } from './api.js';
import { dueAtOf, holding, revoke, type Lease } from './lease.js';
import type { VaultOptions } from './options.js';
import { currentSecret, escapePath, type VaultSecret } from './secret.js';
import { serverOf } from './settings.js';
import { credentialsOf, signIn } from './sign-in.js';
import { SOON } from './term.js';

/** Long enough for all paths to answer, in milliseconds. */
const ONE_CHECK = 5000;

function protocolOf(account: Account, options: VaultOptions): Protocol {
  const { origin } = account.server.url;
  /** The latest, by path. */
  const secrets = new Map<string, VaultSecret>();
  /** The latest revocation that failed. It is told by the next check, of every path alike, and then forgotten. */
  let unrevoked: { readonly error: RemoteError; toldUntil?: number } | undefined;

  async function onUnused(lease: Lease, path: string): Promise<void> {
    if (!options.revoke || lease.isLoose) return;
    await revoke(account, lease).catch((error: unknown) => {
      const hint = hasStatus(error, 403) ? say('vault.not-revoked-hint', { path }) : undefined;
      unrevoked = { error: new RemoteError(say('vault.not-revoked', { cause: remoteErrorOf(error).says }), { hint }) };
    });
  }

  // Not inside `fetch`, where the closure would keep the lease before this one, and so all that there have ever been.
  const holdOf = (lease: Lease, path: string): Lease['hold'] => holding(account, lease, () => onUnused(lease, path));

  async function fetch(path: string, session: Session, isLoad: boolean): Promise<Secret> {
    const [escaped, known] = [escapePath(path), secrets.get(path)];
    const mustKnowToken = !isLoad || known?.lease !== undefined;
    const secret = await withToken(account, session, mustKnowToken, (caller) =>
      currentSecret(caller, escaped, known),
    ).catch((error: unknown) => {
      throw failureAt(origin, error);
    });
    secrets.set(path, secret);
    const { json: text, lease } = secret;
    if (!lease) return { text };
    lease.isLoose ||= isLoad;
    return { text, hold: (lease.hold ??= holdOf(lease, path)) };
  }

  /** What stays overdue because it failed is not tried again at once: AppRole locks out a client that does that. */
  function waitOf(path: string, hasFailed: boolean): number {
    const { lease, rotatesAt } = secrets.get(path) ?? {};
    const waits = [account.token?.term.dueAt, lease && dueAtOf(lease), rotatesAt]
      .map((time = Infinity) => time - Date.now())
      .map((wait) => (wait > 0 ? wait : hasFailed ? Infinity : SOON));
    return Math.min(...waits);
  }

  function trouble(): RemoteError | undefined {
    if (unrevoked && (unrevoked.toldUntil ??= Date.now() + ONE_CHECK) < Date.now()) unrevoked = undefined;
    const failure = account.failure ?? unrevoked?.error;
    return failure ? failureAt(origin, failure) : undefined;
  }

  return { name: 'vault', interval: options.interval ?? DEFAULT_INTERVAL, fetch, waitOf, trouble };
}

export function opening(options: VaultOptions): Open {
  const opened = new Map<string, Secrets>();

  // Loads with other variables may come to another server, or sign in as someone else.
  return refusing('vault', (context) => {
    const server = serverOf(options, context);
    const credentials = credentialsOf(options, context);
    const variables = Object.keys(context.env).filter((name) => name.startsWith('VAULT_'));
    const id = JSON.stringify([
      variables.map((name) => [name, context.env[name]]),
      credentials,
      context.cwd,
      server.limit,
    ]);
    const account: Account = { server, signIn: () => signIn(credentials, server, context) };
    if (!opened.has(id)) opened.set(id, secretsOf(protocolOf(account, options)));
    return opened.get(id)!;
  });
}
