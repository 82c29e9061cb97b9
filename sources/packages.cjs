// Packages that are loaded when first needed. This file is CommonJS because a literal `require` is the one way to
// load a module late and synchronously that both Node and bundlers follow.

exports.jsYaml = () => require('js-yaml');
exports.smolToml = () => require('smol-toml');
exports.rxjs = () => require('rxjs');
// `imports` in package.json gives bundlers the ES build, since they cannot follow the UMD one.
exports.jsoncParser = () => require('#jsonc-parser');
