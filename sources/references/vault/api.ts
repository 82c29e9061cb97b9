// Calls to Vault's HTTP API.
import type { IncomingMessage } from 'node:http';
import { say } from '../../remote/messages.js';
import { isOutageStatus, RemoteError, remoteErrorOf } from '../../remote/remote-error.js';
import { bodyOf, redirected, send, tooLarge, type Request } from '../../remote/request.js';
import { retryAfterOf } from '../../remote/retry-after.js';
import type { Session } from '../../remote/session.js';
import type { Phrase } from '../../text/phrase.js';
import { objectIn } from '../json-members.js';
import type { Server } from './settings.js';

/** How long a token or a lease is given for. */
export interface Grant {
  /** In seconds. Zero is for ever. */
  readonly lease_duration?: number;
  readonly renewable?: boolean;
}

/** The fields that are read, of any answer. */
export interface Answer extends Grant {
  readonly lease_id?: string;
  readonly data?: Readonly<Record<string, unknown>> | null;
  readonly auth?: (Grant & { readonly client_token: string; readonly policies?: readonly string[] }) | null;
  /** All of it, as it was written. */
  readonly json: string;
}

export interface Caller {
  readonly server: Server;
  readonly session: Session;
  /** Empty for a sign-in, and where a Vault Proxy adds its own. */
  readonly token: string;
}

/** An error that Vault itself gave. */
export class VaultError extends RemoteError {
  constructor(
    readonly status: number,
    readonly reason: string,
    details: { hint?: Phrase; retryAfter?: number },
  ) {
    const says = reason || status !== 404 ? say('vault.said', { reason, status }) : say('vault.no-secret');
    // 412 comes from a replica that has yet to catch up.
    super(says, { ...details, isOutage: isOutageStatus(status) || status === 412 });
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

/** A read, or with `body` a write. `path` is escaped already. */
export async function call(
  { server, session, token }: Caller,
  path: string,
  body?: Record<string, unknown>,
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
  if (status === 200 && isVault) return { ...answer, json };
  const retryAfter = retryAfterOf(response);
  // A version that was deleted comes as a 404 with its metadata, and no errors.
  const errors = answer.errors ?? (isVault && status === 404 ? [] : undefined);
  if (Array.isArray(errors)) {
    const reason = reasonOf(errors, [token, body?.role_id, body?.secret_id, body?.jwt]);
    const hint = status === 403 ? say(token ? 'vault.denied-hint' : 'vault.no-token-hint') : undefined;
    throw new VaultError(status, reason, { hint, retryAfter });
  }
  const isOutage = isOutageStatus(status);
  throw new RemoteError(say(isOutage ? 'remote.status' : 'vault.not-vault', { status }), { isOutage, retryAfter });
}
