// Files in languages that varve does not read. Nearly any of them would pass for YAML or INI, with wrong values.
import type { Fault, Origin } from '../contract/source.js';
import { say } from './messages.js';
import { extensionOf } from './table.js';

const SHELL = 'a shell script';

const LANGUAGES: Readonly<Record<string, string>> = {
  JavaScript: 'js mjs cjs jsx',
  TypeScript: 'ts mts cts tsx',
  CoffeeScript: 'coffee iced cson',
  XML: 'xml plist csproj',
  HTML: 'html htm',
  HCL: 'hcl tf tfvars nomad',
  HOCON: 'hocon',
  Hjson: 'hjson',
  Jsonnet: 'jsonnet libsonnet',
  CUE: 'cue',
  Dhall: 'dhall',
  Pkl: 'pkl',
  KDL: 'kdl',
  Nix: 'nix',
  EDN: 'edn',
  Groovy: 'groovy gradle',
  Python: 'py',
  Ruby: 'rb',
  PHP: 'php',
  Lua: 'lua',
  PowerShell: 'ps1 psd1',
  [SHELL]: 'sh bash zsh envrc',
};

/** The refusal of a file whose name shows such a language. The name of a URL says nothing of what it gives. */
export function foreignFault(origin: Origin): Fault | undefined {
  const extension = origin.kind === 'file' && extensionOf(origin.name);
  const language = extension && Object.keys(LANGUAGES).find((name) => LANGUAGES[name]!.split(' ').includes(extension));
  if (!language) return undefined;
  return language === SHELL
    ? { code: 'syntax', says: say('format.shell'), hint: say('format.shell-hint'), origin }
    : { code: 'syntax', says: say('format.foreign', { language }), hint: say('format.foreign-hint'), origin };
}

/** Lines that no settings file has, by the language that they show. */
const SCRIPT_SIGNS: readonly (readonly [string, RegExp])[] = [
  [SHELL, /^#!.*\b(?:ba|da|k|z|fi)?sh\b|^(?:export|readonly|declare -\w+) [A-Za-z_]\w*=|^if \[.*; *then$/m],
  [
    'JavaScript',
    /^(?:module\.exports(?:\.\w+)?|exports\.\w+) *=|^export (?:default|const) |^(?:const|let|var) [\w$]+ *=/m,
  ],
  ['JavaScript', /^(?:const|let|var) \{.*\} *=|^import .* from ["']/m],
  ['Python', /^(?:import \w[\w.]*|from [\w.]+ import .+)$/m],
  ['PHP', /^<\?php/],
  ['a script', /^#! ?\/.*\b(?:node|deno|bun|tsx|python[\d.]*|ruby|perl|php|lua|pwsh)\b/],
];

/** The refusal of a text that is a script, for a file whose name shows no format. */
export function scriptFault(text: string, origin: Origin): Fault | undefined {
  const language = SCRIPT_SIGNS.find(([, sign]) => sign.test(text))?.[0];
  if (!language) return undefined;
  const hint = say(language === SHELL ? 'format.shell-hint' : 'format.foreign-hint');
  return { code: 'syntax', says: say('format.script', { language }), hint, origin };
}
