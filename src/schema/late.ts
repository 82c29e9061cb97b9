// Under Node, each module here is read from disk when its name is first used.
export * as schemaOptions from './foreign/options.js';
export * as pem from './types/pem.js';
