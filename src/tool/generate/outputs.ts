// What `varve generate` can write. It is apart from the generators, which the other commands do not load.
import type { OutputName } from '../../generate/index.js';
import { SHELLS, type Shell } from '../../generate/model/builtin-names.js';

/** The flags that bear on some outputs only. */
export const SPECIAL_FLAGS = [
  'layout',
  'to',
  'date',
  'section',
  'shell',
  'command',
  'tree',
  'builtins',
  'mcp',
  'hidden',
] as const;

interface Generated {
  /** The names of the files that are taken to be for this output. The first output that matches wins. */
  readonly file?: RegExp;
  readonly takes: readonly (typeof SPECIAL_FLAGS)[number][];
}

/** What every output takes that describes the program as it runs. */
export const OF_PROGRAM = ['builtins', 'mcp', 'hidden'] as const;

/** Each shell, and the names of the files that hold its scripts. */
export const SCRIPT_FILES: Readonly<Record<Shell, RegExp>> = {
  bash: /\.bash$/,
  zsh: /^_[^.]+$|\.zsh$/,
  fish: /\.fish$/,
  powershell: /\.ps1$/,
  nushell: /\.nu$/,
  elvish: /\.elv$/,
  xonsh: /\.xsh$/,
  tcsh: /\.t?csh$/,
};

const ANY_SCRIPT = new RegExp(SHELLS.map((shell) => SCRIPT_FILES[shell].source).join('|'));

/** `.env.example` and its kin. */
export const ENV_FILE = /^\.env\b|\.env$|\benv\.(?:example|sample|template|dist)$/i;

export const GENERATED: Readonly<Record<OutputName, Generated>> = {
  skill: { file: /^SKILL\.md$/i, takes: OF_PROGRAM },
  agents: { file: /^AGENTS\.md$/i, takes: OF_PROGRAM },
  llms: { file: /^llms\.txt$/i, takes: OF_PROGRAM },
  markdown: { file: /\.md$/i, takes: [...OF_PROGRAM, 'layout'] },
  html: { file: /\.html?$/i, takes: OF_PROGRAM },
  man: { file: /\.[1-9]$/, takes: [...OF_PROGRAM, 'date', 'section'] },
  json: { takes: OF_PROGRAM },
  help: { takes: [...OF_PROGRAM, 'command'] },
  completion: { file: ANY_SCRIPT, takes: ['shell'] },
  jsonschema: { takes: ['command', 'tree', 'hidden'] },
  'config-schema': { file: /\.schema\.json$/i, takes: ['hidden'] },
  example: { file: new RegExp(`\\.(?:ya?ml|toml|ini|jsonc|json5)$|${ENV_FILE.source}`, 'i'), takes: ['to', 'hidden'] },
};

export const OUTPUT_NAMES = Object.keys(GENERATED) as OutputName[];
