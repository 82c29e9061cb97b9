import type { ConnectionOptions } from '../../remote/options.js';

/** What `fromVault` takes. Each option outranks its `VAULT_*` variable. Give at most one way to sign in. */
export interface VaultOptions extends ConnectionOptions {
  /** As in `'https://vault.internal:8200'`. Default: `VAULT_ADDR`. */
  readonly address?: string;
  /** Default: `VAULT_NAMESPACE`. */
  readonly namespace?: string;
  /** Default: `VAULT_TOKEN`, else AppRole with `VAULT_ROLE_ID` and `VAULT_SECRET_ID`, else `~/.vault-token`. */
  readonly token?: string;
  /** A file that holds the token, such as the sink of a Vault Agent. It is read again when the token ends. */
  readonly tokenFile?: string;
  /** Signs in with AppRole. `mount` is `approle` by default. */
  readonly appRole?: { readonly roleId: string; readonly secretId?: string; readonly mount?: string };
  /** Signs in with the token of the pod's service account, or that in `tokenFile`. `mount` is `kubernetes` by default. */
  readonly kubernetes?: { readonly role: string; readonly tokenFile?: string; readonly mount?: string };
  /** Milliseconds between checks under `watch`, give or take a tenth. Default: 30,000. */
  readonly interval?: number;
  /**
   * Under `watch`, revokes a lease once no snapshot or resource uses it, and on `close()`. The token's policy must allow
   * `update` on `sys/leases/revoke/PATH/*`. By default a lease runs out by itself.
   */
  readonly revoke?: boolean;
}
