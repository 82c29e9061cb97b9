// Under Node, each module here is read from disk when its name is first used.
export * as schemaValues from './schema/run-schema.js';
