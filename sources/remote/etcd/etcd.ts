import type { Source } from '../../contract/source.js';
import type { EtcdOptions } from '../options.js';
import { remoteSource } from '../remote-source.js';

/**
 * The keys under a prefix in etcd, read through its v3 JSON gateway. Under `watch`, a snapshot holds whole transactions.
 * It needs `load` or `watch`, not `loadSync`.
 */
export function etcd(options: EtcdOptions): Source {
  const name = `etcd ${options.prefix ?? ''}`.trim();
  return remoteSource(name, options, async () => (await import('./cluster.js')).following(options));
}
