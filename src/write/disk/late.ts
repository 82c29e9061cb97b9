// Under Node, each module here is read from disk when its name is first used.
export * as privateFile from './private-file.js';
