// Under Node, each module here is read from disk when its name is first used.
export * as yaml from './yaml/yaml.js';
export * as toml from './toml/toml.js';
export * as ini from './ini/ini.js';
export * as json5 from './json/json5.js';
export * as properties from './properties.js';
export * as npmrc from './ini/npmrc.js';
export * as editorconfig from './ini/editorconfig.js';
export * as profileDocuments from './profile-documents.js';
