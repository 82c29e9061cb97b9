// The ways to get a token.
import { attempt } from '../../contract/attempt.js';
import { builtin } from '../../contract/host.js';
import type { SourceContext } from '../../contract/source.js';
import { homeFolder } from '../../file/places.js';
import { say } from '../../remote/messages.js';
import { RemoteError } from '../../remote/remote-error.js';
import { endless } from '../../remote/session.js';
import { call, hasStatus, VaultError, type Bearer, type Caller } from './api.js';
import type { VaultOptions } from './options.js';
import { readNamed, type Server } from './settings.js';
import { ENDLESS, termOf, type Term } from './term.js';

export interface Token extends Bearer {
  term: Term;
  /** Vault would tell it about itself, so a refusal to do that means that it has ended. */
  readonly mayLookUp: boolean;
  /** Settles once its term and its uses are known. Until then it is taken to last. */
  known?: Promise<void>;
}

const unknownToken = (text: string): Token => ({
  text,
  term: ENDLESS,
  mayLookUp: true,
  usesLeft: Infinity,
  hasLeases: false,
});

export type Credentials = Pick<VaultOptions, 'token' | 'tokenFile' | 'appRole' | 'kubernetes'>;

const SERVICE_ACCOUNT = '/var/run/secrets/kubernetes.io/serviceaccount/token';

export function credentialsOf(
  { token, tokenFile, appRole, kubernetes }: VaultOptions,
  { env, fs }: SourceContext,
): Credentials {
  const given = { token, tokenFile, appRole, kubernetes };
  const count = Object.values(given).filter(Boolean).length;
  if (count > 1) throw new RemoteError(say('vault.one-sign-in'));
  if (count === 1) return given;
  if (env.VAULT_TOKEN) return { token: env.VAULT_TOKEN };
  if (env.VAULT_ROLE_ID) return { appRole: { roleId: env.VAULT_ROLE_ID, secretId: env.VAULT_SECRET_ID } };
  const home = homeFolder({ env, fs });
  const saved = home && builtin('path').join(home, '.vault-token');
  return saved && attempt(() => fs.stat(saved)) ? { tokenFile: saved } : {};
}

async function logIn(caller: Caller, mount: string, body: Record<string, unknown>): Promise<Token> {
  const path = `auth/${mount.replace(/^\/?(auth\/)?|\/$/g, '')}`;
  const askedAt = Date.now();
  try {
    const { auth, age } = await call(caller, `${path}/login`, body);
    if (!auth?.client_token) throw new RemoteError(say('vault.not-vault', { status: 200 }));
    return {
      text: auth.client_token,
      term: termOf({ ...auth, age }, askedAt),
      mayLookUp: !!auth.policies?.includes('default'),
      usesLeft: auth.num_uses || Infinity,
      hasLeases: false,
      known: Promise.resolve(),
    };
  } catch (error) {
    if (!(error instanceof VaultError)) throw error;
    const { says, details } = error;
    throw new RemoteError(say('vault.sign-in', { path, cause: says }), { ...details, hint: undefined });
  }
}

/** Learns the term and the uses of a token that was given. One that may not look itself up is taken to last. */
export async function lookUp(caller: Caller<Token>): Promise<void> {
  const { token } = caller;
  const askedAt = Date.now();
  try {
    const { data } = token.text ? await call(caller, 'auth/token/lookup-self') : {};
    // Below zero, this very call has taken the last.
    if (data?.num_uses) token.usesLeft = Math.max(Number(data.num_uses), 0);
    if (!data?.expire_time) return;
    token.term = termOf({ lease_duration: Math.max(Number(data.ttl), 1), renewable: data.renewable === true }, askedAt);
  } catch (error) {
    if (!hasStatus(error, 403, 404)) throw error;
  }
}

/** Files are read each time, since what writes them replaces their tokens. */
export async function signIn(credentials: Credentials, server: Server, context: SourceContext): Promise<Token> {
  const caller = { server, session: endless(false), token: unknownToken('') };
  const { token = '', tokenFile, appRole, kubernetes } = credentials;
  if (appRole) {
    const { mount = 'approle', roleId, secretId } = appRole;
    return logIn(caller, mount, { role_id: roleId.trim(), secret_id: secretId?.trim() });
  }
  if (kubernetes) {
    const { mount = 'kubernetes', role, tokenFile = SERVICE_ACCOUNT } = kubernetes;
    return logIn(caller, mount, { role, jwt: readNamed('kubernetes.tokenFile', tokenFile, context) });
  }
  return unknownToken(tokenFile ? readNamed('tokenFile', tokenFile, context) : token.trim());
}
