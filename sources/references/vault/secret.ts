// The secret at one path: where the API has it, and what a read gives.
import { say } from '../../remote/messages.js';
import { RemoteError } from '../../remote/remote-error.js';
import { membersOf } from '../json-members.js';
import { call, hasStatus, type Answer, type Caller, type VaultError } from './api.js';
import { serves, type Lease } from './lease.js';
import type { Token } from './sign-in.js';
import { leftToProxy, termOf } from './term.js';

/** Where the API has a secret. */
interface Route {
  readonly path: string;
  /** It is in a key-value engine of version 2, which wraps its keys once more. */
  readonly isVersioned: boolean;
}

export interface VaultSecret {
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

/**
 * The places to try, in order. Any token that may use an engine may ask what kind it is. `secret/metadata/db` is first
 * what `vault kv get` takes it for, a secret of that name, and else what `vault read` does.
 */
async function routesOf(caller: Caller, path: string): Promise<Route[]> {
  const { data: engine } = await call(caller, `sys/internal/ui/mounts/${path.replace(/\?.*/s, '')}`).catch((error) => {
    if (!hasStatus(error, 404)) throw error;
    return { data: null };
  });
  const plain = { path, isVersioned: false };
  // Vault passes over a parameter that it does not know, and gives the latest version.
  const parameters = [...new URLSearchParams(/\?.*/s.exec(path)?.[0]).keys()];
  if ((engine?.options as { version?: string } | null)?.version !== '2') {
    if (engine?.type === 'kv' && parameters.includes('version')) throw new RemoteError(say('vault.no-versions'));
    return [plain];
  }
  // Vault may put the namespace before the engine's path, where the secret's own path has none.
  const names = String(engine!.path).split('/').map(encodeURIComponent);
  const mount = names.map((_, from) => names.slice(from).join('/')).find((end) => path.startsWith(end))!;
  const rest = path.slice(mount.length);
  const versioned = { path: `${mount}data/${rest.replace(/^data\//, '')}`, isVersioned: true };
  if (/^(metadata|subkeys)\//.test(rest)) return [versioned, plain];
  const name = parameters.find((one) => one !== 'version');
  if (name !== undefined) throw new RemoteError(say('vault.unknown-parameter', { name }));
  return [versioned];
}

function dataOf({ json }: Answer, { isVersioned }: Route): string {
  const outer = membersOf(json)?.get('data');
  const data = isVersioned && outer ? membersOf(outer)?.get('data') : outer;
  if (!data?.startsWith('{')) throw new RemoteError(say('vault.no-secret'));
  return data;
}

/** A caching proxy may give the lease `known` once more. */
async function read(caller: Caller<Token>, route: Route, known?: Lease): Promise<VaultSecret> {
  const askedAt = Date.now();
  const answer = await call(caller, route.path);
  const { lease_id: id, data } = answer;
  const secret = { json: dataOf(answer, route), route };
  // A key-value engine gives a duration too, but no lease.
  if (id) {
    const [{ token }, term] = [caller, termOf(answer, askedAt)];
    token.hasLeases = true;
    const isKnown = id === known?.id && token === known.token;
    return { ...secret, lease: isKnown ? Object.assign(known, { term: leftToProxy(term) }) : { id, token, term } };
  }
  // A static role of a database has no lease, and counts down to its next password.
  if (data?.last_vault_rotation && typeof data.ttl === 'number')
    return { ...secret, rotatesAt: Date.now() + (data.ttl + 1) * 1000 };
  return secret;
}

/** Why a version that was asked for by its number is not there. Version 0 is the latest. */
function missingVersion(
  { path, isVersioned }: Route,
  { status, reason, metadata }: VaultError,
): RemoteError | undefined {
  const version = /[?&]version=0*([1-9]\d*)/.exec(path)?.[1];
  if (!version || !isVersioned || status !== 404 || reason) return undefined;
  if (!metadata) return new RemoteError(say('vault.no-version', { version }));
  return new RemoteError(say(metadata.destroyed ? 'vault.destroyed-version' : 'vault.deleted-version', { version }));
}

/** The secret now. Each read of a dynamic path makes new credentials, so `known` stays for as long as its lease can. */
export async function currentSecret(caller: Caller<Token>, path: string, known?: VaultSecret): Promise<VaultSecret> {
  if (known?.lease && (await serves(caller, known.lease))) return known;
  let failure: RemoteError | undefined;
  const attempt = (route: Route): Promise<VaultSecret | undefined> =>
    read(caller, route, known?.lease).catch((error: unknown) => {
      if (!hasStatus(error, 403, 404)) throw error;
      failure = missingVersion(route, error) ?? error;
      return undefined;
    });

  let secret = known && (await attempt(known.route));
  // If it is no longer where it was, the engine may have been upgraded.
  for (const route of secret ? [] : await routesOf(caller, path)) {
    if (route.path !== known?.route.path) secret ??= await attempt(route);
  }
  if (!secret) throw failure;
  return secret;
}
