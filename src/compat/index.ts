export { fromConvict, type ConvictFormat, type ConvictSettings } from './convict/from-convict.js';
export type { ConvictOptions } from './convict/infer.js';
export { cosmiconfig, type CosmiconfigOptions } from './cosmiconfig/cosmiconfig.js';
export { dotenv, type DotenvOptions } from './dotenv.js';
export { combine, type Layout } from './layout.js';
export { nconf, type NconfOptions } from './nconf/nconf.js';
export { nodeConfig, type NodeConfigOptions } from './node-config/node-config.js';
