// The names of the built-in commands, shells and formats, apart from the code that needs more than names.

export const BUILTIN_NAMES = [
  'help',
  'version',
  'completion',
  'env-vars',
  'config-keys',
  'docs',
  'config explain',
  'config check',
  'config schema',
  'config example',
] as const;

export type BuiltinName = (typeof BUILTIN_NAMES)[number];

/** The built-in commands to add: all, or those listed. `'config'` stands for its four subcommands. */
export type Builtins = boolean | readonly (BuiltinName | 'config')[];

/** The formats of an example file. */
export const EXAMPLE_NAMES = ['yaml', 'toml', 'ini', 'json', 'env'] as const;

export const SHELLS = ['bash', 'zsh', 'fish', 'powershell', 'nushell', 'elvish', 'xonsh', 'tcsh'] as const;

export type Shell = (typeof SHELLS)[number];
