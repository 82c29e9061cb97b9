export type { Reference } from '../contract/reference.js';
export { fromAws } from './aws/aws.js';
export type { AwsOptions } from './aws/options.js';
export { fromFile } from './file.js';
export type { VaultOptions } from './vault/options.js';
export { fromVault } from './vault/vault.js';
