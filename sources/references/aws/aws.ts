import type { Store } from '../../contract/reference.js';
import { remoteStore } from '../remote-store.js';
import type { AwsOptions } from './options.js';

/**
 * Reads `${aws:name}` from Secrets Manager, and `${aws:/name}` or `${aws:ssm:name}` from Parameter Store. `#key` takes one
 * key of a JSON object, and `?version=…` or `?stage=…` before it names a version. It needs
 * `@aws-sdk/client-secrets-manager` or `@aws-sdk/client-ssm`, and `load` or `watch`.
 */
export function fromAws(options: AwsOptions = {}): Store {
  return remoteStore({ name: 'aws', needsKey: false, load: async () => (await import('./open.js')).opening(options) });
}
