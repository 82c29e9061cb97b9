export function jsYaml(): typeof import('js-yaml');
export function smolToml(): typeof import('smol-toml');
export function rxjs(): typeof import('rxjs');
export function jsoncParser(): typeof import('jsonc-parser');
