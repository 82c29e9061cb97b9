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
