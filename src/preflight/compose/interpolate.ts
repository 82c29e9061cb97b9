// Compose's `$NAME` and `${NAME…}`. It is not varve's placeholder language: `$$` is always `$`, and other forms are errors.
import type { Fault } from '../../../sources/contract/source.js';
import { say } from '../../messages/preflight.js';
import type { Given, Place } from '../deployment/container.js';
import { faultAt } from '../deployment/node.js';

/** What a text can read, and where what is wrong with it goes. */
export interface Scope {
  lookUp(name: string): Given | undefined;
  readonly faults: Fault[];
}

const OPENER = /\$(?:\$|([A-Za-z_]\w*)|\{(?:([A-Za-z_]\w*)(\}|:?[-+?]))?)/;

/** The `}` that closes an operand which starts at the beginning of `text`, or -1. It must be on the same line. */
function closerIn(text: string): number {
  const [line = ''] = text.split('\n', 1);
  let depth = 1;
  for (const { 0: brace, index } of line.matchAll(/\{.?|\}/g))
    if ((depth += brace === '}' ? -1 : 1) === 0) return index;
  return line.lastIndexOf('}');
}

/** The value of a variable that only the shell which deploys can give. */
export const fromShell = (name: string, place: Place): Given => ({
  text: `\${${name}}`,
  place,
  unknown: true,
  needs: [name],
});

/** A variable that is not set takes its default. With none it is unknown, and a need. */
export function interpolate(written: string, place: Place, scope: Scope): Given {
  const plain = (text: string): Given => ({ text, place });

  function substitute(name: string, operator = '', operand = ''): Given {
    const value = scope.lookUp(name);
    const counts = value !== undefined && (value.text !== '' || !operator.startsWith(':'));
    if (operator.endsWith('-')) return counts ? value : interpolate(operand, place, scope);
    if (operator.endsWith('+') && !value?.unknown) return counts ? interpolate(operand, place, scope) : plain('');
    return (operator.endsWith('?') && !counts ? undefined : value) ?? fromShell(name, place);
  }

  const parts: Given[] = [];
  let rest = written;
  for (let match; (match = OPENER.exec(rest));) {
    const [whole, bare, braced, operator = '}'] = match;
    const name = bare ?? braced;
    parts.push(plain(rest.slice(0, match.index)));
    rest = rest.slice(match.index + whole.length);
    const end = operator === '}' ? 0 : closerIn(rest);
    if (whole === '$$') parts.push(plain('$'));
    else if (name === undefined || end < 0) {
      scope.faults.push(faultAt(place, 'placeholder', say('compose.bad-placeholder'), say('compose.dollar-hint')));
      return { text: '', place, unknown: true };
    } else if (operator === '}') parts.push(substitute(name));
    else {
      parts.push(substitute(name, operator, rest.slice(0, end)));
      rest = rest.slice(end + 1);
    }
  }
  const text = parts.map((part) => part.text).join('') + rest;
  if (!parts.some(({ unknown }) => unknown)) return plain(text);
  return { text, place, unknown: true, needs: parts.flatMap(({ needs = [] }) => needs) };
}
