// The ways to get a token.
import { builtin } from '../../contract/host.js';
import type { SourceContext } from '../../contract/source.js';
import { homeFolder } from '../../file/places.js';
import { say } from '../../remote/messages.js';
import { RemoteError } from '../../remote/remote-error.js';
import { call, hasStatus, VaultError, type Caller } from './api.js';
import type { VaultOptions } from './options.js';
import { readNamed } from './settings.js';
import { ENDLESS, termOf, type Term } from './term.js';

export interface Token {
  readonly text: string;
  readonly term: Term;
  /** Vault would tell it about itself, so a refusal to do that means that it has ended. */
  readonly mayLookUp: boolean;
}

export type Credentials = Pick<VaultOptions, 'token' | 'tokenFile' | 'appRole' | 'kubernetes'>;

const SERVICE_ACCOUNT = '/var/run/secrets/kubernetes.io/serviceaccount/token';

export function credentialsOf(
  { token, tokenFile, appRole, kubernetes }: VaultOptions,
  { env }: SourceContext,
): Credentials {
  const given = { token, tokenFile, appRole, kubernetes };
  const count = Object.values(given).filter(Boolean).length;
  if (count > 1) throw new RemoteError(say('vault.one-sign-in'));
  if (count === 1) return given;
  if (env.VAULT_TOKEN) return { token: env.VAULT_TOKEN };
  if (env.VAULT_ROLE_ID) return { appRole: { roleId: env.VAULT_ROLE_ID, secretId: env.VAULT_SECRET_ID } };
  const home = homeFolder({ env });
  const saved = home && builtin('path').join(home, '.vault-token');
  return saved && builtin('fs').existsSync(saved) ? { tokenFile: saved } : {};
}

async function logIn(caller: Caller, mount: string, body: Record<string, unknown>): Promise<Token> {
  const path = `auth/${mount.replace(/^\/?(auth\/)?|\/$/g, '')}`;
  const askedAt = Date.now();
  try {
    const { auth } = await call(caller, `${path}/login`, body);
    if (!auth?.client_token) throw new RemoteError(say('vault.not-vault', { status: 200 }));
    return { text: auth.client_token, term: termOf(auth, askedAt), mayLookUp: !!auth.policies?.includes('default') };
  } catch (error) {
    if (!(error instanceof VaultError)) throw error;
    const { says, details } = error;
    throw new RemoteError(say('vault.sign-in', { path, cause: says }), { ...details, hint: undefined });
  }
}

/** A token that may not look itself up is taken to last. If it has ended instead, the next read says so. */
async function adopt(caller: Caller): Promise<Token> {
  const token = { text: caller.token, term: ENDLESS, mayLookUp: true };
  const askedAt = Date.now();
  try {
    const { data } = caller.token ? await call(caller, 'auth/token/lookup-self') : {};
    if (!data?.expire_time) return token;
    const grant = { lease_duration: Math.max(Number(data.ttl), 1), renewable: data.renewable === true };
    return { ...token, term: termOf(grant, askedAt) };
  } catch (error) {
    if (hasStatus(error, 403, 404)) return token;
    throw error;
  }
}

/** Files are read each time, since what writes them replaces their tokens. */
export async function signIn(credentials: Credentials, caller: Caller, context: SourceContext): Promise<Token> {
  const { token = '', tokenFile, appRole, kubernetes } = credentials;
  if (appRole) {
    const { mount = 'approle', roleId, secretId } = appRole;
    return logIn(caller, mount, { role_id: roleId.trim(), secret_id: secretId?.trim() });
  }
  if (kubernetes) {
    const { mount = 'kubernetes', role, tokenFile = SERVICE_ACCOUNT } = kubernetes;
    return logIn(caller, mount, { role, jwt: readNamed('kubernetes.tokenFile', tokenFile, context) });
  }
  return adopt({ ...caller, token: tokenFile ? readNamed('tokenFile', tokenFile, context) : token.trim() });
}
