// Calls to Vault's HTTP API.
import type { IncomingMessage } from 'node:http';
import { say } from '../../remote/messages.js';
import { isOutageStatus, RemoteError, remoteErrorOf } from '../../remote/remote-error.js';
import { bodyOf, DEFAULT_TIMEOUT, redirected, send, tooLarge, type Request } from '../../remote/request.js';
import { retryAfterOf } from '../../remote/retry-after.js';
import { pause, type Session } from '../../remote/session.js';
import type { Phrase } from '../../text/phrase.js';
import { backoff } from '../../watch/retries.js';
import { objectIn } from '../json-members.js';
import type { Server } from './settings.js';

/** How long a token or a lease is given for. */
export interface Grant {
  /** In seconds. Zero is for ever. */
  readonly lease_duration?: number;
  readonly renewable?: boolean;
  /** For how many seconds a caching Vault Proxy has had this answer. */
  readonly age?: number;
}

interface Auth extends Grant {
  readonly client_token: string;
  readonly policies?: readonly string[];
  readonly num_uses?: number;
}

/** The fields that are read, of any answer. */
export interface Answer extends Grant {
  readonly lease_id?: string;
  readonly data?: Readonly<Record<string, unknown>> | null;
  readonly auth?: Auth | null;
  /** All of it, as it was written. */
  readonly json: string;
}

/** A token, as calls see it. */
export interface Bearer {
  /** Empty for a sign-in, and where a Vault Proxy adds its own. */
  readonly text: string;
  /** Infinite unless it is known to have `num_uses`. With its last use, Vault revokes it and its leases. */
  usesLeft: number;
  hasLeases: boolean;
}

export interface Caller<Token extends Bearer = Bearer> {
  readonly server: Server;
  readonly session: Session;
  readonly token: Token;
}

/** A call that was not made, since the token has no use to spare. */
export class NoUseError extends RemoteError {
  constructor({ usesLeft }: Bearer) {
    super(say(usesLeft > 0 ? 'vault.last-use' : 'vault.no-use-left'), { hint: say('vault.uses-hint') });
  }
}

/** An error that Vault itself gave. */
export class VaultError extends RemoteError {
  constructor(
    readonly status: number,
    readonly reason: string,
    details: { hint?: Phrase; retryAfter?: number },
    /** Of a version that was deleted. */
    readonly metadata?: { readonly destroyed?: boolean },
  ) {
    const says = reason || status !== 404 ? say('vault.said', { reason, status }) : say('vault.no-secret');
    // 412 comes from a replica that has yet to catch up, and 500 from one engine.
    super(says, { ...details, isOutage: isOutageStatus(status) || status === 412, isPartial: status === 500 });
  }
}

export const hasStatus = (error: unknown, ...statuses: number[]): error is VaultError =>
  error instanceof VaultError && statuses.includes(error.status);

/** Vault's messages on one line, less any credential that they quote. */
function reasonOf(errors: readonly unknown[], credentials: readonly unknown[]): string {
  const text = errors
    .join('; ')
    .replace(/^\d+ errors? occurred:\s*\* /, '')
    .replace(/\s*\n\s*\* /g, '; ');
  const masked = credentials.reduce<string>((rest, one) => (one ? rest.replaceAll(String(one), '***') : rest), text);
  return masked.replace(/\s+/g, ' ').trim().slice(0, 300);
}

/** A standby may send its callers to the active node, which takes the same token. */
async function sendToActive(request: Request, session: Session): Promise<IncomingMessage> {
  const response = await send(request, session);
  if (response.statusCode !== 307 || !response.headers.location) return response;
  response.destroy();
  return send(redirected(request, response.headers.location), session);
}

function withOwnHint(error: unknown): never {
  const { says, details } = remoteErrorOf(error);
  const hint = details.hint?.id === 'remote.untrusted-hint' ? say('vault.untrusted-hint') : details.hint;
  throw new RemoteError(says, { ...details, hint });
}

type Body = Record<string, unknown>;

async function exchange(
  { server, session, token: { text: token } }: Caller,
  path: string,
  body?: Body,
): Promise<Answer> {
  const { namespace, timeout, proxy, limit } = server;
  if (/[^ -~]/.test(token)) throw new RemoteError(say('vault.bad-token'));
  const headers = {
    'x-vault-request': 'true',
    ...(token && { 'x-vault-token': token }),
    ...(namespace && { 'x-vault-namespace': namespace }),
    ...(body && { 'content-type': 'application/json' }),
  };
  const url = new URL(`v1/${path}`, server.url);
  const tls = url.protocol === 'https:' ? server.tls() : undefined;
  const request = { url, headers, body: JSON.stringify(body), timeout, tls, proxy };
  const response = await sendToActive(request, session).catch(withOwnHint);
  const json = (await bodyOf(response, limit))?.toString();
  if (json === undefined) throw tooLarge(limit);

  const { statusCode: status = 0 } = response;
  const answer = objectIn(json) ?? {};
  const isVault = 'lease_id' in answer || 'data' in answer || 'auth' in answer;
  const age = Math.max(Number(response.headers.age) || 0, 0);
  if ((status === 200 && isVault) || status === 204) return { ...answer, json, age };
  const retryAfter = retryAfterOf(response);
  // A version that was deleted comes as a 404 with its metadata, and no errors.
  const errors = answer.errors ?? (isVault && status === 404 ? [] : undefined);
  if (Array.isArray(errors)) {
    const reason = reasonOf(errors, [token, body?.role_id, body?.secret_id, body?.jwt]);
    const hint = status === 403 ? say(token ? 'vault.denied-hint' : 'vault.no-token-hint') : undefined;
    throw new VaultError(status, reason, { hint, retryAfter }, (answer.data as { metadata?: object } | null)?.metadata);
  }
  const isOutage = isOutageStatus(status);
  throw new RemoteError(say(isOutage ? 'remote.status' : 'vault.not-vault', { status }), { isOutage, retryAfter });
}

/** How often a replica that is behind is asked again. The waits come to about three seconds. */
const CATCH_UPS = 5;

async function caughtUp(caller: Caller, path: string, body?: Body): Promise<Answer> {
  const deadline = performance.now() + (caller.server.timeout ?? DEFAULT_TIMEOUT);
  for (let tries = 0; ; tries++) {
    try {
      return await exchange(caller, path, body);
    } catch (error) {
      const wait = backoff(tries);
      if (!hasStatus(error, 412) || tries === CATCH_UPS || performance.now() + wait > deadline) throw error;
      await pause(wait, caller.session);
    }
  }
}

/** Whether a call failed before Vault could count it. */
const wasTurnedAway = (error: unknown): boolean =>
  hasStatus(error, 412, 429, 503) ||
  /^remote\.(refused|no-host|no-route)$/.test((remoteErrorOf(error).says as Phrase).id);

/** A read, or with `body` a write. `path` is escaped already. */
export function call(caller: Caller, path: string, body?: Body): Promise<Answer> {
  const { server, session, token } = caller;
  const uses = path.startsWith('sys/internal/ui/') ? 0 : 1;
  return server.queue(session, async () => {
    if (token.usesLeft <= (token.hasLeases ? uses : 0)) throw new NoUseError(token);
    token.usesLeft -= uses;
    try {
      return await caughtUp(caller, path, body);
    } catch (error) {
      if (wasTurnedAway(error)) token.usesLeft += uses;
      throw remoteErrorOf(error);
    }
  });
}
