// Read at the first use, since few loads meet an encrypted file.
export * as dotenvx from './decrypt/dotenvx.js';
export * as sops from './decrypt/sops.js';
