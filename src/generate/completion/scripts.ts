// The scripts that shells load. They hold nothing of the definition but its name, and ask the program for the rest.
// src/cli/completion/answer.ts describes what they send and what they get.
import type { Shell } from '../model/builtin-names.js';
import { COMPLETION_REQUEST } from '../model/controls.js';

const posixText = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;
const fishText = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;
// PowerShell takes typographic quotes for quotes too.
export const powershellText = (text: string): string => `'${text.replace(/['\u2018-\u201b]/g, '$&$&')}'`;

const bash = (name: string, id: string): string => `${id}() {
  local line kind reply
  if [[ -n \${COMP_LINE-} ]]; then line=\${COMP_LINE:0:\${COMP_POINT-\${#COMP_LINE}}}
  else line=\${COMP_WORDS[*]:0:COMP_CWORD+1}
  fi
  COMPREPLY=()
  if [[ \${3-} == *['<>'] ]]; then compopt -o default; return 0; fi
  while IFS= read -r reply; do
    if [[ -z \${kind-} ]]; then kind=$reply; else COMPREPLY+=("$reply"); fi
  done < <(command "\${COMP_WORDS[0]/#\\~\\//$HOME/}" ${COMPLETION_REQUEST} bash "$line" \\
    "+\${2-\${COMP_WORDS[COMP_CWORD]-}}" </dev/null 2>/dev/null)
  if [[ \${kind-} == files ]]; then compopt -o filenames 2>/dev/null
  elif [[ \${COMPREPLY[0]-} == *[=/] ]]; then compopt -o nospace 2>/dev/null
  fi
  return 0
}
complete -F ${id} -- ${posixText(name)}
`;

const zsh = (name: string, id: string): string => `#compdef ${name.replace(/[^\w.+@-]/g, '_')}
${id}() {
  local -a lines whole open
  local line value head result=1
  lines=("\${(@f)$(command "\${\${(Q)words[1]}/#\\~\\//$HOME/}" ${COMPLETION_REQUEST} zsh \\
    "\${(@Q)words[2,CURRENT-1]}" "+$QIPREFIX$PREFIX" </dev/null 2>/dev/null)}")
  head=\${lines[1]#+}
  while [[ \${(Q)IPREFIX} != "$head" ]] && compset -p 1; do :; done
  for line in "\${(@)lines[2,-1]}"; do
    value=\${line%%$'\\t'*}
    line=\${\${\${line//\\\\/\\\\\\\\}//:/\\\\:}/$'\\t'/:}
    if [[ $value == *[=/] ]]; then open+=("$line"); else whole+=("$line"); fi
  done
  _describe value whole && result=0
  _describe value open -S '' && result=0
  return result
}
compdef ${id} ${posixText(name)}
# Loaded from fpath, this file is the body of a function that is being called.
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then ${id} "$@"; fi
`;

const fish = (name: string, id: string): string => `function ${id}
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    set -l program (string replace -r '^~/' "$HOME/" -- $words[1])
    command -q -- $program; or return
    command $program ${COMPLETION_REQUEST} fish $words[2..-1] "+$current" </dev/null 2>/dev/null
end
complete --command ${fishText(name)} --erase
complete --command ${fishText(name)} --no-files --arguments '(${id})'
`;

const powershell = (
  name: string,
): string => `Register-ArgumentCompleter -Native -CommandName ${powershellText(name)} -ScriptBlock {
  param($current, $commandAst, $cursor)
  $words = @($commandAst.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object {
    if ($_ -is [System.Management.Automation.Language.StringConstantExpressionAst]) { $_.Value } else { $_.Extent.Text }
  })
  $request = @('${COMPLETION_REQUEST}', 'powershell') + @($words | Select-Object -Skip 1) + @('+' + $current.Trim("'", '"'))
  $found = @(& $words[0] @request 2>$null | ForEach-Object {
    $text, $label, $description = $_ -split "\`t"
    [System.Management.Automation.CompletionResult]::new($text, $label, 'ParameterValue', $description)
  })
  # With no result at all, PowerShell would offer files.
  if ($found.Count -gt 0) { $found } else { '' }
}
`;

const SCRIPTS: Readonly<Record<Shell, (name: string, id: string) => string>> = { bash, zsh, fish, powershell };

/** The script that gives `shell` completion for a program. */
export function completionScript(programName: string, shell: Shell): string {
  const id = programName.replace(/[^A-Za-z\d]/gu, (sign) => `_${sign.codePointAt(0)!.toString(16)}`);
  return SCRIPTS[shell](programName, `_${id}_complete`);
}
