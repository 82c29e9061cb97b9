import type { Store } from '../../contract/reference.js';
import { remoteStore } from '../remote-store.js';
import type { VaultOptions } from './options.js';

/**
 * Reads `${vault:path#key}` from HashiCorp Vault: key-value engines of both versions, and dynamic secrets. Under `watch`
 * it renews its token and leases, and replaces each before it ends. It needs `load` or `watch`, not `loadSync`.
 */
export function fromVault(options: VaultOptions = {}): Store {
  const store = remoteStore({
    name: 'vault',
    needsKey: true,
    load: async () => (await import('./open.js')).opening(options),
  });
  // With or without a first slash it is one path, and so one read.
  return { ...store, locate: (key, folder, context) => store.locate(key.replace(/^\//, ''), folder, context) };
}
