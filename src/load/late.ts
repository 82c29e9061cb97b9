// Under Node, each module here is read from disk when its name is first used.
// eslint-disable-next-line layers/one-way -- `exitOnError` answers --help, and `loadSync` cannot wait for an import.
export * as help from '../generate/help/render-help.js';
