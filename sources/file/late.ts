// Under Node, each module here is read from disk when its name is first used.
export * as confinement from './confinement.js';
export * as unreadProfiles from './unread-profiles.js';
export * as sopsKeys from './sops-keys.js';
