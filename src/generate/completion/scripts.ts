// The scripts that shells load. They hold nothing of the definition but its name, and ask the program for the rest.
// src/cli/completion/dialects.ts describes what they send and what they get.
import type { Shell } from '../model/builtin-names.js';
import { bash } from './bash.js';
import { elvish } from './elvish.js';
import { fish } from './fish.js';
import { nushell } from './nushell.js';
import { powershell } from './powershell.js';
import { tcsh } from './tcsh.js';
import { xonsh } from './xonsh.js';
import { zsh } from './zsh.js';

const SCRIPTS: Readonly<Record<Shell, (name: string, id: string) => string>> = {
  bash,
  zsh,
  fish,
  powershell,
  nushell,
  elvish,
  xonsh,
  tcsh,
};

/** The script that gives `shell` completion for a program. */
export function completionScript(programName: string, shell: Shell): string {
  const id = programName.replace(/[^A-Za-z\d]/gu, (sign) => `_${sign.codePointAt(0)!.toString(16)}`);
  return SCRIPTS[shell](programName, `_${id}_complete`);
}
