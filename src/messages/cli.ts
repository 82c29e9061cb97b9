import { phrases } from '../../sources/text/phrase.js';

/** The English messages of `run`. */
export const messages = {
  'run.warning': '{program}: warning: {warning}',
  'run.no-handler': 'the command "{command}" has no handler',

  'prompt.described': '{description} ({path})',
  'prompt.value': '{label}: ',
  'prompt.secret': '{label} (not shown): ',
  'prompt.switch': '{label} [y/n]: ',
  'prompt.choose': 'Choose one: ',

  'mcp.absent': '--mcp needs the package {name}. Install it with: npm install {name}',
  'mcp.no-flags': 'cannot be given with --mcp',
  'mcp.no-flags-hint': 'Use its variable or a config file, or give it in a call.',
  'mcp.cut': '[The output was cut here, after {shown} of {bytes} bytes.]',
  'mcp.unknown': '{path} is not an argument of this tool',
  'mcp.structure': '{path} must be given as an object or an array, not as text',
  'mcp.rounded': '{path} is too large for a JSON number, and must be given as a string',
} as const;

export const say = phrases(messages);
