import { COMPLETION_REQUEST } from '../model/controls.js';
import { fishText } from './quote.js';

export const fish = (name: string, id: string): string => `function ${id}
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    set -l program (string replace -r '^~/' "$HOME/" -- $words[1])
    command -q -- $program; or return
    command $program ${COMPLETION_REQUEST} fish $words[2..-1] "+$current" </dev/null 2>/dev/null
end
complete --command ${fishText(name)} --erase
complete --command ${fishText(name)} --no-files --arguments '(${id})'
`;
