export function jsYaml(): typeof import('js-yaml');
export function smolToml(): typeof import('smol-toml');
export function rxjs(): typeof import('rxjs');
export function jsonScanner(): Pick<typeof import('jsonc-parser'), 'createScanner'>;
export function momoa(): typeof import('@humanwhocodes/momoa');
export function ini(): typeof import('ini');
