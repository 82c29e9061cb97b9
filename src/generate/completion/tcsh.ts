import { COMPLETION_REQUEST } from '../model/controls.js';
import { tcshText } from './quote.js';

// tcsh reads the command again at each press of Tab, so only a plain name goes into it. The line comes in a variable.
// tcsh would expand a `~` in the answer, so it completes such a path itself.
export function tcsh(name: string): string {
  const program = name.replace(/[^\w.+\P{ASCII}-]/gu, '_');
  return `complete ${tcshText(name)} 'C@~*@f@' 'p@*@\`${program} ${COMPLETION_REQUEST} tcsh +\`@'\n`;
}
