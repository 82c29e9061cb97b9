import { COMPLETION_REQUEST } from '../model/controls.js';
import { posixText } from './quote.js';

export const zsh = (name: string, id: string): string => `#compdef ${name.replace(/[^\w.+@-]/g, '_')}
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
