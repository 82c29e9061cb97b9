// Under Node, each module here is read from disk when its name is first used.
export * as confine from './confine.js';
export * as emptyUnset from './empty.js';
export * as references from './references.js';
