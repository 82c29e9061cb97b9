import { rxjs } from './contract/late.js';
import { useRxjs } from './contract/observable.js';

export { argv } from './argv/argv.js';
export { directory, dotenv, env, file, secrets } from './standalone.js';
export type { FileOptions } from './file/file.js';
export { dataOf } from './program/data-of.js';
export { defaults } from './program/defaults.js';
export { defineSource, type SourceDefinition } from './program/define-source.js';
export { memory, type MemoryOptions, type MemorySource } from './program/memory.js';
export { etcd } from './remote/etcd/etcd.js';
export { http } from './remote/http/http.js';
export type { EtcdOptions, HttpOptions, TlsOptions } from './remote/options.js';
export type { Reading, Source } from './contract/source.js';

useRxjs(() => rxjs);
