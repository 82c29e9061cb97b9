// Packages that are loaded when first needed. This file is CommonJS because a literal `require` is the one way to
// load a module late and synchronously that both Node and bundlers follow.

exports.jsYaml = () => require('js-yaml');
exports.smolToml = () => require('smol-toml');
exports.rxjs = () => require('rxjs');
// The scanner of jsonc-parser alone, which loads in a third of the time. Bundlers are given its ES build.
exports.jsonScanner = () => require('#json-scanner');
exports.momoa = () => require('@humanwhocodes/momoa');
exports.ini = () => require('ini');
