// Under Node, each module here is read from disk when its name is first used.
export * as yamlWriter from './formats/yaml.js';
export * as tomlWriter from './formats/toml.js';
export * as iniWriter from './formats/ini.js';
