// The secret at one path: where it is read, and for how long its lease serves.
import { say } from '../../remote/messages.js';
import { RemoteError } from '../../remote/remote-error.js';
import { membersOf } from '../json-members.js';
import { call, hasStatus, type Answer, type Caller } from './api.js';
import { isDue, renewed, termOf, type Term } from './term.js';

interface Lease {
  readonly id: string;
  /** The token that made it. The lease ends with that at the latest. */
  readonly token: string;
  readonly term: Term;
}

/** Where the API has a secret. */
interface Route {
  readonly path: string;
  /** It is in a key-value engine of version 2, which wraps its keys once more. */
  readonly isVersioned: boolean;
}

export interface Secret {
  /** Its keys and values. */
  readonly json: string;
  readonly route: Route;
  readonly lease?: Lease;
  /** When Vault will change it by itself. */
  readonly rotatesAt?: number;
}

/** `path` as the `vault` command takes it, with perhaps a query, as it goes into a URL. */
export function escapePath(path: string): string {
  const [, place = '', query = ''] = /^([^?]*)(.*)$/s.exec(path)!;
  const names = place.split('/');
  if (names.some((name) => /^\.{0,2}$/.test(name))) throw new RemoteError(say('vault.bad-path'));
  return names.map(encodeURIComponent).join('/') + query;
}

/** Any token that may use an engine may ask what kind it is. A `data/` that is there already is not added again. */
async function routeOf(caller: Caller, path: string): Promise<Route> {
  const { data: engine } = await call(caller, `sys/internal/ui/mounts/${path.replace(/\?.*/s, '')}`).catch((error) => {
    if (!hasStatus(error, 404)) throw error;
    return { data: null };
  });
  if ((engine?.options as { version?: string } | null)?.version !== '2') return { path, isVersioned: false };
  // Vault may put the namespace before the engine's path, where the secret's own path has none.
  const names = String(engine!.path).split('/').map(encodeURIComponent);
  const mount = names.map((_, from) => names.slice(from).join('/')).find((end) => path.startsWith(end))!;
  return { path: `${mount}data/${path.slice(mount.length).replace(/^data\//, '')}`, isVersioned: true };
}

function dataOf({ json }: Answer, { isVersioned }: Route): string {
  const outer = membersOf(json)?.get('data');
  const data = isVersioned && outer ? membersOf(outer)?.get('data') : outer;
  if (!data?.startsWith('{')) throw new RemoteError(say('vault.no-secret'));
  return data;
}

async function read(caller: Caller, route: Route): Promise<Secret> {
  const askedAt = Date.now();
  const answer = await call(caller, route.path);
  const { lease_id: id, data } = answer;
  const secret = { json: dataOf(answer, route), route };
  // A key-value engine gives a duration too, but no lease.
  if (id) return { ...secret, lease: { id, token: caller.token, term: termOf(answer, askedAt) } };
  // A static role of a database has no lease, and counts down to its next password.
  if (data?.last_vault_rotation && typeof data.ttl === 'number')
    return { ...secret, rotatesAt: Date.now() + (data.ttl + 1) * 1000 };
  return secret;
}

/** Finds a lease that someone has revoked. A token that may not ask goes by the term alone. */
async function stands(caller: Caller, { id, term }: Lease): Promise<Term | undefined> {
  try {
    await call(caller, 'sys/leases/lookup', { lease_id: id });
  } catch (error) {
    if (hasStatus(error, 400) || (hasStatus(error, 403) && error.reason.includes('invalid token'))) return undefined;
    if (!hasStatus(error, 403, 404)) throw error;
  }
  return term;
}

/** The term of a lease from now on, or nothing if it is to be replaced. */
async function keep(caller: Caller, lease: Lease): Promise<Term | undefined> {
  if (lease.token !== caller.token) return undefined;
  if (!isDue(lease.term)) return stands(caller, lease);
  const body = { lease_id: lease.id, increment: lease.term.length / 1000 };
  return renewed(lease.term, () => call(caller, 'sys/leases/renew', body));
}

/** The secret now. Each read of a dynamic path makes new credentials, so `known` stays for as long as its lease can. */
export async function currentSecret(caller: Caller, path: string, known: Secret | undefined): Promise<Secret> {
  const term = known?.lease && (await keep(caller, known.lease));
  if (term) return { ...known, lease: { ...known.lease, term } };
  try {
    if (known) return await read(caller, known.route);
  } catch (error) {
    // The engine may have been upgraded.
    if (!hasStatus(error, 403, 404)) throw error;
  }
  return read(caller, await routeOf(caller, path));
}
