import { COMPLETION_REQUEST } from '../model/controls.js';
import { posixText } from './quote.js';

export const bash = (name: string, id: string): string => `${id}() {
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
