import { COMPLETION_REQUEST } from '../model/controls.js';
import { elvishText } from './quote.js';

export const elvish = (
  name: string,
): string => `set edit:completion:arg-completer[${elvishText(name)}] = {|program @words|
  use os
  var request replies = [${COMPLETION_REQUEST} elvish (all $words[..-1]) '+'$words[-1]] []
  try { set replies = ((external $program) $@request <$os:dev-null 2>$os:dev-null | from-json) } catch { }
  for reply $replies {
    var display = $reply[display]
    if (!=s $reply[description] '') { set display = $display' ('$reply[description]')' }
    edit:complex-candidate $reply[value] &display=$display &code-suffix=$reply[suffix]
  }
}
`;
